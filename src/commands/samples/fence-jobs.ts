// Shares the planned samples out into jobs, runs those, and writes what `--update` has to.
import { type Diagnostic, diagnose } from "../../base/diagnostics.js";
import { groupBy } from "../../base/values.js";
import { fencesWithLostClosers } from "../../page/samples/lost-closers.js";
import { byCommand } from "./fence-program.js";
import { groupJob } from "./fence-tests.js";
import { inParallel } from "./in-parallel.js";
import type { FenceGroup, FenceOutcome, Job } from "./judgement.js";
import type { PagePlan } from "./page-plan.js";
import { updatePages } from "./page-updates.js";
import { PRESETS } from "./presets/all.js";
import type { PresetWork } from "./presets/preset.js";
import type { Testing } from "./results.js";
import { placeOfRule } from "./rules.js";
import { ScratchCopy } from "./scratch.js";

export async function testFences(plan: PagePlan, testing: Testing): Promise<Diagnostic[]> {
  const { config, update, report, onProgress } = testing;
  const diagnostics: Diagnostic[] = [];
  const scratch = new ScratchCopy(config);
  const work = { config, update, inScratch: (folder: string) => scratch.pathOf(folder) };
  const jobs = jobsOf(plan.groups, work, diagnostics);
  const total = jobs.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const run = async (job: Job): Promise<FenceOutcome[]> => {
    let left = job.size;
    const advance = (amount: number): void => {
      left -= amount;
      done += amount;
      onProgress?.(done, total);
    };
    const outcomes = await job.run(() => advance(Math.min(1, left)));
    advance(left);
    return outcomes;
  };
  const outcomes = await inParallel(jobs, run, (ofJob) => {
    for (const { result, edits } of ofJob) if (!edits.length) report?.(result);
  }).finally(() => scratch.remove());
  const unclosed = new Set(update ? plan.pages.flatMap(({ samples }) => fencesWithLostClosers(samples)) : []);
  for (const result of await updatePages(outcomes.flat(), unclosed, config)) report?.(result);
  return [...diagnostics, ...scratch.warnings()];
}

/** A preset that cannot work, as when its tool is missing, is one error in `faults`, however many fences it has. */
function jobsOf(groups: FenceGroup[], work: Omit<PresetWork, "groups" | "rule">, faults: Diagnostic[]): Job[] {
  const ofCommands = groups.filter(({ rule }) => !rule.preset).map((group) => groupJob(group, byCommand, work));
  const ofPresets = [...groupBy(groups, ({ rule }) => rule)].flatMap(([rule, taken]) => {
    if (!rule.preset) return [];
    const giveUp = (thrown: unknown): never[] => {
      faults.push(diagnose(thrown, placeOfRule(work.config, rule)));
      return [];
    };
    try {
      const jobs = PRESETS[rule.preset].jobs({ ...work, rule, groups: taken });
      return jobs.map(({ size, run }): Job => ({ size, run: (advance) => run(advance).catch(giveUp) }));
    } catch (thrown) {
      return giveUp(thrown);
    }
  });
  return [...ofCommands, ...ofPresets];
}
