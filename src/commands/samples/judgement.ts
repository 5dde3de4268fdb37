// What is said of a fence once it has run, and what `--update` would write to make the page true.

import { type Location, placeOf } from "../../base/diagnostics.js";
import { splitLines, visible } from "../../base/text.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { Sample } from "../../page/samples/sample.js";
import type { TestRule } from "../../project/config/types.js";
import { diffOf, HOW_TO_ACCEPT, withoutNoise } from "./compare.js";
import type { FenceEdit } from "./page-edits.js";
import { failure, type ProgramResult, type Verdict } from "./results.js";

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

export function outcomeOf(judgement: Judgement, page: FoundFile, milliseconds: number): FenceOutcome {
  const { at, edits = [], ...verdict } = judgement;
  const shownIn = at.file === page.source ? {} : { page: page.source };
  return { result: { file: at.file, line: at.line, ...shownIn, milliseconds, ...verdict }, page, edits };
}

/** It stands at the first mismatch, and shows them all. */
export function judgeOutput(
  fence: Sample,
  mismatches: readonly Mismatch[],
  rule: TestRule,
  update: boolean,
): Judgement {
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
