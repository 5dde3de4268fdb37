// Reads what runner.py says of each fence.
import { splitLines, visible } from "../../../../base/text.js";
import type { Config } from "../../../../project/config/types.js";
import { cleanOutput } from "../../clean-output.js";
import { isSameOutput } from "../../compare.js";
import { withLinesOfPage } from "../../fence-lines.js";
import type { Mismatch, TestedFence } from "../../judgement.js";
import type { ProgramRun } from "../../program.js";
import { failure } from "../../results.js";
import { endOf, faultOf, readLeniently, readOutput } from "../../run-sample.js";
import type { Step, TimedRun } from "../session.js";

interface Report {
  error?: { name: string; line: number | null; traceback: string };
  mismatches: Difference[];
  unchecked?: string;
}

/** What doctest has refused, and every `#>` comment. Lines count from 0 in the fence. */
interface Difference {
  kind: "session" | "docstring" | "comment";
  line: number;
  indent: number;
  /** The lines that hold `expected`. Of an exception, that is only the message. */
  start: number;
  end: number;
  expected: string;
  actual: string;
  /** For a comment below an expression that printed nothing. */
  value?: string;
}

const BLANK = "<BLANKLINE>";
/** As in <Cart object at 0x7f3a2c>. It differs from run to run, and a comment has no "..." to say so. */
const ADDRESS = " at 0x[0-9a-fA-F]+>";

export function runsOf(
  tested: readonly TestedFence[],
  steps: readonly Step[],
  run: ProgramRun,
  { config, temporary }: { config: Config; temporary: string },
): TimedRun[] {
  const clean = (text: string): string => cleanOutput(text, config, temporary);
  const ledToPage = (text: string): string =>
    withLinesOfPage(clean(text), (index) => tested.slice(index, index + 1).map(({ fence }) => fence)).text;
  const stderr = readLeniently(run.stderr, config);
  return steps.slice(0, tested.length).map(({ printed, report, milliseconds }, index): TimedRun => {
    const one = tested[index] as TestedFence;
    const { fence, rule } = one;
    const output = (): string => clean(readOutput(printed, config));
    if (report === undefined) {
      const cause = run.failure ?? `ended Python with status ${run.status}`;
      return { fault: failure(cause, endOf(ledToPage(stderr))), output, milliseconds };
    }
    const { error, mismatches, unchecked } = JSON.parse(report) as Report;
    const raised = error && failure(`raised ${error.name}`, ledToPage(error.traceback));
    return {
      fault: faultOf(raised, rule, [readLeniently(printed, config), stderr]),
      culprit: typeof error?.line === "number" ? { fence, at: fence.placeOf(error.line + 1) } : undefined,
      mismatches: mismatches.flatMap((difference) =>
        mismatchOf(one, difference, clean(difference.value ?? difference.actual)),
      ),
      unchecked,
      output,
      milliseconds,
    };
  });
}

function mismatchOf({ fence, rule }: TestedFence, difference: Difference, printed: string): Mismatch[] {
  const { kind, line, start, end } = difference;
  const isComment = kind === "comment";
  const expected = isComment ? visible(difference.expected) : difference.expected;
  const actual = isComment ? visible(printed) : printed.replace(/^[ \t]*\n/gm, `${BLANK}\n`);
  const volatile = [...(rule.volatile ?? []), ...(isComment && actual.includes(" at 0x") ? [ADDRESS] : [])];
  if (isSameOutput(expected, actual, { volatile })) return [];
  const lines = isComment
    ? asComment(actual, splitLines(fence.code)[start] ?? "", difference.indent)
    : asSession(actual, difference);
  const edit = typeof lines === "string" ? lines : { fence, start, end, lines };
  return [{ at: fence.placeOf(line + 1), expected, actual, edit }];
}

/** `first` is the comment's first line as it is written. Code may stand before the comment. */
function asComment(actual: string, first: string, column: number): string[] | string {
  if (!actual) return "the statement above the comment printed nothing, or never ran";
  const before = Array.from(first).slice(0, column).join("");
  const indent = before.replace(/\S/gu, " ");
  return actual.split("\n").map((line, index) => `${index ? indent : before}#> ${line}`.trimEnd());
}

/** Gives the reason, where doctest could not read the lines back. */
function asSession(actual: string, { kind, indent }: Difference): string[] | string {
  if (kind === "docstring") return "the example is in a docstring of the fence, so change it by hand";
  if (actual.includes("\t")) return "doctest cannot match a tab, unless it is told +NORMALIZE_WHITESPACE";
  if (/^ *\.\.\./.test(actual) || /^ *>>>/m.test(actual)) return "doctest would take a line of the output for code";
  return splitLines(actual).map((line) => " ".repeat(indent) + line);
}
