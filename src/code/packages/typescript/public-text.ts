// A declaration's text without what its comments hold back, however deep in a type or a value that lies.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { atMargin, descendantsOf } from "../../symbols/trees.js";
import { isHidden, type Span } from "../declarations.js";
import { commentOf } from "./comments.js";
import { isJsxFile, withScriptTree } from "./parse.js";

const MAY_HIDE = /@(?:internal|private|hidden|ignore|access|api)\b/;

/** `start` and `end` are offsets in the file, and lie in the node. */
export function publicText(source: Source, node: Node, start = node.startIndex, end = node.endIndex): string {
  const { text } = source;
  let kept = "";
  let from = start;
  for (const part of hiddenIn(source, node, start, end)) {
    kept += text.slice(from, part.start).trimEnd().replace(/ ?\|$/, "");
    from = part.end + Number(text[part.end] === ";" || text[part.end] === ",");
  }
  return atMargin(source, node.startIndex, kept + text.slice(from, end));
}

/** What is held back between two offsets, each with its comments. */
export function hiddenSpans({ source, start, end }: Span): Span[] {
  if (!MAY_HIDE.test(source.text.slice(start, end))) return [];
  return withScriptTree(source.text, isJsxFile(source.path), (root) => hiddenIn(source, root, start, end));
}

function hiddenIn(source: Source, node: Node, start: number, end: number): Span[] {
  const spans: Span[] = [];
  for (const comment of MAY_HIDE.test(source.text.slice(start, end)) ? descendantsOf(node, "comment") : []) {
    const from = spans.at(-1)?.end ?? start;
    const subject = comment.startIndex >= from && comment.endIndex <= end ? subjectOf(comment) : undefined;
    if (!subject || !isHidden(commentOf(source, subject))) continue;
    spans.push({ source, start: comment.startIndex, end: firstOf(subject).endIndex });
  }
  return spans;
}

function subjectOf(comment: Node): Node | undefined {
  let next = comment.nextNamedSibling;
  while (next?.type === "comment" || next?.type === "decorator") next = next.nextNamedSibling;
  return next ?? undefined;
}

/** A comment before a union is about its first member. */
function firstOf(node: Node): Node {
  let first = node;
  while (first.type === "union_type" && first.firstNamedChild) first = first.firstNamedChild;
  return first;
}
