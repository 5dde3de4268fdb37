// Whether code holds what prose mentions, by more than chance.
import { escapePattern, onOneLine } from "../../../base/text.js";
import type { Line } from "../../../code/snippets/lines.js";
import type { Mention } from "./mentions.js";

type Lines = readonly Line[];

const NUMBER_IN_CODE = /(?<![\p{L}\d_.])\d+(?:\.\d+)*/gu;
const WORD_CHARACTER = /[\p{L}\d_]/u;
/** The gutter of a compiler's message, and a place such as "main.rs:12:5". */
const LINE_NUMBER = /^\s*\d+\s*\||:\d+:\d+|\bline \d+/;
const BUILT_IN_TYPE = /^(?:array|bool|bytes|dict|float|int|list|map|object|set|slice|str|string|tuple)$/i;

/** `code` has single spaces. A part of a longer word or number does not count. */
export function holds(code: string, { kind, text }: Pick<Mention, "kind" | "text">): boolean {
  if (kind === "number") return code.includes(text) && numbersIn(code).includes(text);
  const joins = (one = "", other = ""): boolean => WORD_CHARACTER.test(one) && WORD_CHARACTER.test(other);
  const wanted = wantedFor(text);
  for (let at = code.indexOf(wanted); at >= 0; at = code.indexOf(wanted, at + 1)) {
    if (!joins(code[at - 1], wanted[0]) && !joins(wanted.at(-1), code[at + wanted.length])) return true;
  }
  return false;
}

function numbersIn(code: string): string[] {
  return code.match(NUMBER_IN_CODE) ?? [];
}

/** The number that a listing has now where it had the mentioned one, in a line that is otherwise the same. */
export function replacementOf(
  mention: Mention,
  old: Lines,
  present: Lines,
): { number: string; line: string } | undefined {
  for (const { text } of old) {
    const place = numbersIn(text).indexOf(mention.text);
    if (place < 0 || LINE_NUMBER.test(text) || !mayBeMeant(mention, text)) continue;
    const isNew = (line: Line): boolean => !old.some((other) => other.text.trim() === line.text.trim());
    const successor = present.find((line) => shapeOf(line.text) === shapeOf(text) && isNew(line));
    const number = successor && numbersIn(successor.text)[place];
    // Prose that has both numbers tells of the change.
    if (number && !numbersIn(mention.context).includes(number)) return { number, line: successor.text.trim() };
  }
  return undefined;
}

/**
 * Whether an edit was aimed at a span: it put something else in its place, or did nothing but take lines out.
 * In a listing that is written anew, any word may go by the way.
 */
export function wasSingledOut(mention: Mention, old: Lines, present: Lines): boolean {
  const before = old.map(({ text }) => onOneLine(text));
  const known = new Set(before);
  const added = present.map(({ text }) => onOneLine(text)).filter((text) => text && !known.has(text));
  const replaces = (line: string, other: string): boolean => {
    const pieces = line.split(wantedFor(mention.text));
    return other.startsWith(pieces[0] ?? "") && other.endsWith(pieces.at(-1) ?? "") && pieces.join("").length > 2;
  };
  return !added.length || before.some((line) => holds(line, mention) && added.some((other) => replaces(line, other)));
}

/** Whether the code has only a method of a span's name, while the prose means a type: "the rows come as a `list`". */
export function isOnlyANamesake({ text, context }: Mention, lines: Lines): boolean {
  const asNoun = new RegExp(`\\b(?:an?|type|of|into|as) \`${escapePattern(text)}\`(?! (?:method|function|call))`, "i");
  const withoutCalls = lines.map((line) => line.text.replaceAll(`.${text}(`, ".(")).join(" ");
  const meansType = /^\w+$/.test(text) && (BUILT_IN_TYPE.test(text) || asNoun.test(context));
  return meansType && !context.includes(`\`${text}\` method`) && !holds(withoutCalls, { kind: "span", text });
}

/** Prose writes `save()` for a function, whatever it takes. */
function wantedFor(span: string): string {
  return /^[\w.:]+\(\)$/.test(span) ? span.slice(0, -2) : span;
}

/** A line without its numbers and its spaces. */
function shapeOf(line: string): string {
  return line.replace(NUMBER_IN_CODE, "0").replace(/\s+/g, "");
}

/** One digit is anywhere by chance, so the prose must also share a word with the line: "3 retries", "retries = 3". */
function mayBeMeant({ text, context }: Mention, line: string): boolean {
  if (text.length > 1) return true;
  const words = line.match(/\p{Lu}?\p{Ll}{4,}|\p{Lu}{4,}/gu) ?? [];
  return words.some((word) => context.toLowerCase().includes(word.toLowerCase().slice(0, 4)));
}
