// The Example functions of a Go test file.
import type { Node } from "@vscode/tree-sitter-wasm";
import { dedented } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import { childText, descendantsOf, partsOf } from "../../symbols/trees.js";
import { type Example, spanOf } from "../declarations.js";
import { docOf, linesBetween } from "../doc-lines.js";
import { docAbove, docIn } from "./comments.js";
import { readOnce } from "./read.js";

const OUTPUT = /^\s*(?:unordered )?output:[ \t]*\n?/i;
// ExamplePoint_Dist_far: what it is an example of, and a suffix that starts in lower case
const NAME = /^Example(?!\p{Ll})(.*?)(?:_(\p{Ll}.*))?$/u;

/** `subject` is "Point.Dist", "Point", or "" for the package. */
export type ExampleOf = Example & { subject: string };

export function examplesIn(source: Source): ExampleOf[] {
  if (!/^func Example/m.test(source.text)) return [];
  return readOnce(source, "Go's examples", (root) => partsOf(root).flatMap((node) => exampleOf(source, node) ?? []));
}

function exampleOf(source: Source, node: Node): ExampleOf | undefined {
  const [name, subject = "", suffix = ""] = NAME.exec(childText(node, "name") ?? "") ?? [];
  const body = node.type === "function_declaration" ? node.childForFieldName("body") : null;
  if (!name || !body || childText(node, "parameters") !== "()") return undefined;
  const last = lastComments(source, body);
  const comment = docIn(source, last)?.text ?? "";
  const hasOutput = OUTPUT.test(comment);
  const end = hasOutput ? (last[0] as Node).startIndex : body.endIndex - 1;
  const code = docOf(source, dedented(linesBetween(source, body.startIndex + 1, end)));
  return {
    name,
    subject: subject.replace("_", "."),
    suffix,
    doc: docAbove(source, node),
    code: code ?? { text: "", source, lineStarts: [body.startIndex + 1] },
    output: hasOutput ? comment.replace(OUTPUT, "") : undefined,
    span: spanOf(source, node),
  };
}

/** The last run of comments on lines that follow each other. */
function lastComments({ text }: Source, body: Node): Node[] {
  const comments = descendantsOf(body, "comment");
  const isApart = (comment: Node, index: number): boolean =>
    !/^\n[ \t]*$/.test(text.slice(comments[index - 1]?.endIndex ?? comment.startIndex, comment.startIndex));
  return comments.slice(Math.max(0, comments.findLastIndex(isApart)));
}
