// Finds the fences that the site's pages want run, and shares them out into jobs.
import path from "node:path";
import { type Diagnostic, diagnose, error, hasErrors, warning } from "../../base/diagnostics.js";
import { count } from "../../base/text.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import { PRESET_NAMES, type PresetName } from "../../project/config/test-rule.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { Inputs } from "../../site/build/inputs.js";
import { survey } from "../../site/build/survey.js";
import { planFences, speaks, takes } from "./fence-plan.js";
import { runFences } from "./fence-program.js";
import { FenceTest, type Runner } from "./fence-tests.js";
import type { FenceGroup, Job } from "./job.js";
import { fencesWithLostClosers } from "./lost-closers.js";
import { PRESETS } from "./presets/all.js";
import { placeOfRule } from "./rules.js";

export interface PagePlan {
  groups: FenceGroup[];
  /** All fences of the chosen pages, and those of them that seem to lack their closing line. */
  fences: FenceRecord[];
  unclosed: Set<FenceRecord>;
  diagnostics: Diagnostic[];
}

/** A preset, and the number of fences that it would run. */
export interface Suggestion {
  preset: PresetName;
  fences: number;
}

/** Renders the chosen pages, since includes and templates decide which fences a page has. */
export async function planPages(
  config: Config,
  rules: readonly TestRule[],
  isChosen: (page: FoundFile) => boolean,
): Promise<PagePlan> {
  const inputs = await Inputs.open(config);
  const pages = [...inputs.model.targets.values()].filter((target) => target.kind === "page");
  const chosen = pages.filter(({ page }) => isChosen(page));
  const plan: PagePlan = { groups: [], fences: [], unclosed: new Set(), diagnostics: [] };
  const ofBuild = await survey(
    inputs,
    (target, { reader }) => {
      // A fence whose include failed would run without its code.
      if (target.kind !== "page" || hasErrors(reader.diagnostics)) return;
      const { groups, findings } = planFences(target.source, reader, rules);
      for (const group of groups) plan.groups.push({ page: target.page, ...group });
      for (const fence of reader.fences) plan.fences.push(fence);
      for (const fence of groups.length ? fencesWithLostClosers(reader.fences) : []) plan.unclosed.add(fence);
      plan.diagnostics.push(...withoutSilenced(findings, config.settings));
    },
    chosen,
  );
  // Without a rule for fences, what is wrong in a page is the build's to say.
  if (rules.every(({ files }) => files !== undefined)) return plan;
  const errors = ofBuild.filter(({ severity }) => severity === "error");
  const unread = withoutSilenced(untestedMdx(inputs.inventory.mdx.filter(isChosen)), config.settings);
  const hasSeenAll = !errors.length && chosen.length === pages.length && !inputs.model.sources.withheld.length;
  const idle = hasSeenAll ? idleRules(config, plan) : [];
  return { ...plan, diagnostics: [...plan.diagnostics, ...errors, ...unread, ...idle] };
}

/** One warning, since a site may have hundreds of them. */
function untestedMdx([first, ...others]: readonly FoundFile[]): Diagnostic[] {
  if (!first) return [];
  const more = others.length ? `, nor in ${count(others.length, "more page")}` : "";
  const message = `ssg does not read MDX, so it tests no fence in this page${more}`;
  return [warning("foreign-syntax", { file: first.source }, message, '"ssg audit" does examine them')];
}

function idleRules(config: Config, { fences }: PagePlan): Diagnostic[] {
  return config.settings.test.flatMap((rule) => {
    if (rule.files !== undefined || fences.some((fence) => speaks(rule, fence, config.dialect))) return [];
    const message = `the test rule for "${rule.fence ?? rule.preset}" matches no fence`;
    return [error("test-rule", placeOfRule(config, rule), message, "no page has a fence of that language")];
  });
}

export function suggestPresets({ fences }: PagePlan, { dialect }: Config): Suggestion[] {
  return PRESET_NAMES.flatMap((preset) => {
    const { length } = fences.filter((fence) => takes({ preset }, fence, dialect));
    return length ? [{ preset, fences: length }] : [];
  });
}

/** A preset that cannot work, as when its tool is missing, is one error for `onError`, however many fences it has. */
export function jobsOf(
  groups: readonly FenceGroup[],
  { config, update }: { config: Config; update: boolean },
  onError: (diagnostic: Diagnostic) => void,
): Job[] {
  const ofCommands = groups.filter(({ rule }) => !rule.preset).map((group) => jobByCommand(group, config, update));
  const ofPresets = [...new Set(groups.map(({ rule }) => rule))].flatMap((rule) => {
    if (!rule.preset) return [];
    const giveUp = (thrown: unknown): never[] => {
      onError(diagnose(thrown, placeOfRule(config, rule)));
      return [];
    };
    try {
      const taken = groups.filter((group) => group.rule === rule);
      const jobs = PRESETS[rule.preset].jobs({ groups: taken, rule, config, update });
      return jobs.map(({ size, run }): Job => ({ size, run: (advance) => run(advance).catch(giveUp) }));
    } catch (thrown) {
      return giveUp(thrown);
    }
  });
  return [...ofCommands, ...ofPresets];
}

function jobByCommand(group: FenceGroup, config: Config, update: boolean): Job {
  const cwd = path.dirname(group.page.file);
  const run = (fences: readonly FenceRecord[], rule: TestRule, lastLine?: string): ReturnType<Runner["run"]> =>
    runFences(fences, rule, { cwd, config, lastLine });
  return { size: group.fences.length, run: () => new FenceTest(group, { run, runWith: run }, update).outcomes() };
}
