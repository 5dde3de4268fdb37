// JSDoc and TSDoc comments, as text. What their tags mean is for whoever shows them.

import type { Node } from "@vscode/tree-sitter-wasm";
import { dedented, withoutFirst } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import type { Doc } from "../declarations.js";
import { docOf, linesBetween } from "../doc-lines.js";

const ABOUT_THE_FILE = /@(?:packageDocumentation|module|file|fileoverview|license)\b/;
const STAR = /^[ \t]*\*(?!\*\S) ?/;

/** The last doc comment before a node. Other comments, such as a linter's, and decorators may lie between. */
export function docBefore(source: Source, node: Node): Doc | undefined {
  for (let before = node.previousSibling; before; before = before.previousSibling) {
    if (before.type !== "comment" && before.type !== "decorator") break;
    if (isDoc(before.text)) return ABOUT_THE_FILE.test(before.text) ? undefined : docIn(source, before);
  }
  return undefined;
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
  return ["internal", "private"].filter((tag) => new RegExp(`(?:^|\\s)@${tag}(?:\\s|$)`).test(doc?.text ?? ""));
}

function isDoc(text: string): boolean {
  return text.startsWith("/**") && text !== "/**/";
}

function docIn(source: Source, comment: Node): Doc | undefined {
  const [first, ...rest] = linesBetween(source, comment.startIndex + "/**".length, comment.endIndex - "*/".length);
  if (!first) return undefined;
  const hasStars = rest.some(({ text }) => STAR.test(text));
  const margin = (text: string): number => (STAR.exec(text) ?? /^\s*/.exec(text))?.[0].length ?? 0;
  const others = hasStars ? rest.map((line) => withoutFirst(line, margin(line.text))) : rest;
  return docOf(source, [withoutFirst(first, first.text.search(/\S|$/)), ...dedented(others)]);
}
