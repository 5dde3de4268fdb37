// For the presets whose tool is given all the fences of a site at once.
import type { FenceProgram, FenceRun } from "../fence-program.js";
import { FenceTest } from "../fence-tests.js";
import type { FenceOutcome, Job } from "../judgement.js";
import type { PresetWork } from "./preset.js";

/** Gives a run for each program, in their order. */
type RunBatch = (programs: readonly FenceProgram[], advance: () => void) => Promise<FenceRun[]>;

export function batchJob({ groups, update }: PresetWork, runBatch: RunBatch): Job {
  const programs = groups.flatMap(FenceTest.programsOf);
  const run = async (advance: () => void): Promise<FenceOutcome[]> => {
    const started = performance.now();
    const runs = await runBatch(programs, advance);
    const share = (performance.now() - started) / programs.length;
    const byLastFence = new Map(programs.map(({ fences }, index) => [fences.at(-1), runs[index]]));
    const runOf = async (program: FenceProgram): Promise<FenceRun> =>
      byLastFence.get(program.fences.at(-1)) ?? ((await runBatch([program], () => {}))[0] as FenceRun);
    const runner = { run: runOf, isInOrder: false };
    const outcomes: FenceOutcome[] = [];
    for (const group of groups) outcomes.push(...(await new FenceTest(group, runner, update).outcomes()));
    for (const { result } of outcomes) result.milliseconds += share;
    return outcomes;
  };
  return { size: groups.flatMap(({ fences }) => fences).length, run };
}
