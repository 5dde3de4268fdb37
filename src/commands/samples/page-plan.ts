// Which samples of the whole project `ssg test` runs, and what it says where it runs none.
import { type Diagnostic, error } from "../../base/diagnostics.js";
import type { Reader } from "../../page/reader/reader.js";
import { pagesOfOldVersions } from "../../page/samples/past.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import { PRESET_NAMES, type PresetName } from "../../project/config/test-rule.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { planFences, readsProject, speaks } from "./fence-plan.js";
import {
  type Findings,
  type IsChosen,
  isOwnSite,
  type PageSamples,
  projectFiles,
  samplesOfFiles,
  samplesOfSite,
  unrenderedPages,
} from "./find-samples.js";
import type { FenceGroup } from "./job.js";
import { placeOfRule } from "./rules.js";

export interface PagePlan {
  groups: FenceGroup[];
  /** The chosen pages, which any rule may run. */
  pages: PageSamples[];
  /** The rest of the project, for the presets that read it. */
  others: PageSamples[];
  diagnostics: Diagnostic[];
}

/** A preset, and the number of fences that it would run. */
export interface Suggestion {
  preset: PresetName;
  fences: number;
}

const NOTHING: Findings = { pages: [], errors: [], isPartial: false };

/** `onPage` hears of each page that is rendered. It says whether the page has commands, which use the shell's rule. */
export async function planPages(
  config: Config,
  rules: readonly TestRule[],
  isChosen: IsChosen,
  onPage?: (reader: Reader) => boolean,
): Promise<PagePlan> {
  const ofFences = rules.filter(({ files }) => files === undefined);
  const ofProject = ofFences.filter(readsProject);
  const needsPages = ofFences.length > ofProject.length;
  const needsSite = needsPages || !ofProject.length || isOwnSite(config);
  let hasCommands = false;
  const visit = (reader: Reader): void => {
    hasCommands = onPage?.(reader) || hasCommands;
  };
  const site = needsSite ? await samplesOfSite(config, isChosen, visit) : NOTHING;
  // With no rule at all, everything is read, to suggest some.
  const unrendered =
    needsPages || !rules.length ? await samplesOfFiles(unrenderedPages(config), config, isChosen) : NOTHING;
  const pages = [...site.pages, ...unrendered.pages];
  const known = new Set(pages.map(({ page }) => page.file));
  const paths = ofProject.length || !rules.length ? projectFiles(config).filter((file) => !known.has(file)) : [];
  const others = await samplesOfFiles(paths, config, isChosen);

  const all = [...pages, ...others.pages];
  const ofOldVersions = pagesOfOldVersions(all.map(({ page }) => page.source));
  for (const found of all) found.isAboutThePast ||= ofOldVersions.has(found.page.source);

  const plan: PagePlan = { groups: [], pages, others: others.pages, diagnostics: [] };
  for (const found of pages) {
    const { groups, findings } = planFences(found, rules, config.dialect);
    plan.groups.push(...groups.filter(isInItsPlace));
    if (needsSite) plan.diagnostics.push(...withoutSilenced(findings, config.settings));
  }
  for (const found of others.pages) plan.groups.push(...planFences(found, ofProject, config.dialect).groups);
  // Without a rule for a page's fences, what is wrong in it is the build's to say.
  const errors = [
    ...(needsPages ? site.errors : []),
    ...(ofFences.length ? [...unrendered.errors, ...others.errors] : []),
  ];
  const hasSeenAll = [site, unrendered, others].every(({ errors, isPartial }) => !errors.length && !isPartial);
  const idle = config.settings.test.filter(
    (rule) => !(hasCommands && rule.preset === "shell") && isIdle(rule, plan, config),
  );
  return {
    ...plan,
    diagnostics: [...plan.diagnostics, ...errors, ...(hasSeenAll ? idle : []).map((rule) => idleRule(rule, config))],
  };
}

export function suggestPresets(plan: PagePlan, { dialect }: Config): Suggestion[] {
  return PRESET_NAMES.flatMap((preset) => {
    const groups = pagesFor({ preset }, plan).flatMap((found) => planFences(found, [{ preset }], dialect).groups);
    const { length } = groups.filter(isInItsPlace).flatMap(({ fences }) => fences);
    return length ? [{ preset, fences: length }] : [];
  });
}

/** A preset that reads the project has a doc comment from its own file, whether or not a page shows it too. */
function isInItsPlace({ rule, page, fences: [first] }: FenceGroup): boolean {
  return !readsProject(rule) || !first?.fence.comment || first.fence.at.source.path === page.file;
}

function pagesFor(rule: TestRule, { pages, others }: PagePlan): PageSamples[] {
  return readsProject(rule) ? [...pages, ...others] : pages;
}

function isIdle(rule: TestRule, plan: PagePlan, { dialect }: Config): boolean {
  const isSpoken = ({ samples }: PageSamples): boolean => samples.some((sample) => speaks(rule, sample, dialect));
  return rule.files === undefined && !pagesFor(rule, plan).some(isSpoken);
}

function idleRule(rule: TestRule, config: Config): Diagnostic {
  const message = `the test rule for "${rule.fence ?? rule.preset}" matches no fence`;
  return error("test-rule", placeOfRule(config, rule), message, "no page has a fence of that language");
}
