// A declaration's text without what its comments hold back, however deep in a type or a value that lies.

import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { isHidden } from "../language.js";
import { atMargin, descendantsOf } from "../trees.js";
import { commentOf, commentsBefore } from "./comments.js";

const MAY_HIDE = /@(?:internal|private|hidden|ignore|access|api)\b/;

/** `start` and `end` are offsets in the file, and lie in the node. */
export function publicText(
  source: Source,
  node: Node,
  start: number = node.startIndex,
  end: number = node.endIndex,
): string {
  const { text } = source;
  let kept = "";
  let from = start;
  for (const comment of MAY_HIDE.test(text.slice(start, end)) ? descendantsOf(node, "comment") : []) {
    const subject = comment.startIndex >= from && comment.endIndex <= end ? subjectOf(comment) : undefined;
    if (!subject || !isHidden(commentOf(source, subject))) continue;
    const first = Math.max(from, commentsBefore(subject)[0]?.startIndex ?? from);
    kept += text.slice(from, first).trimEnd().replace(/ ?\|$/, "");
    from = firstOf(subject).endIndex;
    if (text[from] === ";" || text[from] === ",") from++;
  }
  return atMargin(source, node.startIndex, kept + text.slice(from, end));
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
