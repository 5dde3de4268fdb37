// Prose about code is full of braces that are no template's. This tells them apart, so that no text vanishes.
import { SiteError } from "../../base/diagnostics.js";
import { matchAt } from "../../base/text.js";
import type { CodeRegions } from "../markdown/code-regions.js";

/** The {#id} or {#id .class} at a heading's end. */
const HEADING_ID = String.raw`\{#[^\s{}#]+(?: +[.\w][^\s{}#]*)* *\}[ \t#]*$`;
/** A shell's ${#name}, ${#list[@]} or ${#}. */
const SHELL_LENGTH = String.raw`(?<=\$)\{#[\w@*]*(?:\[[^\]\s]*\])?\}`;
/** TeX's 10^{{-3}}. No template prints a bare number. */
const NUMBER_IN_TIGHT_BRACES = String.raw`\{\{[-+]?\d+(?:\.\d+)?\}\}`;
const LOOKALIKE = new RegExp([HEADING_ID, SHELL_LENGTH, NUMBER_IN_TIGHT_BRACES].join("|"), "my");
// A comment that holds more "{#" and "#}" than this, all of them in code, is taken to be none.
const MOST_DELIMITERS = 200;

export function isLookalike(text: string, start: number): boolean {
  return matchAt(LOOKALIKE, text, start) !== null;
}

/**
 * The "#}" that ends the comment at `start`. In Markdown, whose `code` is given, a comment never ends inside code,
 * nor does it borrow the end of a comment in a later paragraph. Undefined means that the "{#" is text.
 */
export function commentEnd(text: string, start: number, code: CodeRegions | undefined): number | undefined {
  const firstCloser = text.indexOf("#}", start + 2);
  const hint = 'end it with #} or, to show it as text, put it in backticks or write {{ "{#" }}';
  if (firstCloser < 0) throw new SiteError("unclosed", "this {# opens a comment that is never closed", { hint });
  if (!code) return firstCloser;

  const delimiters = /\{#|#\}/g;
  delimiters.lastIndex = start + 2;
  for (let seen = 0; seen < MOST_DELIMITERS; seen++) {
    const found = delimiters.exec(text);
    if (!found) break;
    if (code.at(found.index, start) || isLookalike(text, found.index)) continue;
    if (found[0] === "#}") return found.index;
    if (found.index > firstCloser || text.slice(start, found.index).includes("\n\n")) break;
  }
  return undefined;
}
