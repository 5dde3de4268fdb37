// Where a fence's lines stand in their file, and so where a line of the program that was made of them does.
import type { Location } from "../../base/diagnostics.js";
import { locate } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import type { FenceRecord } from "../../page/reader/reader.js";

// How tools name a line of the program: sample.go:3, sample-2.py", line 3, sample.ts(3, [stdin]:3.
const PROGRAM_NAME = String.raw`(?<![\w/\\])sample(?:-(\d+))?\.\w+|<stdin>|[^\s(]{0,200}\[(?:stdin|eval1)\]`;
const BEFORE_NUMBER = String.raw`:|\(|"?,? line |: line `;
const MENTION_OF_LINE = new RegExp(`(?:${PROGRAM_NAME})(${BEFORE_NUMBER})(\\d+)`, "g");

export interface Origin {
  fence: FenceRecord;
  at: Location;
}

/** An indented block has no backticks, and neither has much of the code in doc comments. */
export function hasMarkers({ at }: FenceRecord): boolean {
  return ["```", "~~~"].some((marker) => at.source.text.startsWith(marker, at.offset));
}

/** `index` counts the lines of the code from 0. The lines that an include fills in are not lines of the page. */
export function placeOfLine(fence: FenceRecord, index: number): Location {
  const { file, line = 1 } = locate(fence.at);
  return { file, line: fence.isQuoted ? line : line + index + (hasMarkers(fence) ? 1 : 0) };
}

/** `line` counts the lines of the joined fences from 1. */
export function originOfLine(fences: readonly FenceRecord[], line: number): Origin | undefined {
  let index = line - 1;
  for (const fence of fences) {
    const { length } = splitLines(fence.code);
    // What a program lacks at its end is reported one line further, where the closing backticks are.
    if (index < length || (index === length && fence === fences.at(-1)))
      return { fence, at: placeOfLine(fence, index) };
    index -= length;
  }
  return undefined;
}

/**
 * Turns the lines that a tool's message names into the page's. The first of them is the `culprit`.
 * Where a tool was given several programs, `fencesOf` gets the number in the file's name.
 */
export function withLinesOfPage(
  message: string,
  fencesOf: (program: number) => readonly FenceRecord[],
): { text: string; culprit: Origin | undefined } {
  let culprit: Origin | undefined;
  const text = message.replace(MENTION_OF_LINE, (mention, program: string, between: string, line: string) => {
    const origin = originOfLine(fencesOf(Number(program)), Number(line));
    culprit ??= origin;
    return origin ? `${origin.at.file}${between}${origin.at.line}` : mention;
  });
  return { text, culprit };
}
