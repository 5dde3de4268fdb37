// What the readers of all three languages do with a syntax tree.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../base/source.js";
import { parserFor } from "./grammars.js";

export type MaybeNode = Node | null | undefined;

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
export function partsOf(node: MaybeNode): Node[] {
  return (node?.namedChildren ?? []).filter((child): child is Node => child !== null && child.type !== "comment");
}

export function fieldsOf(node: Node, field: string): Node[] {
  return node.childrenForFieldName(field).filter((child): child is Node => child?.isNamed === true);
}

export function childText(node: MaybeNode, field: string): string | undefined {
  return node?.childForFieldName(field)?.text;
}

export function descendantsOf(node: Node, ...types: string[]): Node[] {
  return node.descendantsOfType(types).filter((found) => found !== null);
}

/** A part of a file, as if its first line began at the margin. */
export function atMargin({ text }: Source, start: number, part: string): string {
  if (!part.includes("\n")) return part;
  const line = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const indent = line.slice(0, line.length - line.trimStart().length);
  return part.replaceAll(`\n${indent}`, "\n");
}
