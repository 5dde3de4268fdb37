// The program that a fence stands for. It has the fence's lines one for one, so that errors can name them.
import { splitLines } from "../base/text.js";
import { withCodeMarks } from "../listings/marks.js";
import type { FenceRecord } from "../reader/reader.js";
import { hiddenRustLines } from "../snippets/hidden-lines.js";
import { isSameLanguage } from "./fence-languages.js";

/** Hidden lines lose the sign that hides them, and a line that is marked as removed does not run. */
export function programOf(fence: FenceRecord): string {
  const lines = withCodeMarks(unhidden(fence).map((text, index) => ({ text, number: index + 1 })));
  return lines.map(({ text, mark }) => (mark === "removed" ? "\n" : `${text}\n`)).join("");
}

function unhidden({ code, language, options }: FenceRecord): string[] {
  const lines = splitLines(code);
  const sign = options.get("hidelines");
  if (sign) return lines.map((line) => (line.trimStart().startsWith(sign) ? line.replace(sign, "") : line));
  return isSameLanguage(language, "rust") ? hiddenRustLines(lines).map(({ text }) => text) : lines;
}
