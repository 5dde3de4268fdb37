// JSDoc and TSDoc comments, as text, and what they say of who may see a name.
import type { Node } from "@vscode/tree-sitter-wasm";
import { dedented, withoutFirst } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import type { Declaration } from "../declarations.js";
import { type Doc, docOf, linesBetween } from "../doc-lines.js";
import { tagText } from "./tags.js";

const ABOUT_THE_FILE = /@(?:packageDocumentation|module|file|fileoverview|license)\b/;
const FIRST_TELLING_TAG = /[\s*]@(?:(typedef|callback|import)|param|returns?|example)\s/;
/** The compiler takes this tag from any kind of comment. */
const PLAIN_INTERNAL = /^\/[/*]\s*@internal\b/;
const STAR = /^[ \t]*\*(?!\*\S) ?/;

/**
 * The last doc comment before a node, and the labels that its comments give it. Other comments, such as a linter's, and
 * decorators may lie between.
 */
export function commentOf(source: Source, node: Node): Pick<Declaration, "doc" | "labels"> {
  const comments = commentsBefore(node);
  const own = comments.findLast(({ text }) => isDoc(text) && !declaresType(text));
  const doc = own && !ABOUT_THE_FILE.test(own.text) ? docIn(source, own) : undefined;
  return { doc, labels: comments.some(({ text }) => PLAIN_INTERNAL.test(text)) ? ["internal"] : labelsIn(doc) };
}

export function docBefore(source: Source, node: Node): Doc | undefined {
  return commentOf(source, node).doc;
}

function commentsBefore(node: Node): Node[] {
  const comments: Node[] = [];
  for (let before = node.previousSibling; before; before = before.previousSibling) {
    if (before.type === "comment") comments.push(before);
    else if (before.type !== "decorator" && before.type !== "|") break;
  }
  return comments.reverse();
}

/** A function's own comment may end in a `@callback`, but then its parameters have come first. */
function declaresType(comment: string): boolean {
  return FIRST_TELLING_TAG.exec(comment)?.[1] !== undefined;
}

export function docOfFile(source: Source, root: Node): Doc | undefined {
  for (let node = root.firstChild; node && /^(?:comment|hash_bang_line)$/.test(node.type); node = node.nextSibling) {
    const { text } = node;
    if (isDoc(text) && ABOUT_THE_FILE.test(text) && !text.includes("@license")) return docIn(source, node);
  }
  return undefined;
}

/** What a comment's tags say of who may use a name. */
export function labelsIn(doc: Doc | undefined): string[] {
  if (tagText(doc, "internal", "hidden", "ignore") !== undefined) return ["internal"];
  const isPrivate = tagText(doc, "private") !== undefined || tagText(doc, "access", "api")?.startsWith("private");
  return isPrivate ? ["private"] : [];
}

export function isDoc(text: string): boolean {
  return text.startsWith("/**") && text !== "/**/";
}

export function docIn(source: Source, comment: Node): Doc | undefined {
  const [first, ...rest] = linesBetween(source, comment.startIndex + "/**".length, comment.endIndex - "*/".length);
  if (!first) return undefined;
  const hasStars = rest.some(({ text }) => STAR.test(text));
  const margin = (text: string): number => (STAR.exec(text) ?? /^\s*/.exec(text))?.[0].length ?? 0;
  const others = hasStars ? rest.map((line) => withoutFirst(line, margin(line.text))) : rest;
  return docOf(source, [withoutFirst(first, first.text.search(/\S|$/)), ...dedented(others)]);
}
