// Which samples of the whole project `ssg test` runs, and what it says where it runs none.
import { type Diagnostic, error } from "../../base/diagnostics.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import { PRESET_NAMES, type PresetName } from "../../project/config/test-rule.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { type PageSamples, planFences, speaks } from "./fence-plan.js";
import { findSamples, type IsChosen } from "./find-samples.js";
import type { FenceGroup } from "./judgement.js";
import { placeOfRule } from "./rules.js";
import type { PageCalls } from "./runs/run-tests.js";

export interface PagePlan {
  groups: FenceGroup[];
  pages: PageSamples[];
  commands: PageCalls[];
  diagnostics: Diagnostic[];
}

/** A preset, and the number of fences that it would run. */
export interface Suggestion {
  /** As `--preset` takes it. */
  preset: PresetName;
  /** How many it would run. */
  fences: number;
}

export async function planPages(config: Config, rules: readonly TestRule[], isChosen: IsChosen): Promise<PagePlan> {
  const { settings, dialect } = config;
  const { pages, commands, errors, isPartial } = await findSamples(config, rules, isChosen);
  const plans = pages.map((found) => planFences(found, rules, dialect));
  const warnings = plans.flatMap(({ findings }) => withoutSilenced(findings, settings));
  const isIdle = (rule: TestRule): boolean =>
    rule.files === undefined &&
    // The commands of run() use the shell's rule.
    !(commands.length && rule.preset === "shell") &&
    !pages.some(({ samples }) => samples.some((sample) => speaks(rule, sample, dialect)));
  const idle = isPartial ? [] : settings.test.filter(isIdle).map((rule) => idleRule(rule, config));
  const groups = plans.flatMap((plan) => plan.groups);
  return { pages, commands, groups, diagnostics: [...warnings, ...errors, ...idle] };
}

export function suggestPresets({ pages }: PagePlan, { dialect }: Config): Suggestion[] {
  return PRESET_NAMES.flatMap((preset) => {
    const groups = pages.flatMap((found) => planFences(found, [{ preset }], dialect).groups);
    const { length } = groups.flatMap(({ fences }) => fences);
    return length ? [{ preset, fences: length }] : [];
  });
}

function idleRule(rule: TestRule, config: Config): Diagnostic {
  const message = `the test rule for "${rule.fence ?? rule.preset}" matches no fence`;
  return error("test-rule", placeOfRule(config, rule), message, "no page has a fence of that language");
}
