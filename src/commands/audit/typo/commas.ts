// Where a comma may be missing, or one too many.
import type { Mend } from "./mend.js";
import { type Bracket, openAtLineEnds } from "./outline.js";
import { isJson } from "./parsing.js";

const ENDS_IN_VALUE = /[\w"')\]}]$/;
const STARTS_VALUE = /^\s*(?:[\w"'([{$@&*-]|\.\.\.|\.\w+ =)/;
/** `name: value`, `"name": value`, `name() {` or an arm of a match. */
const MEMBER = /^\s*(?:[\w$]+|"x*")\??\s*:(?!:)|=>|^\s*(?:async )?[\w$]+\([^()]*\) \{/;
/** Not after "[", which in a signature such as `open(file[, mode])` marks what is optional. */
const COMMA_AFTER_NOTHING = /(?<=[,({] ?),/g;
/** Between two values of JSON. */
const GAP = /(?<=["\d\]}]|true|false|null)(?= +["\d[{]|(?<=[\]}])[[{])/g;

export function commaMends(masked: readonly string[], language: string): Mend[] {
  const open = openAtLineEnds(masked);
  const listsWithCommas = new Set(open.filter((_, line) => masked[line]?.trimEnd().endsWith(",")));
  return masked.flatMap((written, line) => {
    const text = written.trimEnd();
    const stray = (column: number): Mend => ({ line, column, fault: "there is a stray comma" });
    const missing = (column: number): Mend => ({ line, column, inserted: ",", fault: "a comma is missing" });
    const mends = Array.from(text.matchAll(COMMA_AFTER_NOTHING), ({ index }) => stray(index));
    if (isJson(language)) mends.push(...Array.from(text.matchAll(/,(?= *[\]}])/g), ({ index }) => stray(index)));
    if (isJson(language)) mends.push(...Array.from(text.matchAll(GAP), ({ index }) => missing(index)));
    if (!text) return mends;

    const bracket = open[line];
    const next = nextLineOf(masked, line);
    // A blank line after the last comma stands for what is left out or removed.
    if (bracket && text.endsWith(",") && next === masked[line + 1]) mends.push(stray(text.length - 1));
    // In a block, a comma would only stand in for a semicolon. Outside any bracket, the lines may be alternatives.
    const isList = listsWithCommas.has(bracket) || (bracket && (bracket.char !== "{" || MEMBER.test(next)));
    if (isList && ENDS_IN_VALUE.test(text) && STARTS_VALUE.test(next)) mends.push(missing(text.length));
    // Go wants one after the last item too, where the closer has a line to itself.
    const endsList =
      language === "go" && bracket && /^\s*[)}]/.test(next) && (bracket.char === "(" || isLiteral(masked, bracket));
    if (endsList && ENDS_IN_VALUE.test(text)) mends.push(missing(text.length));
    return mends;
  });
}

/** Go writes `Point{`, and `func f() {`. */
function isLiteral(masked: readonly string[], { line, column }: Bracket): boolean {
  return !/(?:\)|\w )$/.test(masked[line]?.slice(0, column).replace(/\) $/, ")") ?? "");
}

function nextLineOf(lines: readonly string[], line: number): string {
  let next = line + 1;
  while (next < lines.length && !lines[next]?.trim()) next++;
  return lines[next] ?? "";
}
