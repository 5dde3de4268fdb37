// A doc comment as lines that know where they are written, so that its code and its mistakes have their true place.
import type { Source } from "../../base/source.js";
import { indentationOf } from "../../base/text.js";

/** A doc comment or a docstring, without its quotes, its comment signs and its common indentation. */
export interface Doc {
  text: string;
  source: Source;
  /** For each line of `text`, the offset in the file of its first character. */
  lineStarts: number[];
}

/** A line of a doc comment. */
export interface DocLine {
  text: string;
  /** Of its first character, in the source file. */
  offset: number;
}

export function linesBetween({ text }: Source, start: number, end: number): DocLine[] {
  let next = start;
  return text
    .slice(start, end)
    .split("\n")
    .map((line) => {
      next += line.length + 1;
      return { text: line, offset: next - line.length - 1 };
    });
}

/** Blank lines alone are no comment. */
export function docOf(source: Source, lines: readonly DocLine[]): Doc | undefined {
  const kept = trimmed(lines);
  if (!kept.length) return undefined;
  return { text: textOfDoc(kept).trimEnd(), source, lineStarts: kept.map(({ offset }) => offset) };
}

export function linesOfDoc({ text, lineStarts }: Doc): DocLine[] {
  return text.split("\n").map((line, index) => ({ text: line, offset: lineStarts[index] ?? lineStarts.at(-1) ?? 0 }));
}

export function textOfDoc(lines: readonly DocLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

export function isBlank(line: DocLine | undefined): boolean {
  return !line?.text.trim();
}

export function indentOf({ text }: DocLine): number {
  return indentationOf(text);
}

/** Without the blank lines at both ends. */
export function trimmed(lines: readonly DocLine[]): DocLine[] {
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
}
