// <!-- ssg-ignore CODE --> silences the block after it. MDX writes {/* ssg-ignore CODE */}, MyST % ssg-ignore CODE, and
// reStructuredText .. ssg-ignore CODE.
import type { Diagnostic } from "../../base/diagnostics.js";
import { oncePer } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import type { Sample } from "./sample.js";

interface Silenced {
  /** None stands for all. */
  codes: string[];
  first: number;
  last: number;
}

const MARGIN = String.raw`^[ \t>]*(?:[-*+] +)?`;
const CLOSED_COMMENT = new RegExp(
  String.raw`${MARGIN}(?:<!--|\{/\*)\s*ssg-ignore(?![\w-])(.{0,500}?)(?:-->|\*/\s*\})(.*)$`,
);
const LINE_COMMENT = new RegExp(String.raw`${MARGIN}(?:\.\.|%) ssg-ignore(?![\w-])(.*)$`);
const OTHER_COMMENT = /^[ \t>]*(?:<!--(?!\s*@include).*-->|\{\/\*.*\*\/\})\s*$/;
const BLANK = /^[\s>]*$/;

/** `samples` hold those of `source`. */
export function isSilencedByComment({ code, line = 0 }: Diagnostic, source: Source, samples: Sample[]): boolean {
  const blocks = silencedIn(source, samples).filter(({ first, last }) => line >= first && line <= last);
  return blocks.some(({ codes }) => !codes.length || codes.includes(code));
}

const silencedIn = oncePer((source: Source, samples: readonly Sample[]): Silenced[] => {
  if (!source.text.includes("ssg-ignore")) return [];
  const lines = splitLines(source.text);
  const blocks = samples.filter(({ at, isListing }) => at.source.name === source.name && !isListing);
  const lastLines = new Map(blocks.map(({ place, lastLine }) => [place.line, lastLine]));
  const textOf = (line: number): string => lines[line - 1] ?? "";
  return lines.flatMap((text, index) => {
    const [isComment, words = "", after = ""] = CLOSED_COMMENT.exec(text) ?? LINE_COMMENT.exec(text) ?? [];
    if (!isComment) return [];
    let first = after.trim() ? index + 1 : index + 2;
    // Other tools' comments may stand between.
    const isNoBlock = (line: string): boolean => BLANK.test(line) || OTHER_COMMENT.test(line);
    while (!after.trim() && first < lines.length && isNoBlock(textOf(first))) first++;
    // Prose runs to a blank line or a sample.
    let last = first;
    while (!BLANK.test(textOf(last + 1)) && !lastLines.has(last + 1)) last++;
    // In reStructuredText, a literal block belongs to the paragraph that ends in "::".
    const block = textOf(last).endsWith("::") && !lastLines.has(first) ? last + 2 : first;
    return [{ codes: words.match(/[\w-]+/g) ?? [], first, last: lastLines.get(block) ?? last }];
  });
});
