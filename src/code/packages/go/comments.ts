// Go's doc comments, and declarations as go/doc prints them.
import type { Node, Tree } from "@vscode/tree-sitter-wasm";
import { oncePer } from "../../../base/lazy.js";
import { withoutFirst } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import { atMargin, descendantsOf } from "../../symbols/trees.js";
import { type Doc, type DocLine, docOf, linesBetween } from "../doc-lines.js";

// //go:generate, //nolint:all, //line a.go:1
const DIRECTIVE = /^\/\/(?:[a-z0-9]+:[a-z0-9]|line |export |extern )/;

export function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** The last comment that ends on each line. Asking a node for its sibling would take as long as there are siblings. */
const commentsByRow = oncePer(
  (tree: Tree) => new Map(descendantsOf(tree.rootNode, "comment").map((comment) => [comment.endPosition.row, comment])),
);

function opensItsLine({ text }: Source, { startIndex, startPosition }: Node): boolean {
  return !text.slice(startIndex - startPosition.column, startIndex).trim();
}

/** The comments on the lines right above a node. */
function commentsAbove(source: Source, node: Node): Node[] {
  const byRow = commentsByRow(node.tree);
  const comments: Node[] = [];
  let above = opensItsLine(source, node) ? byRow.get(node.startPosition.row - 1) : undefined;
  for (; above && opensItsLine(source, above); above = byRow.get(above.startPosition.row - 1)) comments.push(above);
  return comments.reverse();
}

function commentBeside({ text }: Source, node: Node): Node[] {
  const next = commentsByRow(node.tree).get(node.endPosition.row);
  return next && next.startIndex >= node.endIndex && !text.slice(node.endIndex, next.startIndex).trim() ? [next] : [];
}

export function docAbove(source: Source, node: Node): Doc | undefined {
  return docIn(source, commentsAbove(source, node));
}

/** A field or a name in a group may have its comment at the end of its line. */
export function docAround(source: Source, node: Node): Doc | undefined {
  return docAbove(source, node) ?? docIn(source, commentBeside(source, node));
}

export function docIn(source: Source, comments: readonly Node[]): Doc | undefined {
  const linesOf = ({ text, startIndex, endIndex }: Node): DocLine[] => {
    if (text.startsWith("/*")) return linesBetween(source, startIndex + 2, endIndex - 2);
    return DIRECTIVE.test(text) ? [] : [withoutFirst({ text, offset: startIndex }, text[2] === " " ? 3 : 2)];
  };
  return docOf(source, comments.flatMap(linesOf));
}

interface Hidden {
  part: Node;
  standIn?: string | undefined;
}

/** A node's text without some of the parts in its brackets, and with a note in their place if one is given. */
export function textWithout(source: Source, whole: Node, hidden: readonly Hidden[], note?: string): string {
  const { text } = source;
  let kept = "";
  let from = whole.startIndex;
  for (const { part, standIn } of hidden) {
    const start = (commentsAbove(source, part)[0] ?? part).startIndex;
    const before = text.slice(from, Math.max(from, start));
    kept += standIn ? before + standIn : before.replace(/(?:\n[ \t]*|(?<=[^ \t]) )$/, "");
    from = (commentBeside(source, part)[0] ?? part).endIndex;
    if (!standIn && text[from] === ";") from++;
  }
  const shown = atMargin(source, whole.startIndex, kept + text.slice(from, whole.endIndex));
  if (!hidden.length) return shown;
  const body = shown
    .slice(0, -1)
    .trimEnd()
    .replace(/\n{3,}/g, "\n\n")
    .replace(/([({])\n\n/, "$1\n");
  return `${body}${note ? `\n\t// ${note}` : ""}\n${shown.at(-1)}`;
}
