// Small operations on text that every stage needs.
import { lazy } from "./lazy.js";

const levenshtein = lazy<typeof import("fastest-levenshtein")>("fastest-levenshtein");
const entities = lazy<typeof import("entities/decode")>("entities/decode");

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const UNESCAPES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"' };

export function escapeHtml(text: string): string {
  return /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (char) => ESCAPES[char] as string) : text;
}

/** Escapes for an element's content, where quotes need nothing. */
export function escapeText(text: string): string {
  // The highlighter calls this for every token, and on so short a text a loop is quicker than a pattern.
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === "&" || char === "<" || char === ">")
      return text.replace(/[&<>]/g, (found) => ESCAPES[found] as string);
  }
  return text;
}

export function unescapeHtml(html: string): string {
  if (!html.includes("&")) return html;
  if (/&(?!(?:amp|lt|gt|quot);)/.test(html)) return entities().decodeHTML(html);
  return html.replace(/&\w+;/g, (entity) => UNESCAPES[entity] as string);
}

/** A file's lines, without their ends. */
export function splitLines(text: string): string[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function indentationOf(line = ""): number {
  return line.length - line.trimStart().length;
}

/** Editors strip the space at the ends of lines, and no reader can see it. So it counts in no output. */
export function visible(text: string): string {
  const lines = text.trimEnd().split("\n");
  return lines.map((line) => line.trimEnd()).join("\n");
}

export function onOneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** A set that is written as words with spaces between. */
export function setOf(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

export function nearest(name: string, candidates: Iterable<string>, most = 1): string[] {
  const wanted = name.toLowerCase().slice(0, 200);
  const tolerance = Math.max(2, Math.floor(wanted.length / 3));
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, distance: levenshtein().distance(wanted, candidate.toLowerCase()) }))
    .filter(({ distance }) => distance <= tolerance && distance < Math.max(wanted.length, 1))
    .sort((a, b) => a.distance - b.distance || compareText(a.candidate, b.candidate))
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export function didYouMean(name: string, candidates: Iterable<string>, most = 1): string | undefined {
  const near = nearest(name, candidates, most);
  return near.length ? `did you mean ${near.map((candidate) => `"${candidate}"`).join(" or ")}?` : undefined;
}

/** A hint that offers the nearest names or, where none is near, the first few of all. */
export function suggest(name: string, candidates: Iterable<string>, what: string, most = 1): string {
  const all = [...new Set(candidates)];
  return didYouMean(name, all, most) ?? (all.length ? `the ${what} are: ${listSome(all, 24)}` : `there are no ${what}`);
}

export function listSome(items: readonly (string | number)[], most: number): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function withCapital(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Orders by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A key that sorts "ch2" before "Ch10" and "été" beside "ete", in every locale. */
export function naturalKey(name: string): string {
  const plain = /[^ -~]/.test(name) ? name.normalize("NFD").replace(/\p{M}/gu, "") : name;
  return `${plain.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, "0"))}\0${name}`;
}

export function sortedBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ item }) => item);
}

/** The source of a pattern that matches just this text. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The source of a pattern that matches any of these. */
export function anyOf(...patterns: RegExp[]): string {
  return patterns.map(({ source }) => source).join("|");
}

/** What a pattern with the flag "y" matches at an offset, or one with "g" from there on. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** A character as JavaScript and JSON escape it: \u00e9. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
