// The program that a fence stands for. It has the fence's lines one for one, so that errors can name them.
import { splitLines } from "../base/text.js";
import type { Dialect } from "../dialects/dialect.js";
import { withCodeMarks } from "../listings/marks.js";
import { hiddenLinePrefixOf } from "../listings/spellings/fence.js";
import type { FenceRecord } from "../reader/reader.js";
import { hiddenRustLines, withoutPrefixes } from "../snippets/hidden-lines.js";
import { isSameLanguage } from "./fence-languages.js";

/** Hidden lines lose the sign that hides them, and a line that is marked as removed does not run. */
export function programOf(fence: FenceRecord, dialect: Dialect): string {
  const lines = withCodeMarks(unhidden(fence, dialect).map((text, index) => ({ text, number: index + 1 })));
  return lines.map(({ text, mark }) => (mark === "removed" ? "\n" : `${text}\n`)).join("");
}

function unhidden(fence: FenceRecord, dialect: Dialect): string[] {
  const sign = hiddenLinePrefixOf(fence, dialect);
  if (sign) return splitLines(withoutPrefixes(fence.code, sign));
  const lines = splitLines(fence.code);
  const isRust = isSameLanguage(fence.language, "rust");
  return isRust && dialect.hidesRustLines ? hiddenRustLines(lines).map(({ text }) => text) : lines;
}
