// How each generator makes an id from a heading's text. Readers have bookmarked those ids.
import { slug as githubSlug } from "github-slugger";
import type { Dialect } from "./dialect.js";

export interface HeadingText {
  /** As the page shows it. */
  shown: string;
  /** With emoji and formulas as the author wrote them. */
  written: string;
}

export interface IdRule {
  slug(text: HeadingText, separator: string): string;
  /** The id of a heading whose slug `repeats` earlier headings have taken. */
  numbered(slug: string, repeats: number): string;
}

const NO_WORD_CHARACTER = /[^\p{L}\p{N}_\s-]/gu;
const ACCENT = /[\u0300-\u036f]/g;
const SPACE_OR_PUNCTUATION = /[\s~`!@#$%^&*()_+=[\]{}|\\;:"'“”‘’<>,.?/-]+/g;
const EMOJI_NAME = /:[\w+-]+:/g;

/** "usage", "usage-1" */
function withDash(slug: string, repeats: number): string {
  return repeats ? `${slug}-${repeats}` : slug;
}

/** "usage", "usage_1". A slug that ends in a number counts on from it, and an empty one starts at "_1". */
function withUnderscore(slug: string, repeats: number): string {
  if (!slug) return `_${repeats + 1}`;
  const [, stem = slug, count = "0"] = /^(.*)_(\d+)$/.exec(slug) ?? [];
  return repeats ? `${stem}_${Number(count) + repeats}` : slug;
}

/** Python-Markdown's: a run of spaces and separators becomes one separator. */
function joinedWords(text: string, separator: string): string {
  const words = text.replace(NO_WORD_CHARACTER, "").trim().toLowerCase();
  return words.replaceAll(separator || " ", " ").replace(/\s+/g, () => separator);
}

/** PyMdown's: each space becomes a separator. */
function withEachSpace(text: string, separator: string): string {
  return text
    .normalize("NFC")
    .trim()
    .replace(NO_WORD_CHARACTER, "")
    .replace(/\s/g, () => separator);
}

function asAscii(text: string): string {
  return text.normalize("NFKD").replace(/[^ -~]/g, "");
}

/** VitePress's: punctuation parts words too, and no id starts with a digit. */
function dashedWords({ shown, written }: HeadingText): string {
  const text = shown === written ? shown : written.replace(EMOJI_NAME, "");
  const dashed = text.normalize("NFKD").replace(ACCENT, "").replace(SPACE_OR_PUNCTUATION, "-");
  return dashed.replace(/^-|-$/g, "").replace(/^\d/, "_$&").toLowerCase();
}

/** mdBook's. */
function alphanumeric({ written }: HeadingText): string {
  return written
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, "")
    .replace(/\s/g, "-");
}

export const ID_RULES: Record<Dialect["headingIds"]["rule"], IdRule> = {
  github: { slug: ({ written }) => githubSlug(written) || "section", numbered: withDash },
  ascii: { slug: ({ shown }, separator) => joinedWords(asAscii(shown), separator), numbered: withUnderscore },
  unicode: { slug: ({ shown }, separator) => joinedWords(shown, separator), numbered: withUnderscore },
  "keeps-spaces": {
    slug: ({ shown }, separator) => withEachSpace(shown.toLowerCase(), separator),
    numbered: withUnderscore,
  },
  "keeps-case": { slug: ({ shown }, separator) => withEachSpace(shown, separator), numbered: withUnderscore },
  dashes: { slug: (text) => dashedWords(text) || "section", numbered: withDash },
  alphanumeric: { slug: (text) => alphanumeric(text) || "section", numbered: withDash },
};
