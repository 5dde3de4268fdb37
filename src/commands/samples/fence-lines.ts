// Leads the lines that a tool's message names back to the page.
import type { Location } from "../../base/diagnostics.js";
import { splitLines } from "../../base/text.js";
import type { Sample } from "../../page/samples/sample.js";

// How tools name a line of the program: sample.go:3, sample-2.py", line 3, sample.ts(3, [stdin]:3.
const PROGRAM_NAME = String.raw`(?<![\w/\\])sample(?:-(\d+))?\.\w+|<stdin>|[^\s(]{0,200}\[(?:stdin|eval1)\]`;
const BEFORE_NUMBER = String.raw`:|\(|"?,? line |: line `;
const MENTION_OF_LINE = new RegExp(`(?:${PROGRAM_NAME})(${BEFORE_NUMBER})(\\d+)`, "g");

export interface Origin {
  fence: Sample;
  at: Location;
}

/** The fence that holds a line of the joined fences, or else the last. `before` counts the lines of those above it. */
export function fenceAround(fences: readonly Sample[], index: number): { fence: Sample; before: number } {
  let before = 0;
  for (const fence of fences.slice(0, -1)) {
    const { length } = splitLines(fence.code);
    if (index < before + length) return { fence, before };
    before += length;
  }
  return { fence: fences.at(-1) as Sample, before };
}

/** What a program lacks at its end is reported one line further, where the closing backticks are. */
function originOfLine(fences: readonly Sample[], line: number): Origin | undefined {
  const { fence, before } = fenceAround(fences, line - 1);
  return fence && line - before <= splitLines(fence.code).length + 1
    ? { fence, at: fence.placeOf(line - before) }
    : undefined;
}

/**
 * Turns the lines that a tool's message names into the page's. The first of them is the `culprit`.
 * Where a tool was given several programs, `fencesOf` gets the number in the file's name.
 */
export function withLinesOfPage(
  message: string,
  fencesOf: (program: number) => readonly Sample[],
): { text: string; culprit: Origin | undefined } {
  let culprit: Origin | undefined;
  const text = message.replace(MENTION_OF_LINE, (mention, program: string, between: string, line: string) => {
    const origin = originOfLine(fencesOf(Number(program)), Number(line));
    culprit ??= origin;
    return origin ? `${origin.at.file}${between}${origin.at.line}` : mention;
  });
  return { text, culprit };
}
