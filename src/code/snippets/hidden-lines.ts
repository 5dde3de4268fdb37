// The lines that a Rust fence hides behind "# ". A doubled "##" stands for a "#" that shows.
import { cached } from "../../base/lazy.js";
import { anyOf, matchAt, splitLines } from "../../base/text.js";

export interface RustLine {
  /** As the compiler gets it. */
  text: string;
  isHidden: boolean;
}

/** A string or a block comment that is still open at the end of a line. */
interface Open {
  kind: "string" | "comment";
  /** Finds its end, and what could be mistaken for that: an escape, or the start of an inner comment. */
  edge: RegExp;
  /** Rust's block comments nest. */
  depth: number;
}

const HIDDEN = /^([ \t]*)#(?: |$)/;
const DOUBLED = /^([ \t]*)##/;

const COMMENT_START = /\/\/|\/\*/;
// r"…", r#"…"#, br"…", cr"…"
const RAW_STRING_START = /\b[bc]?r(?<hashes>#*)"/;
// '"' and '\'' are characters. The lifetime 'a has no second quote, so it does not match.
const CHARACTER = /'(?:\\.|[^\\'])'/;
const TOKEN = new RegExp(anyOf(COMMENT_START, RAW_STRING_START, CHARACTER, /"/), "gu");
const STRING_EDGE = /\\.|"/gs;
const COMMENT_EDGE = /\/\*|\*\//g;

/** One entry for each line. A line inside a string is text, unless that string starts on a hidden line. */
export function hiddenRustLines(lines: readonly string[]): RustLine[] {
  const result: RustLine[] = [];
  let open: Open | undefined;
  let openedAt = 0;
  /** The indexes of each string's further lines, by that of its first. */
  const inStrings = new Map<number, number[]>();
  for (const [index, written] of lines.entries()) {
    const isText = open?.kind === "string" && !result[openedAt]?.isHidden;
    if (isText) cached(inStrings, openedAt, () => []).push(index);
    const line = isText ? { text: written, isHidden: false } : readLine(written);
    result.push(line);
    const stillOpen = openAfter(line.text, open);
    if (stillOpen !== open) openedAt = index;
    open = stillOpen;
  }
  // Rustdoc asks for "##" in a string too. But a string that has a line of "# " was not written with that in mind.
  for (const indexes of inStrings.values()) {
    if (indexes.some((index) => HIDDEN.test(lines[index] ?? ""))) continue;
    for (const index of indexes) result[index] = readLine(lines[index] ?? "");
  }
  if (open?.kind !== "string") return result;
  // A quote that nothing closes, as in a sample of a compiler's error, starts no string.
  return result.map((line, index) => (index > openedAt ? readLine(lines[index] ?? "") : line));
}

/** Undefined for code that has no "#" to take away. */
export function linesOfRust(code: string): RustLine[] | undefined {
  return /^[ \t]*#(?:[ #]|$)/m.test(code) ? hiddenRustLines(splitLines(code)) : undefined;
}

/** In any language: the lines that start with `prefix` are hidden, and lose it. */
export function linesWithPrefix(code: string, prefix: string): RustLine[] {
  return splitLines(code).map((line) => {
    const isHidden = line.trimStart().startsWith(prefix);
    return { text: isHidden ? line.replace(prefix, "") : line, isHidden };
  });
}

/** The code as a program gets it, with such lines and without their prefix. */
export function withoutPrefixes(code: string, prefix: string): string {
  return code.replace(/^.*/gm, (line) => (line.trimStart().startsWith(prefix) ? line.replace(prefix, "") : line));
}

function readLine(written: string): RustLine {
  const isHidden = HIDDEN.test(written);
  return { text: isHidden ? written.replace(HIDDEN, "$1") : written.replace(DOUBLED, "$1#"), isHidden };
}

/** What is open at the end of a line, given what was open at its start. */
function openAfter(text: string, atStart: Open | undefined): Open | undefined {
  let open = atStart;
  let offset = 0;
  for (;;) {
    const pattern = open?.edge ?? TOKEN;
    const token = matchAt(pattern, text, offset);
    if (!token || token[0] === "//") return open;
    offset = pattern.lastIndex;
    if (!open) open = openedBy(token);
    else if (!token[0].startsWith("\\")) open.depth += token[0] === "/*" ? 1 : -1;
    if (open?.depth === 0) open = undefined;
  }
}

function openedBy({ 0: token, groups }: RegExpExecArray): Open | undefined {
  if (token === "/*") return { kind: "comment", edge: COMMENT_EDGE, depth: 1 };
  if (token === '"') return { kind: "string", edge: STRING_EDGE, depth: 1 };
  if (groups?.hashes === undefined) return undefined;
  return { kind: "string", edge: new RegExp(`"#{${groups.hashes.length}}`, "g"), depth: 1 };
}
