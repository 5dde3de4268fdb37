// <!-- ssg-ignore CODE --> silences the block after it. MDX, which has no such comments, writes {/* ssg-ignore CODE */}.
import type { Diagnostic } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";

interface Silenced {
  /** None stands for all. */
  codes: string[];
  first: number;
  last: number;
}

const COMMENT = /^[ \t>]*(?:[-*+] +)?(?:<!--|\{\/\*)\s*ssg-ignore(?![\w-])(.{0,500}?)(?:-->|\*\/\s*\})(.*)$/;
const CODE = /gone-name|sample-typo|slid-lines|stale-prose/g;
const FENCE = /^[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})/;
const BLANK = /^[\s>]*$/;

const silencedIn = new WeakMap<Source, Silenced[]>();

export function isSilencedByComment({ code, line = 0 }: Diagnostic, source: Source): boolean {
  if (!source.text.includes("ssg-ignore")) return false;
  return cached(silencedIn, source, () => findSilenced(splitLines(source.text))).some(
    ({ codes, first, last }) => line >= first && line <= last && (!codes.length || codes.includes(code)),
  );
}

function findSilenced(lines: readonly string[]): Silenced[] {
  return lines.flatMap((line, index) => {
    const [isComment, words = "", after = ""] = COMMENT.exec(line) ?? [];
    const codes = words.match(CODE) ?? [];
    // A code that is misspelt must not silence all of them.
    if (!isComment || (!codes.length && words.trim())) return [];
    let start = after.trim() ? index : index + 1;
    while (start > index && start < lines.length && isNoBlock(lines[start] ?? "")) start++;
    return [{ codes, first: start + 1, last: endOfBlock(lines, start) + 1 }];
  });
}

/** Other tools' comments may stand between. */
function isNoBlock(line: string): boolean {
  return BLANK.test(line) || /^[ \t>]*(?:<!--(?!\s*@include).*-->|\{\/\*.*\*\/\})\s*$/.test(line);
}

/** A fence runs to its closing line, and anything else to a blank one or a fence. */
function endOfBlock(lines: readonly string[], start: number): number {
  const marks = FENCE.exec(lines[start] ?? "")?.[1];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (marks && FENCE.exec(line)?.[1]?.startsWith(marks)) return index;
    if (!marks && (BLANK.test(line) || FENCE.test(line))) return index - 1;
  }
  return lines.length - 1;
}
