// For the presets that run all the fences of a page in one process, in order.
import { randomUUID } from "node:crypto";
import { visible } from "../../../base/text.js";
import { groupBy } from "../../../base/values.js";
import { isSameOutput } from "../compare.js";
import type { FenceRun } from "../fence-program.js";
import {
  type FenceGroup,
  type FenceOutcome,
  type Job,
  type Judgement,
  judgeOutput,
  mismatchOfOutputFence,
  outcomeOf,
  type TestedFence,
} from "../judgement.js";
import type { ProgramRun } from "../program.js";
import { failureFrom } from "../results.js";
import { type Command, launch } from "../run-sample.js";
import type { PresetWork } from "./preset.js";

export interface TimedRun extends FenceRun {
  /** Why it is no pass, even if nothing in it failed. */
  unchecked?: string | undefined;
  milliseconds: number;
}

/** Runs one fence at least. Where the process ends early, the others are left for a new one. */
type RunSession = (fences: readonly TestedFence[]) => Promise<TimedRun[]>;

/** A part of what a process printed, which it ended with a line for ssg. */
export interface Step {
  printed: Buffer;
  /** The rest of that line. It is missing from the last step, in which the process ended. */
  report?: string;
  milliseconds: number;
}

/** What starts a line for ssg. No sample prints it. */
export function newToken(): string {
  return `ssg-${randomUUID()}`;
}

/** The time limit holds for each step. The process prints a line end before the token, which is no part of the step. */
export async function runSteps(sample: Command, token: string): Promise<{ steps: Step[]; run: ProgramRun }> {
  const times = [performance.now()];
  let tail = "";
  const endsStep = (chunk: Buffer): number => {
    const pieces = (tail + chunk.toString("latin1")).split(token);
    tail = pieces.at(-1)?.slice(-token.length) ?? "";
    for (const _ of pieces.slice(1)) times.push(performance.now());
    return pieces.length - 1;
  };
  const run = await launch({ ...sample, endsStep });
  times.push(performance.now());
  const parts = run.stdout.toString("latin1").split(new RegExp(`\\n${token}(.*)\\n`));
  const steps = parts.flatMap((part, index) => {
    if (index % 2) return [];
    const [start = 0, end = start] = times.slice(index / 2, index / 2 + 2);
    const report = parts[index + 1] && String(Buffer.from(parts[index + 1] ?? "", "latin1"));
    return { printed: Buffer.from(part, "latin1"), report, milliseconds: end - start };
  });
  return { steps, run };
}

/** `test` is given all the fences of a page as one group, in their order. */
export function jobsByPage({ groups }: PresetWork, test: (ofPage: FenceGroup) => Promise<FenceOutcome[]>): Job[] {
  return [...groupBy(groups, ({ page }) => page).values()].map((ofPage) => {
    const fences = ofPage.flatMap((group) => group.fences).sort((a, b) => a.index - b.index);
    return { size: fences.length, run: () => test({ ...ofPage[0], fences }) };
  });
}

export async function testInSession(ofPage: FenceGroup, update: boolean, run: RunSession): Promise<FenceOutcome[]> {
  const { page, fences } = ofPage;
  const runs: TimedRun[] = [];
  while (runs.length < fences.length) runs.push(...(await run(fences.slice(runs.length))));
  const runOf = (tested: TestedFence): TimedRun => runs[fences.indexOf(tested)] as TimedRun;
  return fences.map((tested) => {
    const name = tested.fence.marks.group;
    const joined = name ? fences.filter(({ fence }) => fence.marks.group === name) : [tested];
    const { unchecked: cause, milliseconds } = runOf(tested);
    const judgement = judge(tested, joined, runOf, update);
    const isSkipped = cause && judgement.verdict === "passed";
    return outcomeOf(isSkipped ? { ...judgement, verdict: "skipped", cause } : judgement, page, milliseconds);
  });
}

type RunOf = (tested: TestedFence) => FenceRun;

function judge(tested: TestedFence, joined: readonly TestedFence[], runOf: RunOf, update: boolean): Judgement {
  const { fence, rule, output } = tested;
  const { fault, culprit, mismatches = [] } = runOf(tested);
  if (fault) return { at: culprit?.at ?? fence.place, ...fault };
  if (!output) return judgeOutput(fence, mismatches, rule, update);
  // As under a rule, an output holds what its own fence prints, or all since the last output among the joined fences.
  const before = joined.slice(0, joined.indexOf(tested)).filter((one) => !one.rule.fails);
  const sinceLast = [...before.slice(before.findLastIndex((one) => one.output) + 1), tested];
  try {
    const [own = "", all = ""] = [[tested], sinceLast].map((some) =>
      visible(some.map((one) => runOf(one).output()).join("")),
    );
    const isRight = [own, all].some((actual) => isSameOutput(visible(output.code), actual, rule));
    return judgeOutput(fence, isRight ? mismatches : [...mismatches, mismatchOfOutputFence(output, all)], rule, update);
  } catch (thrown) {
    return { at: fence.place, ...failureFrom(thrown) };
  }
}
