// A block of code as a reader finds it, in whatever format. `Sample` says what it means.
import type { MappedText } from "../../base/mapped-text.js";
import type { Position } from "../../base/source.js";
import { matchAt, splitLines } from "../../base/text.js";
import type { DocLine } from "../../code/packages/doc-lines.js";
import type { CodeBlock } from "../markdown/blocks/tree.js";
import { linesOf } from "../markdown/blocks.js";
import { type FenceInfo, parseInfo } from "../markdown/fence-info.js";
import type { Slots } from "../markdown/slots.js";
import type { FenceRecord } from "../reader/reader.js";

/** A code block of Markdown. `slots` hold what its includes have brought. */
export function fenceOfBlock(mapped: MappedText, block: CodeBlock, slots?: Slots): FenceRecord {
  const { start, closerStart, previous } = block;
  const written = linesOf(block);
  const filled = written.map((line) => `${slots?.asText(line, true) ?? line}\n`);
  const endOfLine = (offset: number): number => {
    const end = mapped.text.indexOf("\n", offset);
    return end < 0 ? mapped.text.length : end;
  };
  let end = block.fence ? endOfLine(start) : start - 1;
  const starts = written.flatMap((line, index) => {
    end = endOfLine(end + 1);
    const at = mapped.positionAt(end - line.trimStart().length);
    return splitLines(filled[index] ?? "").map(() => at);
  });
  return {
    at: mapped.positionAt(start),
    closerAt: closerStart === undefined ? undefined : mapped.positionAt(closerStart),
    ...parseInfo(block.info),
    code: filled.join(""),
    starts,
    isQuoted: slots?.within(written.join("")).some(({ origin }) => origin) ?? false,
    followsFence: previous?.kind === "code" && previous.fence !== "",
  };
}

export function fenceOfLines(at: Position, info: FenceInfo, lines: readonly DocLine[]): FenceRecord {
  const code = lines.map(({ text }) => `${text}\n`).join("");
  const starts = lines.map(({ offset }) => ({ ...at, offset }));
  return { at, closerAt: undefined, ...info, code, starts, isQuoted: false, followsFence: false };
}

/** The backticks or tildes at a place. An indented block has none, and neither has much of the code in doc comments. */
export function markerAt({ source, offset }: Position): string {
  return matchAt(/`{3,}|~{3,}/y, source.text, offset)?.[0] ?? "";
}

const OPENER = /^([ \t>]*(?:[-*+] +|\d{1,9}[.)] +)?)(`{3,}(?=[^`]*$)|~{3,})(.*)$/;

/** For a line on its own, where Markdown's blocks do not decide. `margin` holds the signs of quotes and lists. */
export function asOpener(line: string): { margin: string; marker: string; info: string } | undefined {
  const [, margin = "", marker, info = ""] = OPENER.exec(line) ?? [];
  return marker ? { margin, marker, info: info.trim() } : undefined;
}
