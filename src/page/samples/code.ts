// A sample's code, as a program and as a parser gets it. Both have its lines one for one, so that errors can name them.

import { dedented } from "../../base/lines.js";
import { splitLines } from "../../base/text.js";
import { hiddenRustLines } from "../../code/snippets/hidden-lines.js";
import { withCodeMarks } from "../listings/marks.js";

const PROMPT = /^(?:>>>|\.\.\.)(?: |$)/;

/** A `[!code …]` comment goes, and a line that it marks as removed is left empty. */
export function withoutCodeMarks(written: readonly string[]): string {
  const numbered = written.map((text, index) => ({ text, number: index + 1 }));
  return joined(withCodeMarks(numbered, true).map(({ text, mark }) => (mark === "removed" ? "" : text)));
}

/** Rust's hidden lines lose the sign that hides them. */
export function programOf(code: string, hasHiddenRustLines: boolean): string {
  const lines = splitLines(code);
  return withoutCodeMarks(hasHiddenRustLines ? hiddenRustLines(lines).map(({ text }) => text) : lines);
}

/** At the margin, and without prompts or the signs of a diff. A removed line, or one of output, is left empty. */
export function statementsOf(program: string, { isDiff, isSession }: { isDiff: boolean; isSession: boolean }): string {
  let lines = atMargin(splitLines(program));
  if (isDiff) lines = atMargin(lines.map((line) => (line.startsWith("-") ? "" : line.replace(/^\+/, " "))));
  return joined(isSession ? lines.map((line) => (PROMPT.test(line) ? line.slice(">>> ".length) : "")) : lines);
}

/** A prompt further down may lie in a docstring. */
export function startsAsSession(code: string): boolean {
  return code.includes(">>>") && /^\s*>>>/.test(code.split("\n").find((line) => /^\s*[^\s#]/.test(line)) ?? "");
}

function atMargin(lines: readonly string[]): string[] {
  return dedented(lines.map((text) => ({ text }))).map(({ text }) => text);
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
