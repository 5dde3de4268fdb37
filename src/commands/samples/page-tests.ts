// Finds the fences that the site's pages want run, and writes new output back into those pages.
import { type Diagnostic, error, hasErrors } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import type { FoundFile } from "../../page/content/discover.js";
import { withoutSilenced } from "../../project/config/silencing.js";
import type { Config } from "../../project/config/types.js";
import { Inputs } from "../../site/build/inputs.js";
import { survey } from "../../site/build/survey.js";
import { isSameLanguage } from "./fence-languages.js";
import { planFences, type TestedFence } from "./fence-plan.js";
import type { FenceOutcome } from "./fence-tests.js";
import { writeOutputs } from "./page-edits.js";
import { failure, failureFrom, type ProgramResult, type Verdict } from "./results.js";
import { placeOfRule } from "./rules.js";

export interface PagePlan {
  groups: { page: FoundFile; fences: TestedFence[] }[];
  diagnostics: Diagnostic[];
}

/** Renders the chosen pages, since includes and templates decide which fences a page has. */
export async function planPages(config: Config, isChosen: (page: FoundFile) => boolean): Promise<PagePlan> {
  const { settings } = config;
  const inputs = new Inputs(config);
  const pages = [...inputs.model.targets.values()].filter((target) => target.kind === "page");
  const chosen = pages.filter(({ page }) => isChosen(page));
  const plan: PagePlan = { groups: [], diagnostics: [] };
  const languages = new Set<string>();
  const ofBuild = await survey(
    inputs,
    (target, { reader }) => {
      // A fence whose include failed would run without its code.
      if (target.kind !== "page" || hasErrors(reader.diagnostics)) return;
      const { groups, findings } = planFences(target.source, reader.fences, settings.test);
      for (const fences of groups) plan.groups.push({ page: target.page, fences });
      plan.diagnostics.push(...withoutSilenced(findings, settings));
      for (const { language } of reader.fences) languages.add(language);
    },
    chosen,
  );
  // Without a rule for fences, what is wrong in a page is the build's to say.
  if (!settings.test.some(({ fence }) => fence !== undefined)) return plan;
  const errors = ofBuild.filter(({ severity }) => severity === "error");
  const hasSeenAll = !errors.length && chosen.length === pages.length && !inputs.model.sources.withheld.length;
  return {
    ...plan,
    diagnostics: [...plan.diagnostics, ...errors, ...(hasSeenAll ? idleRules(config, languages) : [])],
  };
}

function idleRules(config: Config, languages: ReadonlySet<string>): Diagnostic[] {
  return config.settings.test.flatMap((rule) => {
    const { fence } = rule;
    if (fence === undefined || [...languages].some((language) => isSameLanguage(fence, language))) return [];
    const message = `the test rule for "${fence}" matches no fence`;
    return [error("test-rule", placeOfRule(config, rule), message, "no page has a fence of that language")];
  });
}

/** Writes each file once. Gives the results of the outcomes that had something to write. */
export function updatePages(outcomes: readonly FenceOutcome[], config: Config): ProgramResult[] {
  const failed = outcomes.filter(({ result }) => result.verdict === "failed");
  const troubled = new Set(failed.flatMap(({ page, result }) => [page.source, result.file]));
  const bySource = new Map<Source, FenceOutcome[]>();
  for (const outcome of outcomes) {
    if (outcome.newOutput) cached(bySource, outcome.newOutput.fence.at.source, () => []).push(outcome);
  }
  return [...bySource].flatMap(([source, pending]) => {
    const isTroubled = troubled.has(source.name) || pending.some(({ page }) => troubled.has(page.source));
    const refusal = isTroubled ? failure("another fence of the page failed") : tryToWrite(source, pending, config);
    return pending.map(({ result }) => (refusal ? notUpdated(result, refusal) : result));
  });
}

function tryToWrite(source: Source, pending: FenceOutcome[], config: Config): Verdict | undefined {
  const outputs = pending.flatMap(({ newOutput }) => newOutput ?? []);
  try {
    writeOutputs(source, outputs, config);
    return undefined;
  } catch (thrown) {
    return failureFrom(thrown);
  }
}

function notUpdated(result: ProgramResult, { cause, detail: hint }: Verdict): ProgramResult {
  const detail = [result.detail, hint && `hint: ${hint}`].filter(Boolean).join("\n");
  return { ...result, ...failure(`not updated: ${cause}`, detail) };
}
