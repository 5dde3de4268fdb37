// The program that a fence stands for. It has the fence's lines one for one, so that errors can name them.
import { splitLines } from "../../base/text.js";
import { hiddenRustLines, withoutPrefixes } from "../../code/snippets/hidden-lines.js";
import { withCodeMarks } from "../../page/listings/marks.js";
import { hiddenLinePrefixOf } from "../../page/listings/spellings/fence.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { isSameLanguage } from "./fence-languages.js";

/** Hidden lines lose the sign that hides them, and a line that is marked as removed does not run. */
export function programOf(fence: FenceRecord, dialect: Dialect): string {
  return withoutCodeMarks(unhidden(fence, dialect));
}

export function withoutCodeMarks(written: readonly string[]): string {
  const numbered = written.map((text, index) => ({ text, number: index + 1 }));
  return withCodeMarks(numbered, true)
    .map(({ text, mark }) => (mark === "removed" ? "\n" : `${text}\n`))
    .join("");
}

function unhidden(fence: FenceRecord, dialect: Dialect): string[] {
  const sign = hiddenLinePrefixOf(fence, dialect);
  if (sign) return splitLines(withoutPrefixes(fence.code, sign));
  const lines = splitLines(fence.code);
  const isRust = isSameLanguage(fence.language, "rust");
  return isRust && dialect.hidesRustLines ? hiddenRustLines(lines).map(({ text }) => text) : lines;
}
