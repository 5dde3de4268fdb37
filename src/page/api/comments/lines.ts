// A doc comment as lines that know where they are written, so that its code and its mistakes have their true place.
import { type MappedText, TextBuilder } from "../../../base/mapped-text.js";
import { lastAtOrBefore, lineStarts, type Position, type Source } from "../../../base/source.js";
import type { Doc } from "../../../code/packages/declarations.js";
import type { Leaf } from "../../markdown/blocks/tree.js";
import { readBlocks } from "../../markdown/blocks.js";
import { hasFences, type Syntax } from "../../markdown/extension.js";

export interface Line {
  text: string;
  /** Of its first character, in the source file. */
  offset: number;
}

export function linesOfDoc({ text, lineStarts: starts }: Doc): Line[] {
  return text.split("\n").map((line, index) => ({ text: line, offset: starts[index] ?? starts.at(-1) ?? 0 }));
}

export function textOfDoc(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/** `via` is the call that brought the comment into a page. There must be at least one line. */
export function mappedText(lines: readonly Line[], source: Source, via: Position): MappedText {
  const builder = new TextBuilder();
  for (const line of lines) {
    // A reader may have made the line longer than it is in the file.
    const found = source.text.indexOf("\n", line.offset);
    const end = found < 0 ? source.text.length : found;
    const from = { positionAt: (offset: number): Position => ({ source, offset: Math.min(offset, end), via }) };
    builder.add(`${line.text}\n`, from, line.offset);
  }
  return builder.build();
}

export function isBlank(line: Line | undefined): boolean {
  return !line?.text.trim();
}

export function indentOf({ text }: Line): number {
  return text.length - text.trimStart().length;
}

/** The line without its first characters. */
export function from({ text, offset }: Line, column: number): Line {
  return { text: text.slice(column), offset: offset + Math.min(column, text.length) };
}

export function trimmed(lines: readonly Line[]): Line[] {
  const first = lines.findIndex((line) => !isBlank(line));
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1);
}

export function dedented(lines: readonly Line[]): Line[] {
  const common = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line) => from(line, common));
}

/** What follows `column` on an item's first line, and then the lines that hang below it. */
export function hanging([first, ...rest]: readonly Line[], column: number): Line[] {
  if (!first) return [];
  const start = from(first, column);
  return trimmed([from(start, indentOf(start)), ...dedented(rest)]);
}

/** The index after the lines from `start` on that are blank, or indented by more than `indent`. */
export function endOfIndented(lines: readonly Line[], start: number, indent = 0): number {
  let end = start;
  while (end < lines.length && (isBlank(lines[end]) || indentOf(lines[end] as Line) > indent)) end++;
  return end;
}

/** Splits before each line that `opens` a group. The lines before the first such line are a group too. */
export function groupsOf(lines: readonly Line[], opens: (line: Line, index: number) => boolean): [Line, ...Line[]][] {
  const groups: [Line, ...Line[]][] = [];
  for (const [index, line] of lines.entries()) {
    if (!groups.length || opens(line, index)) groups.push([line]);
    else groups.at(-1)?.push(line);
  }
  return groups;
}

export function isAtMargin(line: Line): boolean {
  return !isBlank(line) && indentOf(line) === 0;
}

/** The Markdown block that each line lies in, and the index of the line on which that block starts. */
export function blocksOf(lines: readonly Line[], syntax?: Syntax): ({ leaf: Leaf; first: number } | undefined)[] {
  const text = textOfDoc(lines);
  const { leafAt } = readBlocks(text, { syntax });
  const starts = lineStarts(text);
  return lines.map((line, index) => {
    const leaf = leafAt((starts[index] ?? 0) + Math.max(0, line.text.trimEnd().length - 1));
    return leaf && { leaf, first: lastAtOrBefore(starts, leaf.start) };
  });
}

/** Tells by its index whether a line lies in a fence, where no heading or tag counts. */
export function fenceTest(lines: readonly Line[]): (index: number) => boolean {
  const blocks = lines.some(({ text }) => hasFences(text)) ? blocksOf(lines) : [];
  return (index) => {
    const leaf = blocks[index]?.leaf;
    return leaf?.kind === "code" && leaf.fence !== "";
  };
}

/** Puts code in a fence. Since the file has no such line, the opening one stands for the first of the code. */
export function fenced(code: readonly Line[], language: string, indent = ""): Line[] {
  const [first, last] = [code[0], code.at(-1)];
  if (!first || !last) return [];
  const runs = code.flatMap(({ text }) => text.match(/`{3,}/g) ?? []);
  const fence = indent + "`".repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return [
    { text: fence + language, offset: Math.max(0, first.offset - indent.length) },
    ...code.map(({ text, offset }) => ({ text: indent + text, offset: Math.max(0, offset - indent.length) })),
    { text: fence, offset: last.offset },
  ];
}

/** The offset of the first `sign` that no brackets hold, or -1. */
export function outsideBrackets(text: string, sign: string): number {
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const char = text.charAt(offset);
    if (depth === 0 && char === sign) return offset;
    if ("([{".includes(char)) depth++;
    if (")]}".includes(char)) depth--;
  }
  return -1;
}
