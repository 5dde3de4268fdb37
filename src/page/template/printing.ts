// How a value becomes text in a page.
import { SiteError } from "../../base/diagnostics.js";
import { escapeHtml } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { Pattern } from "../../code/snippets/options.js";
import { runtime, type SafeString } from "./nunjucks.js";

const LETTER_OR_DIGIT = String.raw`[\p{L}\p{N}]`;
const INLINE_MARK = String.raw`[*\x60[\]\\|~{\n]`;
const UNDERSCORE_AT_WORD_EDGE = `(?<!${LETTER_OR_DIGIT})_|_(?!${LETTER_OR_DIGIT})`;
const BLOCK_MARK = String.raw`(?<=^\s{0,9})[-+=#](?!${LETTER_OR_DIGIT})`;
const DOT_OF_LIST_NUMBER = String.raw`(?<=^\s{0,9}\d{1,9})[.)](?=\s|$)`;
const INDENTATION = String.raw`^[ \t](?=[ \t])`;
const CLOSER_OF_HEADING = String.raw`(?<= )#(?=#*\s*$)`;
/** Each character that Markdown would act on. */
const MARKDOWN_MARKS = new RegExp(
  [INLINE_MARK, UNDERSCORE_AT_WORD_EDGE, BLOCK_MARK, DOT_OF_LIST_NUMBER, INDENTATION, CLOSER_OF_HEADING].join("|"),
  "gu",
);
/** The parser takes an address that it knows at first sight as it stands, references and all. Any other it decodes first. */
const ADDRESS_WITH_REFERENCE = /(?:(?<=https?):(?=\/\/)|(?<=www)\.)(?=[^\s&]{0,2000}&)/gi;
const ADDRESS_SO_FAR = /^[(*_~]*(?:https?:\/\/|www\.)[^<>"\]]*$/i;

export function safe(html: string): SafeString {
  return new (runtime().SafeString)(html);
}

export function isSafe(value: unknown): value is SafeString {
  return typeof value === "object" && value instanceof runtime().SafeString;
}

/** Character references mean the same in Markdown's text, in its links and in the HTML that it passes through. */
export function escapeValue(text: string, isMarkdown: boolean | undefined): string {
  const html = escapeHtml(text);
  return isMarkdown ? html.replace(MARKDOWN_MARKS, referenceTo).replace(ADDRESS_WITH_REFERENCE, referenceTo) : html;
}

/** For Markdown. Where `word` has begun an address, Markdown reads no marks until that ends, and no references. */
export function escapeAfter(word: string, text: string): string {
  const isInAddress = ADDRESS_SO_FAR.test(word) || (word.endsWith("<") && /^https?:\/\//.test(text));
  const rest = isInAddress ? (/^\S*/.exec(text)?.[0] ?? "") : "";
  return rest.replace(/[<>"`[\]\\|{]/g, encodeURIComponent) + escapeValue(text.slice(rest.length), true);
}

function referenceTo(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null) return "";
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(toText).join(",");
  if (value instanceof Promise) {
    value.catch(() => undefined);
    throw new SiteError("template", "this gives a promise; filters and functions must return their result at once");
  }
  if (isRecord(value) && (value.toString === Object.prototype.toString || typeof value.toString !== "function")) {
    const hint = `print one of its keys (${Object.keys(value).slice(0, 12).join(", ")}), or use the dump filter`;
    throw new SiteError("template", "this is an object, which has no text", { hint });
  }
  return String(value);
}

/** A pattern as code outside ssg expects it. */
export function toRegExp<T>(value: T): T | RegExp {
  return value instanceof Pattern ? new RegExp(value.source, value.flags) : value;
}

/** An argument as an author's own function expects it. */
export function toPlain(value: unknown): unknown {
  if (isSafe(value)) return value.val;
  if (!isOptions(value)) return toRegExp(value);
  const { __keywords: _marker, ...options } = value;
  return options;
}

/** Nunjucks passes `name=value` arguments last, in an object that it marks. */
export function isOptions(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && Object.hasOwn(value, "__keywords");
}
