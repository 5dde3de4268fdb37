// What a spelling of includes is. Each has a file in spellings/, and a row in the table of includes.ts.
import { isRefusal, SiteError } from "../../base/diagnostics.js";
import type { Position } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import type { Reader } from "../reader/reader.js";
import type { PageRun } from "../reader/run.js";
import { selectionOf } from "./listing.js";
import type { Quotation } from "./request.js";

export interface IncludeSpelling {
  /** The directives in a text, in order. It should be quick about a text that has none. */
  findIn(text: string, dialect: Dialect): Directive[];
  /** Whether a directive whose file cannot be used stays as text, with a warning. Otherwise it stops the build. */
  isLenient?: boolean;
  /** What the config adds to the end of every page. */
  appended?(place: Place): Part[];
}

export interface Directive {
  start: number;
  end: number;
  resolve(place: Place): Resolved;
}

/** What takes a directive's place. Undefined leaves it as it is. */
type Resolved = Part[] | undefined;

export interface Place {
  reader: Reader;
  page: PageRun;
  at: Position;
  /** The kind of code that the directive lies in, if it does. */
  code: "span" | "block" | undefined;
  isInComment(): boolean;
}

/** Text that nothing reads again, Markdown that a spelling makes, or a part of a file. */
export type Part = string | Markup | Inclusion;

/** Whole lines, each of which stays in the list or callout around the directive. */
export interface Markup {
  lines: string[];
}

export interface Inclusion {
  quotation: Quotation;
  /** Makes a listing of it where it stands in prose: the first line of its fence, without the backticks. */
  fenceInfo?: string;
  /** Whether, in prose, a blank line parts it from what follows. */
  endsParagraph?: boolean;
  /** Whether the directives of the same spelling stay as they are in what is included. */
  isShallow?: boolean;
  /** By how many levels its headings go down. */
  headingOffset?: number;
  /** Whether its relative links start at its own file. */
  keepsOwnLinks?: boolean;
}

type Resolve = (place: Place, match: RegExpExecArray) => Resolved;

/** A directive for each match of a pattern. */
export function directivesBy(pattern: RegExp, text: string, resolve: Resolve): Directive[] {
  return Array.from(text.matchAll(pattern), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
    resolve: (place) => resolve(place, match),
  }));
}

/** One that changes nothing, and only warns. In code it is silent. */
export function warningAt(offset: number, message: string, hint: string): Directive {
  const resolve = ({ reader, code }: Place): undefined => {
    if (!code) reader.warn("foreign-syntax", message, hint);
  };
  return { start: offset, end: offset, resolve };
}

/** One that takes its text out of the page. */
export function removal(start: number, end: number): Directive {
  return { start, end, resolve: () => [] };
}

/** The real path of the first file of that name below one of the folders. */
export function findIncluded({ reader }: Pick<Place, "reader">, folders: readonly string[], name: string): string {
  if (/^https?:\/\//i.test(name)) {
    throw new SiteError("missing-file", `cannot include "${name}", since a build makes no request`, {
      hint: "save a copy of the file in the repository, and include that",
    });
  }
  const file = reader.find(folders, name);
  if (file) return file;
  throw reader.notFound("file", folders, name);
}

/** The option that gives a fence its caption, with a space before it. */
export function titleOption(title: string | undefined): string {
  return title ? ` title="${escapeHtml(title).replaceAll("\\", "&#92;").replaceAll("`", "&#96;")}"` : "";
}

/** For each error that an include may survive, the code of its warning. Limits and cycles are not among them. */
const AS_WARNING: Record<string, string> = {
  "missing-file": "missing-file",
  "outside-site": "missing-file",
  "no-region": "no-region",
  "line-range": "line-range",
  "empty-listing": "doubtful-listing",
  encoding: "doubtful-listing",
};

/** Makes a warning of an include's error, and says what has become of the include. Anything else is thrown on. */
export function warnOf(reader: Reader, thrown: unknown, outcome = "the include stays as text"): void {
  const code = thrown instanceof SiteError && AS_WARNING[thrown.code];
  if (!code) throw thrown;
  reader.warn(code, `${thrown.message}, so ${outcome}`, thrown.hint);
}

/** A directive goes in whole or, with a warning, not at all. With `codes`, only those errors become warnings. */
export function tried(reader: Reader, resolve: () => Resolved, outcome?: string, ...codes: string[]): Resolved {
  try {
    const parts = resolve();
    for (const part of parts ?? []) {
      if (typeof part === "object" && "quotation" in part)
        selectionOf(reader, reader.readSnippet(part.quotation.file), part.quotation);
    }
    return parts;
  } catch (thrown) {
    if (!isRefusal(thrown, ...codes)) throw thrown;
    warnOf(reader, thrown, outcome);
    return undefined;
  }
}
