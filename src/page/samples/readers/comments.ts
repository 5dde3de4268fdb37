// The code in a source file's doc comments. Each is read as the API reference reads it, into sections of Markdown.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { type Doc, type DocLine, linesOfDoc } from "../../../code/packages/doc-lines.js";
import { docAbove } from "../../../code/packages/go/comments.js";
import { docstringIn } from "../../../code/packages/python/strings.js";
import { docBefore, docOfFile } from "../../../code/packages/typescript/comments.js";
import { withScriptTree } from "../../../code/packages/typescript/parse.js";
import { descendantsOf, partsOf, withTree } from "../../../code/symbols/trees.js";
import { isTable, type Section } from "../../api/comments/comment.js";
import { readGoComment } from "../../api/comments/go.js";
import { readJsDoc } from "../../api/comments/jsdoc.js";
import { mappedText } from "../../api/comments/lines.js";
import { readDocstring } from "../../api/comments/python.js";
import { hasFences } from "../../markdown/extension.js";
import { DEFAULT_SYNTAX } from "../../markdown/syntax.js";
import type { FenceRecord } from "../../reader/reader.js";
import { fencesInMarkdown } from "./markdown.js";

export function readScript(source: Source): FenceRecord[] {
  if (!source.text.includes("@example") && !hasFences(source.text)) return [];
  const isTypeScript = /\.[cm]?tsx?$/i.test(source.name);
  const docs = withScriptTree(source.text, !/ts$/i.test(source.name), (root) => {
    const after = descendantsOf(root, "comment").flatMap(({ nextSibling }) => nextSibling ?? []);
    const documented = after.filter(({ type }) => type !== "comment");
    return [docOfFile(source, root), ...documented.map((node) => docBefore(source, node))];
  });
  return fencesInDocs(docs, (lines) => readJsDoc(lines, isTypeScript ? "ts" : "js"));
}

export function readPython(source: Source): FenceRecord[] {
  const docstringsIn = (root: Node): (Doc | undefined)[] =>
    descendantsOf(root, "expression_statement").map((statement) => docstringIn(source, statement));
  return fencesInDocs(withTree("python", source.text, docstringsIn), (lines) =>
    readDocstring(lines, "auto", DEFAULT_SYNTAX),
  );
}

export function readGo(source: Source): FenceRecord[] {
  const docs = withTree("go", source.text, (root) => partsOf(root).map((node) => docAbove(source, node)));
  return fencesInDocs(docs, (lines) => readGoComment(lines, () => false));
}

function fencesInDocs(docs: readonly (Doc | undefined)[], read: (lines: DocLine[]) => Section[]): FenceRecord[] {
  // A decorator and its declaration have the same comment.
  const byStart = new Map(docs.flatMap((doc) => (doc ? [[doc.lineStarts[0] ?? 0, doc] as const] : [])));
  return [...byStart].flatMap(([offset, comment]) => {
    const { source } = comment;
    const passages = read(linesOfDoc(comment)).flatMap((section) =>
      isTable(section) ? section.items.map(({ lines }) => lines) : [section.lines],
    );
    return passages
      .flatMap((lines) => (lines.length ? fencesInMarkdown(mappedText(lines, source, { source, offset })) : []))
      .map((fence) => ({ ...fence, comment }))
      .sort((a, b) => a.at.offset - b.at.offset);
  });
}
