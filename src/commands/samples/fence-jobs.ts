// Shares the planned samples out into jobs, runs those, and writes what `--update` has to.
import path from "node:path";
import { type Diagnostic, diagnose } from "../../base/diagnostics.js";
import { groupBy } from "../../base/values.js";
import type { FoundFile } from "../../page/content/scan.js";
import { fencesWithLostClosers } from "../../page/samples/lost-closers.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Config } from "../../project/config/types.js";
import { runFences } from "./fence-program.js";
import { FenceTest, type Runner } from "./fence-tests.js";
import { inParallel } from "./in-parallel.js";
import type { FenceGroup, FenceOutcome, Job } from "./judgement.js";
import type { PagePlan } from "./page-plan.js";
import { updatePages } from "./page-updates.js";
import { PRESETS } from "./presets/all.js";
import type { PresetWork } from "./presets/preset.js";
import type { Testing } from "./results.js";
import { placeOfRule } from "./rules.js";
import { ScratchCopy } from "./scratch.js";

export async function testFences(
  plan: PagePlan,
  { config, update, report, onProgress }: Testing,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const byPage = new Map(plan.pages.map(({ page, samples }) => [page, samples]));
  const scratch = new ScratchCopy(config);
  const samplesOf = (page: FoundFile): Sample[] => byPage.get(page) ?? [];
  const work = { config, update, samplesOf, inScratch: (folder: string) => scratch.pathOf(folder) };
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
  const unclosed = new Set(update ? [...byPage.values()].flatMap(fencesWithLostClosers) : []);
  for (const result of await updatePages(outcomes.flat(), unclosed, config)) report?.(result);
  return [...diagnostics, ...scratch.warnings()];
}

/** A preset that cannot work, as when its tool is missing, is one error in `faults`, however many fences it has. */
function jobsOf(groups: FenceGroup[], work: Omit<PresetWork, "groups" | "rule">, faults: Diagnostic[]): Job[] {
  const { config, update } = work;
  const ofCommands = groups.filter(({ rule }) => !rule.preset).map((group) => jobByCommand(group, config, update));
  const ofPresets = [...groupBy(groups, ({ rule }) => rule)].flatMap(([rule, taken]) => {
    if (!rule.preset) return [];
    const giveUp = (thrown: unknown): never[] => {
      faults.push(diagnose(thrown, placeOfRule(config, rule)));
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

/** A rule's command is the author's own, and so it runs in the page's real folder. */
function jobByCommand(group: FenceGroup, config: Config, update: boolean): Job {
  const cwd = path.dirname(group.page.file);
  const run: Runner["run"] = (fences, rule, lastLine?: string) => runFences(fences, rule, { cwd, config, lastLine });
  return { size: group.fences.length, run: () => new FenceTest(group, { run, runWith: run }, update).outcomes() };
}
