// One pass over a project: reads its pages, and looks for each kind of finding.
import { consolidate, type Diagnostic, placeOf } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import { type Finding, withoutSilenced } from "../../project/config/silencing.js";
import { SourceFiles } from "../../project/input/files.js";
import { isSilencedByComment } from "./comments.js";
import { findGoneNames } from "./gone-name/find.js";
import type { History } from "./history/history.js";
import { withSingleSpaces } from "./history/mentions.js";
import { findSlidLines } from "./history/slid-lines.js";
import { findStaleProse } from "./history/stale-prose.js";
import { type PageContents, readContents } from "./read-page.js";
import type { Sample } from "./sample.js";
import type { Project } from "./sites.js";
import type { Skipped } from "./skipped.js";
import { isPassedOver, toSample } from "./to-sample.js";
import { findTypos } from "./typo/find.js";

export interface Examined {
  pages: number;
  /** Fences and listings, but for those that are marked to be passed over. */
  blocks: number;
  /** The uses of the project's own names that were looked up. */
  names: number;
}

export interface Examination {
  diagnostics: Diagnostic[];
  examined: Examined;
  skipped: Skipped[];
  contents: PageContents[];
}

export type OnProgress = (done: number, total: number) => void;

export async function examine(project: Project, history?: History, onProgress?: OnProgress): Promise<Examination> {
  const pages = project.sites.flatMap((site) => site.pages.map((found) => ({ site, found })));
  const skipped: Skipped[] = [];
  const contents: PageContents[] = [];
  const samples: Sample[] = [];
  const findings: Finding[][] = [];
  // A partial or a doc comment may show on many pages.
  const seen = new Set<string>();
  for (const [index, { site, found }] of pages.entries()) {
    // Each page has two turns: one for its code, and one for its history.
    onProgress?.(Math.floor(index / 2), pages.length);
    const read = await readContents(site, found, skipped);
    if (!read) continue;
    contents.push(read);
    for (const block of read.blocks) {
      const key = `${placeOf(block.at)} ${block.listings[0]?.call}`;
      if (block.kind !== "code" || isPassedOver(block) || seen.has(key)) continue;
      seen.add(key);
      const sample = toSample(block, read.page);
      samples.push(sample);
      findings.push(await findTypos(sample, block));
    }
  }
  const allCode = once(() =>
    withSingleSpaces(contents.flatMap(({ blocks }) => blocks.map(({ code }) => code)).join("\n")),
  );
  for (const [index, read] of contents.entries()) {
    onProgress?.(Math.floor((pages.length + index) / 2), pages.length);
    if (history) findings.push(await findSlidLines(read, history), await findStaleProse(read, history, allCode));
  }
  onProgress?.(pages.length, pages.length);

  const { config } = project;
  const ofToday = samples.filter(({ page }) => !page.isAboutThePast && !project.ofOldVersions.has(page.name));
  const { diagnostics: goneNames, names } = await findGoneNames(ofToday, { config, files: new SourceFiles(config) });
  const diagnostics = withoutSilenced(
    withoutCommentedOn([...findings.flat(), ...goneNames], contents),
    config.settings,
  );
  const examined = { pages: contents.length, blocks: samples.length, names };
  return { diagnostics: consolidate(diagnostics), examined, skipped, contents };
}

function withoutCommentedOn(findings: readonly Finding[], contents: readonly PageContents[]): Finding[] {
  const all = contents.flatMap(({ body, blocks }) => [body.source, ...blocks.map(({ source }) => source)]);
  const sources = new Map<string, Source>(all.map((source) => [source.name, source]));
  return findings.filter((finding) => {
    const source = sources.get(finding.file);
    return !source || !isSilencedByComment(finding, source);
  });
}
