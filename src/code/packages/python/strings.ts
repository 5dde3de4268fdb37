// Python's string literals: docstrings, and the names in __all__.

import type { Node } from "@vscode/tree-sitter-wasm";
import { dedented, withoutFirst } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import type { Doc, DocLine } from "../declarations.js";
import { docOf, linesBetween } from "../doc-lines.js";
import { partsOf } from "../trees.js";

// Bytes and f-strings are no docstrings.
const OPENING = /^([rRuU]?)("""|'''|"|')/;
const ESCAPE = /\\(?:([\\'"nt])|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5}))/g;
const ESCAPED: Record<string, string> = { n: "\n", t: "\t" };

/** The value of a literal, or of several side by side. */
export function stringIn(source: Source, node: Node | null | undefined): string | undefined {
  return linesOf(source, node)
    ?.map(({ text }) => text)
    .join("\n");
}

/** The docstring that a statement is, cleaned as `inspect.cleandoc` does. */
export function docstringIn(source: Source, statement: Node | undefined): Doc | undefined {
  if (statement?.type !== "expression_statement") return undefined;
  const [first, ...rest] = linesOf(source, statement.firstNamedChild) ?? [];
  if (!first) return undefined;
  return docOf(source, [withoutFirst(first, first.text.length - first.text.trimStart().length), ...dedented(rest)]);
}

function linesOf(source: Source, node: Node | null | undefined): DocLine[] | undefined {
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
