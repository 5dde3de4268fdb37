// Python's string literals: docstrings, and the names in __all__.
import type { Node } from "@vscode/tree-sitter-wasm";
import { dedented, withoutFirst } from "../../../base/lines.js";
import { lastAtOrBefore, type Source, startsOfLines } from "../../../base/source.js";
import { type MaybeNode, partsOf } from "../../symbols/trees.js";
import { type Doc, type DocLine, docOf, indentOf, isBlank, linesBetween, textOfDoc } from "../doc-lines.js";

// Bytes and f-strings are no docstrings.
const OPENING = /^([rRuU]?)("""|'''|"|')/;
const ESCAPE = /\\(?:([\\'"nt])|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}))/g;
const ESCAPED: Record<string, string> = { n: "\n", t: "\t" };
const HEADING = /^[A-Z]\w+(?: \w+)?:\s*$/;
const DOC_COMMENT = /^\s*#:/;

/** The value of a literal, or of several side by side. */
export function stringIn(source: Source, node: MaybeNode): string | undefined {
  const lines = linesOf(source, node);
  return lines && textOfDoc(lines);
}

/** The docstring that a statement is. */
export function docstringIn(source: Source, statement: Node | undefined): Doc | undefined {
  return statement?.type === "expression_statement" ? docInString(source, statement.firstNamedChild) : undefined;
}

/** A literal's value, cleaned as `inspect.cleandoc` does, except that what hangs below an "Args:" stays indented. */
export function docInString(source: Source, node: MaybeNode): Doc | undefined {
  const [written, ...rest] = linesOf(source, node) ?? [];
  if (!node || !written) return undefined;
  const first = withoutFirst(written, indentOf(written));
  const margin = { text: `${" ".repeat(node.startPosition.column)}${first.text}`, offset: 0 };
  const hangs = HEADING.test(first.text) && rest.every((line) => isBlank(line) || indentOf(line) >= indentOf(margin));
  return docOf(source, [first, ...(hangs ? dedented([margin, ...rest]).slice(1) : dedented(rest))]);
}

/** Sphinx's comments for an assignment: lines above it that start with "#:", or one at its end. */
export function docCommentOf(source: Source, { startPosition, endIndex }: Node): Doc | undefined {
  const starts = startsOfLines(source);
  const lineAt = (offset: number): DocLine => ({ text: source.text.slice(offset, endOfLine(offset)), offset });
  const endOfLine = (offset: number): number => (starts[lastAtOrBefore(starts, offset) + 1] ?? Infinity) - 1;
  const above: DocLine[] = [];
  for (let row = startPosition.row - 1; row >= 0; row--) {
    const line = lineAt(starts[row] as number);
    if (!DOC_COMMENT.test(line.text)) break;
    above.push(line);
  }
  const lines = above.length ? above.reverse() : [lineAt(endIndex)].filter(({ text }) => DOC_COMMENT.test(text));
  return docOf(source, dedented(lines.map((line) => withoutFirst(line, line.text.indexOf("#:") + 2))));
}

/** Sphinx's and pdoc's ways to keep a name out of a reference. */
export function labelsIn(doc: Doc | undefined): string[] {
  return doc && /(?:^|\s):meta private:|^\s*@private\b/m.test(doc.text) ? ["internal"] : [];
}

function linesOf(source: Source, node: MaybeNode): DocLine[] | undefined {
  if (node?.type === "parenthesized_expression") return linesOf(source, partsOf(node)[0]);
  if (node?.type === "concatenated_string") return joined(partsOf(node).map((part) => linesOf(source, part) ?? []));
  if (node?.type !== "string") return undefined;
  const { startIndex, endIndex } = node;
  const [opening, prefix = "", quotes = ""] = OPENING.exec(source.text.slice(startIndex, startIndex + 4)) ?? [];
  if (!opening) return undefined;
  const lines = linesBetween(source, startIndex + opening.length, endIndex - quotes.length);
  return prefix.toLowerCase() === "r" ? lines : withoutEscapes(lines);
}

/** Each part goes on where the one before it ends. */
function joined(parts: DocLine[][]): DocLine[] {
  const lines: DocLine[] = [];
  for (const [first, ...rest] of parts) {
    const last = lines.pop();
    if (first) lines.push(last?.text ? { text: last.text + first.text, offset: last.offset } : first, ...rest);
    else if (last) lines.push(last);
  }
  return lines;
}

function withoutEscapes(lines: DocLine[]): DocLine[] {
  const parts: DocLine[][] = [[]];
  for (const { text, offset } of lines) {
    const goesOn = text.replaceAll("\\\\", "").endsWith("\\");
    const value = (goesOn ? text.slice(0, -1) : text).replace(ESCAPE, (_, sign, byte, unit, point) =>
      sign ? (ESCAPED[sign] ?? sign) : String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16)),
    );
    for (const line of value.split("\n")) parts.at(-1)?.push({ text: line, offset });
    if (goesOn) parts.push([]);
  }
  return joined(parts);
}
