// Where a missing bracket may belong. A parser would take it in many places, so indentation decides.
import { indentationOf } from "../../../base/text.js";
import { columnsNearEnd, type Mend } from "./mend.js";
import { type Bracket, bracketsIn, CLOSERS } from "./outline.js";

const STARTS_WITH_CLOSER = /^\s*[)\]}]/;
/** What comes before a brace that opens data, and no statements. */
const BEFORE_A_VALUE = /(?:^|[=:,([]|\bdefault|\breturn)\s*$|\w$/;
const ENDS_OPEN = /[([{,=:]\s*$/;

/** Undefined where the brackets are in balance, so that the fault is another. */
export function bracketMends(masked: readonly string[]): Mend[] | undefined {
  const brackets = bracketsIn(masked);
  const amountOf = (char: string): number => brackets.filter((bracket) => bracket.char === char).length;
  const uneven = Object.entries(CLOSERS)
    .map(([opener, closer]) => ({ opener, closer, surplus: amountOf(opener) - amountOf(closer) }))
    .filter(({ surplus }) => surplus !== 0);
  const [kind, another] = uneven;
  if (!kind) return undefined;
  if (uneven.length === 2 && Math.abs(kind.surplus) === 1 && another?.surplus === -kind.surplus)
    return wrongCloserMends(brackets);
  if (another || Math.abs(kind.surplus) > 1) return [];
  const ofKind = brackets.filter(({ char }) => char === kind.opener || char === kind.closer);
  if (kind.surplus < 0) return [...openerMends(masked, kind.opener), ...strayCloserMends(masked, ofKind)];
  return unclosedAmong(ofKind, masked).flatMap((opener) => closerMends(masked, opener));
}

/** The openers whose closer, if they have one, lies beyond what is indented below them. The innermost comes first. */
function unclosedAmong(brackets: readonly Bracket[], masked: readonly string[]): Bracket[] {
  const open: Bracket[] = [];
  const suspects: Bracket[] = [];
  for (const bracket of brackets) {
    const opener = bracket.char in CLOSERS ? void open.push(bracket) : open.pop();
    if (opener && bracket.line > lastLineUnder(opener, masked)) suspects.push(opener);
  }
  return [...suspects, ...open].slice(0, 1);
}

/** The last of the lines that are indented below an opener, or the line after them if it starts with a closer. */
function lastLineUnder({ line }: Bracket, masked: readonly string[]): number {
  const indent = indentationOf(masked[line]);
  let last = line;
  for (let next = line + 1; next < masked.length; next++) {
    const text = masked[next] ?? "";
    if (!text.trim()) continue;
    // The lines of a long string say nothing by their indentation.
    const goesOn = indentationOf(text) > indent || (/^x/.test(text) && /^x+"|^x+$/.test(text));
    const closes = !goesOn && indentationOf(text) === indent && STARTS_WITH_CLOSER.test(text);
    if (goesOn || closes) last = next;
    if (!goesOn && !(closes && /[([{]\s*$/.test(text))) break;
  }
  return last;
}

function closerMends(masked: readonly string[], opener: Bracket): Mend[] {
  const closer = CLOSERS[opener.char] as string;
  const fault = `a \`${closer}\` is missing`;
  const at = (line: number, column: number, inserted = closer): Mend => ({ line, column, inserted, fault });
  const nearEndOf = (line: number): Mend[] =>
    columnsNearEnd(masked[line] ?? "")
      .filter((column) => line > opener.line || column > opener.column)
      .filter((column) => !ENDS_OPEN.test(masked[line]?.slice(0, column) ?? ""))
      .map((column) => at(line, column));
  const last = lastLineUnder(opener, masked);
  const [first = "", lastText = "", nextText = ""] = [masked[opener.line], masked[last], masked[last + 1]];
  const inside = first.slice(opener.column + 1).trim();
  const opensBody = opener.char === "{" && !BEFORE_A_VALUE.test(first.slice(0, opener.column));
  const isAtTheEnd = masked.slice(last + 1).every((text) => !text.trim());
  // As in `start(;` or `items = [`, with nothing indented below.
  const mayBeEmpty = inside
    ? /^[,;:)\]}]/.test(inside)
    : last === opener.line && !opensBody && (opener.char === "(" || !isAtTheEnd);
  if (mayBeEmpty) return [at(opener.line, opener.column + 1)];
  if (inside) return [...nearEndOf(last), ...(last > opener.line ? nearEndOf(opener.line) : [])];
  if (last === opener.line) return [];

  const indent = first.slice(0, indentationOf(first));
  if (indentationOf(lastText) === indent.length) return [at(last, indent.length), ...nearEndOf(last)];
  if (/^\s*[,;]/.test(nextText)) return [at(last + 1, indentationOf(nextText))];
  // A sample that stops in the middle of a function or a class shows only its start, and is meant to.
  if (opensBody && isAtTheEnd) return [];
  const onItsOwnLine = ["", ",", ";"].map((after) =>
    at(last, lastText.trimEnd().length, `\n${indent}${closer}${after}`),
  );
  return [...onItsOwnLine, ...nearEndOf(last)];
}

/** At the end of a line that opens nothing, though what follows is indented up to a closer. */
function openerMends(masked: readonly string[], opener: string): Mend[] {
  return masked.flatMap((text, line) => {
    if (!text.trim() || /[([{,;]\s*$/.test(text) || indentationOf(masked[line + 1]) <= indentationOf(text)) return [];
    const last = masked[lastLineUnder({ char: opener, line, column: 0 }, masked)] ?? "";
    if (indentationOf(last) !== indentationOf(text) || !last.trimStart().startsWith(CLOSERS[opener] as string))
      return [];
    const inserted = opener === "(" || (/[\w\]]\s*$/.test(text) && opener === "[") ? opener : ` ${opener}`;
    return [{ line, column: text.trimEnd().length, inserted, fault: `a \`${opener}\` is missing` }];
  });
}

/** The first closer that is of another kind than what it closes. */
function wrongCloserMends(brackets: readonly Bracket[]): Mend[] {
  const expected: string[] = [];
  for (const { char, line, column } of brackets) {
    const closer = CLOSERS[char];
    const inserted = closer ? void expected.push(closer) : expected.pop();
    if (inserted && inserted !== char)
      return [{ line, column, inserted, replaces: true, fault: `a \`${char}\` stands for a \`${inserted}\`` }];
  }
  return [];
}

/** One of a doubled closer. A closer on a line of its own may belong to code that the sample leaves out. */
function strayCloserMends(masked: readonly string[], ofKind: readonly Bracket[]): Mend[] {
  // The end of something longer starts further in than it ends.
  const isWhole = indentationOf(masked.find((text) => text.trim())) === 0;
  return ofKind.flatMap(({ char, line, column }) => {
    const text = masked[line] ?? "";
    const isDoubled = !(char in CLOSERS) && text[column - 1] === char && text[column + 1] !== char;
    const inLine = ofKind.filter((other) => other.line === line);
    const openers = inLine.filter((other) => other.char in CLOSERS).length;
    const closesNothingAbove = char === "}" || !/[([,]\s*$/.test(masked[line - 1] ?? "");
    const isOneTooMany = openers
      ? inLine.length === openers * 2 + 1 && closesNothingAbove
      : isWhole && !indentationOf(text);
    return isDoubled && isOneTooMany ? { line, column, fault: `there is a stray \`${char}\`` } : [];
  });
}
