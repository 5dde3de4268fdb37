// For the presets whose tool is given all the fences of a site at once.
import type { Sample } from "../../../page/samples/sample.js";
import type { TestRule } from "../../../project/config/types.js";
import type { FenceRun } from "../fence-program.js";
import { FenceTest, type Runner } from "../fence-tests.js";
import type { FenceGroup, FenceOutcome, Job } from "../judgement.js";
import type { PresetWork } from "./preset.js";

/** A fence, or a fence with those that are joined to it from above. */
export interface BatchProgram {
  fences: readonly Sample[];
  rule: TestRule;
  group: FenceGroup;
}

/** Gives a run for each program, in their order. */
export type RunBatch = (programs: readonly BatchProgram[], advance: () => void) => Promise<FenceRun[]>;

export function batchJob({ groups, update }: PresetWork, runBatch: RunBatch): Job {
  const programs = groups.flatMap((group) =>
    FenceTest.programsOf(group).map((tested) => ({
      fences: tested.map(({ fence }) => fence),
      rule: tested.at(-1)?.rule ?? group.rule,
      group,
    })),
  );
  const run = async (advance: () => void): Promise<FenceOutcome[]> => {
    const started = performance.now();
    const runs = await runBatch(programs, advance);
    const share = (performance.now() - started) / programs.length;
    const byLastFence = new Map(programs.map(({ fences }, index) => [fences.at(-1), runs[index]]));
    const outcomes: FenceOutcome[] = [];
    for (const group of groups) {
      const runner: Runner = {
        run: async (fences, rule) =>
          byLastFence.get(fences.at(-1)) ?? ((await runBatch([{ fences, rule, group }], () => {}))[0] as FenceRun),
      };
      outcomes.push(...(await new FenceTest(group, runner, update).outcomes()));
    }
    for (const { result } of outcomes) result.milliseconds += share;
    return outcomes;
  };
  return { size: groups.flatMap(({ fences }) => fences).length, run };
}
