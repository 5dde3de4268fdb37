// One pass over a project: reads its pages, and gives them to each rule.
import path from "node:path";
import { consolidate, type Location, messageOf, placeOf } from "../../base/diagnostics.js";
import { isWithin, siteName } from "../../base/paths.js";
import { packageFiles, placesOf } from "../../code/packages/files.js";
import type { Package } from "../../code/packages/model.js";
import { Packages } from "../../code/packages/packages.js";
import { withGrammars } from "../../code/symbols/grammars.js";
import type { Sample } from "../../page/samples/sample.js";
import { isSilencedByComment } from "../../page/samples/silencing.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { History } from "./history/history.js";
import { type Page, readForAudit } from "./read-page.js";
import { type Audit, type Finding, type Found, isToBeAudited, type Rule } from "./rule.js";
import { mainSiteOf, type Project, type Site } from "./sites.js";
import { type Skipped, skippedFor } from "./skipped.js";
import { freeTreesOf } from "./trees.js";
import { whatNoRuleSaw } from "./unseen.js";

/** Counts of what an audit looked at. */
export interface Examined {
  /** The pages that were read. */
  pages: number;
  /** The fences and listings that some rule could check. */
  blocks: number;
  /** The uses of the project's own names that were looked up. */
  names: number;
}

export interface Examination {
  findings: Finding[];
  examined: Examined;
  skipped: Skipped[];
  pages: Page[];
}

export async function examine(
  project: Project,
  rules: readonly Rule[],
  history?: History,
  onProgress?: (done: number, total: number) => void,
): Promise<Examination> {
  const files = project.sites.flatMap((site) => site.pages.map((found) => ({ site, found })));
  // Each page has two turns: one to be read, and one for the rules.
  let turns = 0;
  const advance = (): void => onProgress?.(Math.floor(++turns / 2), files.length);
  const skipped: Skipped[] = [];
  const pages: Page[] = [];
  for (const { site, found } of files) {
    const page = await readForAudit(site, found, project.ofOldVersions.has(found.source), skipped);
    if (page) pages.push(page);
    advance();
  }

  const audit: Audit = { top: project.top, pages, ...packagesOf(mainSiteOf(project)), history, names: 0, skipped };
  const findings: Finding[] = [];
  const apply = async (rule: Rule, { file, line }: Location, find: () => Found | undefined): Promise<void> => {
    try {
      for (const finding of (await withGrammars(find)) ?? []) findings.push(finding);
    } catch (thrown) {
      skipped.push({ file, line, reason: `${rule.code} failed here: ${messageOf(thrown)}` });
    }
  };
  // A partial or a doc comment may show on many pages.
  const checked = new Map<string, Sample>();
  const unchecked = new Map<string, Sample>();
  for (const page of pages) {
    const ofPage = rules.filter((rule) => !rule.isOnlyForToday || !page.isAboutThePast);
    for (const sample of page.samples) {
      const key = `${placeOf(sample.place)} ${sample.listings[0]?.call}`;
      if (checked.has(key)) continue;
      const ofSample = ofPage.filter((rule) => takes(rule, sample) && (history || rule.languages !== "quoted"));
      (ofSample.length ? checked : unchecked).set(key, sample);
      for (const rule of ofSample) await apply(rule, sample.place, () => rule.inSample?.(sample, page, audit));
    }
    for (const rule of ofPage) await apply(rule, { file: page.name }, () => rule.inProse?.(page, audit));
    freeTreesOf(page.samples);
    advance();
  }
  for (const found of packagesUnder(project.root, audit)) {
    const file = siteName(project.root, found.path);
    for (const rule of rules) await apply(rule, { file }, () => rule.inPackage?.(found, audit));
  }
  onProgress?.(files.length, files.length);

  const blocks = [...checked.values()].filter(({ kind }) => kind === "code").length;
  skipped.push(...audit.packages.unreadManifests().map(skippedFor), ...whatNoRuleSaw(pages, [...unchecked.values()]));
  const kept = consolidate(findings).filter((finding) => !isSilenced(finding, pages, project));
  return { findings: kept, examined: { pages: pages.length, blocks, names: audit.names }, skipped, pages };
}

function takes({ languages, inSample }: Rule, sample: Sample): boolean {
  if (!inSample) return false;
  return languages === "quoted"
    ? sample.listings.length > 0
    : languages.includes(sample.language) && isToBeAudited(sample);
}

function packagesOf(site: Site): Pick<Audit, "packages" | "files"> {
  const places = placesOf(site.config);
  const files = packageFiles(site.files, places);
  return { packages: new Packages(files, places), files };
}

/** Those in the folder under audit. A folder that has none is the documentation of all. */
function packagesUnder(root: string, { packages }: Audit): Package[] {
  const inside = packages.all().filter((found) => isWithin(root, found.path));
  return inside.length ? inside : packages.all();
}

function isSilenced(finding: Finding, pages: readonly Page[], { root, sites }: Project): boolean {
  // The config of a site further down names files from its own folder.
  const byConfig = sites.some(({ config }) => {
    const named = (name: string): string => siteName(config.root, path.resolve(root, name));
    const [file, subjects] = [named(finding.file), finding.subjects?.map(named) ?? []];
    const isItsOwn = config.root === root || !file.startsWith("../");
    return isItsOwn && !withoutSilenced([{ ...finding, file, subjects }], config.settings).length;
  });
  const byComment = ({ sources, samples }: Page): boolean => {
    const source = sources.get(finding.file);
    return source !== undefined && isSilencedByComment(finding, source, samples);
  };
  return byConfig || pages.some(byComment);
}
