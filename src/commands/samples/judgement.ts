// The fences that are to run, what is said of each once it has, and what `--update` would write to make the page true.
import { type Location, placeOf } from "../../base/diagnostics.js";
import { splitLines, visible } from "../../base/text.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { Sample } from "../../page/samples/sample.js";
import type { TestRule } from "../../project/config/types.js";
import { diffOf, HOW_TO_ACCEPT, withoutNoise } from "./compare.js";
import { failure, type ProgramResult, resultAt, type Verdict } from "./results.js";
import type { FenceEdit } from "./sample-text.js";

/** A place where the page shows other output than the program printed. */
export interface Mismatch {
  at: Location;
  expected: string;
  actual: string;
  /** What would mend it, or why no text can. */
  edit: FenceEdit | string;
}

export interface Judgement extends Verdict, Pick<ProgramResult, "claims"> {
  at: Location;
  /** What `--update` has yet to write, for the verdict to be true. */
  edits?: FenceEdit[];
}

export interface FenceOutcome {
  result: ProgramResult;
  page: FoundFile;
  edits: FenceEdit[];
}

export interface TestedFence {
  fence: Sample;
  /** Its place among the fences of its page. */
  index: number;
  /** The rule that takes it, with what the fence adds to that. */
  rule: TestRule;
  /** The fence that holds what it must print. */
  output: Sample | undefined;
}

/** One program: a fence, or all that are marked with one name. */
export interface FenceGroup {
  page: FoundFile;
  /** All the samples of that page or source file, in order, whether they are taken or not. */
  samples: readonly Sample[];
  /** The rule as it is written. */
  rule: TestRule;
  fences: TestedFence[];
}

/** Jobs run side by side. One may be a fence, a page, or all that a compiler is given at once. */
export interface Job {
  /** The number of its fences. */
  size: number;
  /** `advance` may be told of each fence as it is done. */
  run(advance: () => void): Promise<FenceOutcome[]>;
}

export function outcomeOf(judgement: Judgement, page: FoundFile, milliseconds: number): FenceOutcome {
  const { at, edits = [], ...verdict } = judgement;
  return { result: resultAt(at, page.source, verdict, milliseconds), page, edits };
}

/** It stands at the first mismatch, and shows them all. */
export function judgeOutput(fence: Sample, mismatches: Mismatch[], rule: TestRule, update: boolean): Judgement {
  const at = mismatches[0]?.at;
  if (!at) return { at: fence.place, verdict: "passed" };
  const diffs = mismatches.map(({ at, expected, actual }) =>
    diffOf(placeOf(at), expected, update ? actual : withoutNoise(expected, actual, rule), update),
  );
  const detail = diffs.join("\n");
  if (!update) return { at, ...failure("its output differs from the page", `${detail}\n${HOW_TO_ACCEPT}`) };
  const edits: FenceEdit[] = [];
  for (const { edit } of mismatches) {
    if (typeof edit === "string") return { at, ...failure(`not updated: ${edit}`, detail) };
    edits.push(edit);
  }
  return { at, verdict: "recorded", detail, edits };
}

export function mismatchOfOutputFence(fence: Sample, actual: string): Mismatch {
  const edit = { fence, start: 0, end: splitLines(fence.code).length, lines: splitLines(actual) };
  return { at: fence.place, expected: visible(fence.code), actual, edit };
}
