// How each of CommonMark's and GitHub's blocks starts. A function that takes a line wants it without its indentation.
import { matchAt } from "../../../base/text.js";

export const HEADING = /^#{1,6}(?:[ \t]|$)/;
/** The "===" or "---" that makes a heading of the paragraph above. */
export const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
export const THEMATIC_BREAK = /^(?:(?:\*[ \t]*){3,}|(?:-[ \t]*){3,}|(?:_[ \t]*){3,})$/;
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/s;
/** ```py title="The `Cart` class". To CommonMark that is no fence, so its closing line would open one. */
const FENCE_WITH_CODE_IN_OPTION = /^`{3,}(?!.*```)(?=[^`"]*(?:="[^"]*"[^`"]*)+$)/;
const FENCE_ALONE = /\n {0,3}(`{3,}|~{3,})[ \t]*(?![^\n])/g;
const LIST_MARKER = /^(?:[-*+]|\d{1,9}[.)])(?=[ \t]|$)/;
export const FOOTNOTE_MARKER = /^\[\^[^\s[\]]+\]:/;
const RULE_CELL = /^[ \t]*:?-+:?[ \t]*$/;
const CODE_SPAN = /(?<![`\\])(`{1,3})(?!`).{1,500}?(?<!`)\1(?!`)/g;
const CELL_BORDER = /(?<!\\)\|/;

const BLOCK_ELEMENTS =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|" +
  "fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|" +
  "menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|" +
  "track|ul";
const RAW_ELEMENTS = "pre|script|style|textarea";
const ATTRIBUTE_VALUE = String.raw`[^\s"'=<>\x60]+|'[^']*'|"[^"]*"`;
const ATTRIBUTE = String.raw`\s+[a-z_:][\w.:-]*(?:\s*=\s*(?:${ATTRIBUTE_VALUE}))?`;
/** <a href="x"> or </a> */
export const HTML_TAG: string = String.raw`<[a-z][a-z\d-]*(?:${ATTRIBUTE})*\s*/?>|</[a-z][a-z\d-]*\s*>`;
const LONE_TAG = new RegExp(`^(?:${HTML_TAG})[ \\t]*$`, "i");

const HTML_BLOCKS: { opener: RegExp; closer?: RegExp }[] = [
  { opener: new RegExp(`^<(?:${RAW_ELEMENTS})(?:[ \\t>]|$)`, "i"), closer: new RegExp(`</(?:${RAW_ELEMENTS})>`, "i") },
  { opener: /^<!--/, closer: /-->/ },
  { opener: /^<\?/, closer: /\?>/ },
  { opener: /^<![a-z]/i, closer: />/ },
  { opener: /^<!\[CDATA\[/, closer: /\]\]>/ },
  { opener: new RegExp(`^</?(?:${BLOCK_ELEMENTS})(?:[ \\t]|/?>|$)`, "i") },
];

export function fenceOf(line: string): string | undefined {
  return (FENCE.exec(line) ?? FENCE_WITH_CODE_IN_OPTION.exec(line))?.[0];
}

/** Whether a line is nothing but the character of `marker`, at least as many times. */
export function closes(marker: string, line: string): boolean {
  if (!line.startsWith(marker)) return false;
  let length = marker.length;
  while (line[length] === marker[0]) length++;
  return !/[^ \t]/.test(line.slice(length));
}

/** The end of the last line before the one that closes a fence outside all containers, or -1. */
export function bodyEndOf(fence: string, text: string, from: number): number {
  for (let found = matchAt(FENCE_ALONE, text, from); found; found = FENCE_ALONE.exec(text)) {
    if (found[1]?.startsWith(fence)) return found.index;
  }
  return -1;
}

/** Only a list that has text and starts at 1 may interrupt a paragraph. */
export function listMarkerOf(line: string, interruptsParagraph: boolean): string | undefined {
  const marker = LIST_MARKER.exec(line)?.[0];
  if (!marker || !interruptsParagraph) return marker;
  const hasText = /[^ \t]/.test(line.slice(marker.length));
  const isFirst = marker.length === 1 || Number.parseInt(marker, 10) === 1;
  return hasText && isFirst ? marker : undefined;
}

export function htmlBlockAt(line: string, interruptsText: boolean): { closer?: RegExp } | undefined {
  const known = HTML_BLOCKS.find(({ opener }) => opener.test(line));
  return known ?? (!interruptsText && LONE_TAG.test(line) ? {} : undefined);
}

export function cellsOf(row: string): string[] {
  const cells = row.trim().split(CELL_BORDER);
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The number of columns, if `line` is the rule of a table whose header is `header`. */
export function tableColumns(header: string, line: string, keepsBarsInCode: boolean): number | undefined {
  if (!/[|:]/.test(line)) return undefined;
  const cells = cellsOf(line);
  const isRule = cells.length > 0 && cells.every((cell) => RULE_CELL.test(cell));
  if (!isRule) return undefined;
  const bare = keepsBarsInCode ? header.replace(CODE_SPAN, "code") : header;
  return cellsOf(bare).length === cells.length ? cells.length : undefined;
}
