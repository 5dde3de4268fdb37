// A piece of code that a page or a doc comment shows, whichever way it got there.
import type { Location } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { locate, type Position, type Source, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import type { Doc } from "../../code/packages/doc-lines.js";
import { withoutPrefixes } from "../../code/snippets/hidden-lines.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { languageNamed, languageOfName } from "../listings/language-names.js";
import { hiddenLinePrefixOf } from "../listings/spellings/fence.js";
import type { FenceInfo } from "../markdown/fence-info.js";
import type { FenceRecord, ListingRecord } from "../reader/reader.js";
import { programOf, startsAsSession, statementsOf } from "./code.js";
import { markerAt } from "./fence.js";
import { type Marks, marksOf } from "./marks.js";
import { type Surroundings, surroundingsOf } from "./surroundings.js";

/** A line that is written in the page, or an include. */
export type Part = { at: Location; text: string } | ListingRecord;

export interface Sample extends Surroundings {
  /** Its opening line, or the call. It is written in `at.source`: a page, a partial, or a source file. */
  at: Position;
  place: Location;
  /** Its closing backticks, if it has any. */
  closerAt: Position | undefined;
  lastLine: number;
  /** The "text" of file() or of an include in prose is no code, but it is quoted all the same. */
  kind: ListingRecord["kind"];
  /** Whether it is a call or an include that stands on its own, and no block of code. */
  isListing: boolean;
  /** Its language, as the page writes it. */
  label: string;
  /** One name a language: "python" for `py` and `pycon`. It may be known without a label. */
  language: string;
  /** Whether it is a session at Python's prompt. */
  isSession: boolean;
  /** A bare word maps to "". */
  options: FenceInfo["options"];
  marks: Marks;
  /** As it is written, with its includes filled in and the end of its last line. */
  code: string;
  /** What runs. It has the lines of `code`, one for one. */
  readonly program: string;
  /** What a parser can read of that: no prompts, no output, no signs of a diff. It too has those lines. */
  readonly statements: string;
  /** Where a line stands, with a column of `statements`. Both count from 1. A quoted line stands at its include. */
  placeOf(line: number, column?: number): Location;
  readonly parts: Part[];
  listings: ListingRecord[];
  /** Whether an include gave some of the code. */
  isQuoted: boolean;
  /** The `output` fence right below it. */
  output?: Sample;
  /** The doc comment that holds it. */
  comment: Doc | undefined;
}

/** A fence with the listings that are in it, or a listing on its own. */
export interface Found extends FenceRecord {
  listings?: ListingRecord[];
  kind?: ListingRecord["kind"];
}

/** `found` are all of one page or file, in order. */
export function toSamples(found: readonly Found[], dialect: Dialect): Sample[] {
  const samples: Sample[] = [];
  for (const fence of found) {
    const previous = samples.at(-1);
    const sample = toSample(fence, dialect, samples);
    if (previous && fence.followsFence && sample.kind === "output") previous.output = sample;
    samples.push(sample);
  }
  return samples;
}

export function isListing(part: Part): part is ListingRecord {
  return "call" in part;
}

export function lineOf(source: Source, line: number): Location {
  return locate({ source, offset: startsOfLines(source)[line - 1] ?? source.text.length });
}

function toSample(fence: Found, dialect: Dialect, all: readonly Sample[]): Sample {
  const { at, language: label, options, isQuoted, comment, listings = [] } = fence;
  const place = locate(at);
  const prefix = hiddenLinePrefixOf(fence, dialect);
  const code = prefix ? withoutPrefixes(fence.code, prefix) : fence.code;
  const named = languageNamed(label.replace(/^diff[-:]/i, "")) || languageOfName(listings[0]?.snippet.name ?? "");
  const isSession = named === "pycon" ? /^\s*>>>/m.test(code) : ["", "python"].includes(named) && startsAsSession(code);
  const language = isSession || named === "pycon" ? "python" : named || (fence.presumed ?? "");
  const isDiff = options.has("diff") || /^diff[-:]/i.test(label);
  const isRust = language === "rust" && !prefix;

  const lines = splitLines(code);
  const program = once(() => programOf(code, isRust && dialect.hidesRustLines));
  const statements = once(() => statementsOf(programOf(code, isRust), { isDiff, isSession }));
  const statementLines = once(() => splitLines(statements()));
  const closerAt = fence.closerAt && markerAt(fence.closerAt) ? fence.closerAt : undefined;
  const placeOfLine = (index: number): Location => {
    const start = fence.starts?.[index];
    if (start) return locate(start);
    if (isQuoted) return listings[0]?.at ?? place;
    const last = fence.starts?.at(-1);
    // What a program lacks at its end is reported one line further, where the closing backticks are.
    if (last) return locate(closerAt ?? last);
    return lineOf(at.source, (place.line ?? 1) + index + (markerAt(at) ? 1 : 0));
  };
  const end = closerAt?.source === at.source ? locate(closerAt) : placeOfLine(Math.max(0, lines.length - 1));
  const parts = once(() => partsOf(lines, placeOfLine, listings));
  const surroundings = once(() => surroundingsOf(sample, all));

  const sample: Sample = {
    at,
    place,
    closerAt,
    lastLine: (end.file === place.file ? end : place).line ?? 1,
    kind: fence.kind ?? (language === "output" ? "output" : "code"),
    isListing: fence.kind !== undefined,
    label,
    language,
    isSession,
    options,
    marks: marksOf(fence, code),
    code,
    listings,
    isQuoted,
    comment,
    placeOf: (line, column) =>
      column === undefined
        ? placeOfLine(line - 1)
        : withColumn(placeOfLine(line - 1), lines[line - 1] ?? "", statementLines()[line - 1] ?? "", column),
    get program() {
      return program();
    },
    get statements() {
      return statements();
    },
    get parts() {
      return parts();
    },
    get before() {
      return surroundings().before;
    },
    get after() {
      return surroundings().after;
    },
    get headings() {
      return surroundings().headings;
    },
  };
  return sample;
}

/** A statement is a part of its line as that is written, which is in turn the end of a line of the file. */
function withColumn(place: Location, written: string, statement: string, column: number): Location {
  const [line, text] = [written.trim(), statement.trim()];
  const start = text ? (place.excerpt?.lastIndexOf(line) ?? -1) : -1;
  const inLine = line.endsWith(text) ? line.length - text.length : line.indexOf(text);
  if (start < 0 || inLine < 0) return place;
  return { ...place, column: start + inLine + Math.max(1, column - statement.search(/\S/)) };
}

function partsOf(lines: string[], placeOfLine: (index: number) => Location, listings: ListingRecord[]): Part[] {
  const parts = lines.flatMap((text, index): Part[] => {
    const at = placeOfLine(index);
    const included = listings.filter((listing) => listing.at.file === at.file && listing.at.line === at.line);
    return included.length ? included : [{ at, text }];
  });
  return [...new Set(parts)];
}
