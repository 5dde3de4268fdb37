// Reads what bash did with a script or with a transcript.
import { existsSync, readFileSync } from "node:fs";
import { visible } from "../../../../base/text.js";
import type { Sample } from "../../../../page/samples/sample.js";
import { isSameOutput } from "../../compare.js";
import { withLinesOfPage } from "../../fence-lines.js";
import type { FenceRun } from "../../fence-program.js";
import type { Mismatch, TestedFence } from "../../judgement.js";
import type { ProgramRun } from "../../program.js";
import { failure, type Verdict } from "../../results.js";
import { endOf, faultOf, readLeniently, readOutput } from "../../run-sample.js";
import type { Step, TimedRun } from "../session.js";
import { type Bash, statusOf } from "./bash.js";
import { FAILED_AT, type Piece, SKIPPED } from "./driver.js";
import { type Exchange, PROMPT } from "./transcript.js";

export interface ShellFence {
  tested: TestedFence;
  lines: string[];
  pieces: Piece[];
  /** One for each piece, if it is a transcript. */
  exchanges?: Exchange[];
}

interface Reading {
  run: ProgramRun;
  bash: Bash;
  /** The fences of this bash, by the numbers in their files' names. */
  all: readonly Sample[];
}

type Outcome = Omit<FenceRun, "output">;

const NOTE_OF_FAILURE = new RegExp(`${FAILED_AT}(.*)\\n`, "g");
const COMMENT = /^(?:#(?: |$)|\s*$)/;

export function runOf(fence: ShellFence, steps: readonly Step[], reading: Reading): TimedRun {
  const { bash } = reading;
  return {
    ...(fence.exchanges ? ofTranscript(fence, fence.exchanges, steps, reading) : ofScript(fence, steps, reading)),
    output: () => bash.clean(readOutput(Buffer.concat(steps.map(({ printed }) => printed)), bash.config)),
    milliseconds: steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
  };
}

function ofScript({ tested, pieces }: ShellFence, [step]: readonly Step[], { run, bash, all }: Reading): Outcome {
  const file = pieces[0]?.errors ?? "";
  const errors = bash.clean(existsSync(file) ? readLeniently(readFileSync(file), bash.config) : "");
  const printed = bash.clean(readLeniently(step?.printed ?? Buffer.alloc(0), bash.config));
  const fencesOf = (index: number): Sample[] => all.slice(index, index + 1);
  const detail = withLinesOfPage(errors.replace(NOTE_OF_FAILURE, ""), fencesOf).text || printed;
  const status = statusOf(step, run);
  if (status === undefined) return { fault: failure(run.failure ?? "ended", endOf(detail)) };
  const lastNote = [...errors.matchAll(NOTE_OF_FAILURE)].at(-1)?.[1] ?? "";
  const { culprit } = withLinesOfPage(lastNote, fencesOf);
  const error = status ? failure(`exited with status ${status}`, detail) : undefined;
  return { fault: faultOf(error, tested.rule, [printed]), culprit: status ? culprit : undefined };
}

function ofTranscript(shown: ShellFence, exchanges: Exchange[], steps: readonly Step[], reading: Reading): Outcome {
  const { fence, rule } = shown.tested;
  const { run, bash } = reading;
  if (!exchanges.length) return { fault: failure('has no line that starts with "$ ", so nothing ran') };
  const mismatches: Mismatch[] = [];
  let error: Verdict | undefined;
  for (const [index, exchange] of exchanges.entries()) {
    const stop = (fault: Verdict): Outcome => ({ fault, culprit: { fence, at: fence.placeOf(exchange.line + 1) } });
    const step = steps[index];
    if (!step || step.report?.startsWith(SKIPPED)) {
      return stop(failure(`did not run: the command before it ${step ? "failed" : "ended the shell"}`));
    }
    const printed = bash.clean(readLeniently(step.printed, bash.config));
    const status = statusOf(step, run);
    if (status === undefined) return stop(failure(run.failure ?? "ended", endOf(printed)));
    const mismatch = compare(shown, exchange, visible(printed));
    if (status) {
      error = failure(`exited with status ${status}`, printed);
      // What a failed command prints is not recorded, unless the fence says that it fails.
      if (!rule.fails && (mismatch || !shown.pieces[index]?.mayFail)) return stop(faultOf(error, rule) ?? error);
    }
    if (mismatch) mismatches.push(mismatch);
  }
  const printed = steps.map((step) => readLeniently(step.printed, bash.config));
  return { fault: rule.fails ? faultOf(error, rule, printed) : undefined, mismatches };
}

function compare({ tested, lines }: ShellFence, { line, start, end }: Exchange, actual: string): Mismatch | undefined {
  const { fence, rule, output } = tested;
  const upTo = (last: number): string => visible(lines.slice(start, last).join("\n"));
  // The comments before the next command are the author's, unless the command printed them.
  const printedLines = actual ? actual.split("\n") : [];
  const isAuthors = (text: string): boolean => COMMENT.test(text) && !(text.trim() && printedLines.includes(text));
  const last = start + lines.slice(start, end).findLastIndex((text) => !isAuthors(text)) + 1;
  const isShownBelow = output && last === start;
  if (isShownBelow || [last, end].some((one) => isSameOutput(upTo(one), actual, rule))) return undefined;
  const edit = printedLines.some((text) => PROMPT.test(text))
    ? 'a line of the output starts with "$ ", and would be taken for a command'
    : { fence, start, end: last, lines: printedLines };
  return { at: fence.placeOf(line + 1), expected: upTo(last), actual, edit };
}
