// What the readers of all three languages do with a syntax tree.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../base/source.js";
import { parserFor } from "../symbols/grammars.js";
import type { Doc, Span } from "./declarations.js";

/** The tree lives outside JavaScript's heap and is freed afterwards, so `read` must keep none of its nodes. */
export function withTree<T>(grammar: string, text: string, read: (root: Node) => T): T {
  const tree = parserFor(grammar).parse(text);
  if (!tree) throw new Error(`the ${grammar} parser gave no tree`);
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

/** The named children, without comments. */
export function partsOf(node: Node | null | undefined): Node[] {
  return (node?.namedChildren ?? []).filter((child): child is Node => child !== null && child.type !== "comment");
}

export function fieldsOf(node: Node, field: string): Node[] {
  return node.childrenForFieldName(field).filter((child): child is Node => child?.isNamed === true);
}

export function childText(node: Node | null | undefined, field: string): string | undefined {
  return node?.childForFieldName(field)?.text;
}

export function descendantsOf(node: Node, ...types: string[]): Node[] {
  return node.descendantsOfType(types).filter((found) => found !== null);
}

export function spanOf(source: Source, first: Node, last: Node = first): Span {
  return { source, start: first.startIndex, end: last.endIndex };
}

/** A line of a comment, and the offset of its first character. */
export interface DocLine {
  text: string;
  start: number;
}

export function linesBetween({ text }: Source, start: number, end: number): DocLine[] {
  let next = start;
  return text
    .slice(start, end)
    .split("\n")
    .map((line) => {
      next += line.length + 1;
      return { text: line, start: next - line.length - 1 };
    });
}

export function withoutFirst({ text, start }: DocLine, characters: number): DocLine {
  return { text: text.slice(characters), start: start + Math.min(characters, text.length) };
}

export function dedented(lines: readonly DocLine[]): DocLine[] {
  const indents = lines.map(({ text }) => text.search(/\S/)).filter((indent) => indent >= 0);
  const least = indents.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return lines.map((line) => withoutFirst(line, least));
}

/** Without the blank lines at both ends. Blank lines alone are no comment. */
export function docOf(source: Source, lines: readonly DocLine[]): Doc | undefined {
  const hasText = ({ text }: DocLine): boolean => text.trim() !== "";
  const kept = lines.slice(lines.findIndex(hasText), lines.findLastIndex(hasText) + 1);
  if (!kept.length) return undefined;
  const text = kept.map((line) => line.text).join("\n");
  return { text: text.trimEnd(), source, lineStarts: kept.map(({ start }) => start) };
}

/** A part of a file, as if its first line began at the margin. */
export function atMargin({ text }: Source, start: number, part: string): string {
  if (!part.includes("\n")) return part;
  const line = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const indent = line.slice(0, line.length - line.trimStart().length);
  return part.replaceAll(`\n${indent}`, "\n");
}
