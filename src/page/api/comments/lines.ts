// What the readers of all styles do with the lines of a doc comment.
import { dedented, withoutFirst } from "../../../base/lines.js";
import { type MappedText, TextBuilder } from "../../../base/mapped-text.js";
import { lastAtOrBefore, lineStarts, type Position, type Source } from "../../../base/source.js";
import { type DocLine, indentOf, isBlank, textOfDoc, trimmed } from "../../../code/packages/doc-lines.js";
import type { Leaf } from "../../markdown/blocks/tree.js";
import { readBlocks } from "../../markdown/blocks.js";
import { hasFences, type Syntax } from "../../markdown/extension.js";

/** `via` is the call that brought the comment into a page. There must be at least one line. */
export function mappedText(lines: readonly DocLine[], source: Source, via: Position): MappedText {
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

/** What follows `column` on an item's first line, and then the lines that hang below it. */
export function hanging([first, ...rest]: readonly DocLine[], column: number): DocLine[] {
  if (!first) return [];
  const start = withoutFirst(first, column);
  return trimmed([withoutFirst(start, indentOf(start)), ...dedented(rest)]);
}

/** The index after the lines from `start` on that are blank, or indented by more than `indent`. */
export function endOfIndented(lines: readonly DocLine[], start: number, indent = 0): number {
  let end = start;
  while (end < lines.length && (isBlank(lines[end]) || indentOf(lines[end] as DocLine) > indent)) end++;
  return end;
}

/** `end` is the index after the last of the lines that it is made of. */
export type Block<Lines = DocLine[]> = { lines: Lines; end: number };

/** Puts each block that `find` gives in the place of the lines that it is made of. */
export function spliced(lines: readonly DocLine[], find: (line: DocLine, at: number) => Block | undefined): DocLine[] {
  const result: DocLine[] = [];
  for (let index = 0; index < lines.length; ) {
    const line = lines[index] as DocLine;
    const block = find(line, index) ?? { lines: [line], end: index + 1 };
    result.push(...block.lines);
    index = block.end;
  }
  return result;
}

/** At least one. */
export type Lines = [DocLine, ...DocLine[]];

/** Splits before each line that `opens` a group. The lines before the first such line are a group too. */
export function groupsOf(lines: readonly DocLine[], opens: (line: DocLine, index: number) => boolean): Lines[] {
  const groups: Lines[] = [];
  for (const [index, line] of lines.entries()) {
    if (!groups.length || opens(line, index)) groups.push([line]);
    else groups.at(-1)?.push(line);
  }
  return groups;
}

export function isAtMargin(line: DocLine): boolean {
  return !isBlank(line) && indentOf(line) === 0;
}

/** The Markdown block that each line lies in, and the index of the line on which that block starts. */
export function blocksOf(lines: readonly DocLine[], syntax?: Syntax): ({ leaf: Leaf; first: number } | undefined)[] {
  const text = textOfDoc(lines);
  const { leafAt } = readBlocks(text, { syntax });
  const starts = lineStarts(text);
  return lines.map((line, index) => {
    const leaf = leafAt((starts[index] ?? 0) + Math.max(0, line.text.trimEnd().length - 1));
    return leaf && { leaf, first: lastAtOrBefore(starts, leaf.start) };
  });
}

/** Tells by its index whether a line lies in a fence, where no heading or tag counts. */
export function fenceTest(lines: readonly DocLine[]): (index: number) => boolean {
  const blocks = lines.some(({ text }) => hasFences(text)) ? blocksOf(lines) : [];
  return (index) => {
    const leaf = blocks[index]?.leaf;
    return leaf?.kind === "code" && leaf.fence !== "";
  };
}

/** Puts code in a fence. Since the file has no such line, the opening one stands for the first of the code. */
export function fenced(code: readonly DocLine[], language: string, indent = ""): DocLine[] {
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
