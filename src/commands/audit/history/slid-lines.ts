// slid-lines: line numbers that mean other lines than when they were last written.
import { error, type Location } from "../../../base/diagnostics.js";
import { applyEdits, type Edit } from "../../../base/edits.js";
import { oncePer } from "../../../base/lazy.js";
import { startsOfLines } from "../../../base/source.js";
import { escapePattern } from "../../../base/text.js";
import type { Line, Range } from "../../../code/snippets/lines.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import { isListing, type Sample } from "../../../page/samples/sample.js";
import { squeezed } from "../../../project/git/line-map.js";
import type { Page } from "../read-page.js";
import type { Audit, Finding, Rule } from "../rule.js";
import { numbersInSelector, placeOfInclude, renumbering } from "./directive.js";
import { type History, selectedFrom } from "./history.js";
import { isIn, rangesOf, type Stray, Versions } from "./ranges.js";

/** Numbers in one line of a page. Its edits count from the start of that line. */
interface Slide {
  at: Location;
  /** Missing where no line that tells has strayed. */
  message: string | undefined;
  edits: Edit[];
  /** Today's ranges, for a hint where the line does not spell the old ones. */
  numbers?: string;
  /** Whether the edits mend all of it. */
  isSure: boolean;
}

/** `lines` are those that it shows once it is mended. */
type SlidInclude = Slide & { lines: string[] };

type Includes = ReadonlyMap<ListingRecord, SlidInclude>;

/** "4", "7-9", "7 - 9" or "7:9" */
const EMPHASISED = /(\d+)(?:( ?[-:] ?)(\d+))?/g;
/** In {* a.py hl[3] *} the numbers are those of the file. Every other emphasis counts the lines that are shown. */
const IN_FILE_NUMBERS = /(?<=\bhl\[)[^\]]+/;
/** Of a fence's first line, a hint shows only this. */
const FENCES_EMPHASIS = /hl_lines=(["']).*?\1/;
const LONGEST_QUOTE = 60;

export const slidLines: Rule = { code: "slid-lines", languages: "quoted", inSample };

/** One directive may make two listings: a part of a file, and all of it. */
const reportedIn = oncePer((_: Page) => new Set<string>());

async function inSample(sample: Sample, page: Page, { history }: Audit): Promise<Finding[]> {
  const directive = `${sample.place.file}:${sample.at.offset} ${sample.listings[0]?.file}`;
  if (!history || sample.kind === "diff" || reportedIn(page).has(directive)) return [];
  const includes = new Map<ListingRecord, SlidInclude>();
  for (const listing of sample.listings) {
    const slide = await slidInclude(listing, sample, history);
    if (slide) includes.set(listing, slide);
  }
  const emphasis = await slidEmphasis(sample, includes, history);
  // Once an include is edited, its emphasis counts as looked at. So the two are mended together.
  const [first = emphasis, ...others] = includes.values();
  if (!first?.message) return [];
  reportedIn(page).add(directive);
  const ofOthers = others.map((one) => findingFor(sample, one));
  return [findingFor(sample, first, first === emphasis ? undefined : emphasis), ...ofOthers];
}

async function slidInclude(listing: ListingRecord, sample: Sample, history: History): Promise<SlidInclude | undefined> {
  const { snippet } = listing;
  const { source } = sample.at;
  if (!numbersInSelector(listing).length || !(await selectsByNumber(listing))) return undefined;
  const at = placeOfInclude(listing, source);
  const writing = await history.lastWriting(source, [at.line ?? 1]);
  const old = writing && (await history.fileAt(writing.commit.id, listing));
  const shown = old && old !== snippet && (await selectedFrom(old, listing));
  if (!old || !shown) return undefined;

  const versions = new Versions(old.lines, snippet.lines);
  const ranges = rangesOf(shown);
  const [stray] = versions.strays(ranges, rangesOf(listing.lines));
  if (!stray) return undefined;
  const edits = renumbering(at.excerpt ?? "", listing, ranges, versions);
  const rangesNow = ranges.map((range) => versions.follow(range)).filter((range) => range !== undefined);
  const message = `this include's line numbers have slid: ${whatBecameOf(stray, "shown")} of ${snippet.name}`;
  // A further number that happens to be the same may be any option's. Lines that changed places fit no range.
  const hasOwnEdits = edits.length > 0 && edits.length <= numbersInSelector(listing).length;
  const isSure = hasOwnEdits && !versions.strays(ranges, rangesNow).length;
  return { at, message, edits, isSure, lines: snippet.lines.filter((_, index) => isIn(rangesNow, index + 1)) };
}

/** A name or a pattern finds the same lines in a file that has grown at its top. Numbers do not. */
async function selectsByNumber(listing: ListingRecord): Promise<boolean> {
  const { name, text, lines } = listing.snippet;
  const shifted = await selectedFrom({ name, text: `\n${text}`, lines: ["", ...lines] }, listing);
  const codeOf = (selected: readonly Line[]): string => squeezed(selected.map((line) => line.text).join(""));
  return (
    !shifted || codeOf(shifted) !== codeOf(listing.lines) || shifted.at(-1)?.number === listing.lines.at(-1)?.number
  );
}

async function slidEmphasis(sample: Sample, includes: Includes, history: History): Promise<Slide | undefined> {
  const { place, options, parts } = sample;
  const { excerpt = "" } = place;
  const inFile = IN_FILE_NUMBERS.exec(excerpt)?.[0];
  const written = inFile ?? options.get("highlight") ?? options.get("hl_lines") ?? "";
  const found = [...written.matchAll(EMPHASISED)];
  const ranges = found.map(([, first, , last = first]): Range => [Number(first), Number(last)]);
  if (!ranges.length) return undefined;
  const ownLines = parts.filter((part) => isListing(part) || part.text.trim()).map((part) => part.at.line ?? 1);
  const writing = await history.lastWriting(sample.at.source, [place.line ?? 1, ...ownLines]);
  const versions = writing && (await versionsOf(sample, writing.commit.id, inFile ? "whole" : includes, history));
  if (!versions) return undefined;

  const stray = versions.strays(ranges, ranges).find((one) => versions.isTelling(one));
  const start = excerpt.search(new RegExp(`(?<=(?:hl_lines|highlight)\\W{1,4}|\\{|hl\\[)${escapePattern(written)}`));
  const rangesNow = ranges.map((range) => versions.follow(range));
  const edits = found.flatMap(({ 0: text, 2: dash = inFile ? ":" : "-", index }, turn) => {
    const now = start < 0 ? undefined : rangesNow[turn];
    return now ? { start: start + index, end: start + index + text.length, text: [...new Set(now)].join(dash) } : [];
  });
  return {
    at: start < 0 ? place : { ...place, column: start + 1 },
    message: stray && `this emphasis has slid: ${whatBecameOf(stray, "emphasised")}`,
    edits,
    numbers: rangesNow.flatMap((range) => (range ? [...new Set(range)].join("-") : [])).join(","),
    // Two lines that are one now, or a range that has taken in others, were rewritten rather than moved.
    isSure:
      new Set(edits.map(({ text }) => text)).size === ranges.length &&
      !versions.strays(ranges, rangesNow as Range[]).some((one) => versions.isTelling(one)),
  };
}

/** The lines that a sample showed in a commit, and those that it shows with its includes mended. Or else its file's. */
async function versionsOf(
  { parts }: Sample,
  commit: string,
  includes: Includes | "whole",
  history: History,
): Promise<Versions | undefined> {
  const textsOf = (lines: readonly { text: string }[]): string[] => lines.map(({ text }) => text);
  const [old, present]: [string[][], string[][]] = [[], []];
  for (const part of parts) {
    const file = isListing(part) ? await history.fileAt(commit, part) : undefined;
    if (includes === "whole") return file && isListing(part) ? new Versions(file.lines, part.snippet.lines) : undefined;
    const shown = isListing(part) ? file && (await selectedFrom(file, part)) : [part];
    if (!shown) return undefined;
    old.push(textsOf(shown));
    present.push(isListing(part) ? (includes.get(part)?.lines ?? textsOf(part.lines)) : [part.text]);
  }
  return new Versions(old.flat(), present.flat());
}

function whatBecameOf({ text, before, now, isLost }: Stray, verb: string): string {
  const code = text.trim().length > LONGEST_QUOTE ? `${text.trim().slice(0, LONGEST_QUOTE - 1)}…` : text.trim();
  return `\`${code}\` is ${isLost ? "no longer" : "now"} ${verb}, having moved from line ${before} to ${now}`;
}

function findingFor({ at: { source }, listings }: Sample, slide: Slide, emphasis?: Slide): Finding {
  const slides = emphasis ? [slide, emphasis] : [slide];
  const editsOn = (line = 1): Edit[] => slides.flatMap(({ at, edits }) => (at.line === line ? edits : []));
  const mended = slides.flatMap(({ at: { line, excerpt = "" } }) => {
    const text = applyEdits(excerpt, editsOn(line));
    return text === excerpt ? [] : (FENCES_EMPHASIS.exec(text)?.[0] ?? text.trim());
  });
  const isSure = slides.every((one) => one.isSure);
  const today = slide.edits.length ? [...new Set(mended)].join(", with ") : slide.numbers;
  const doubt = isSure ? "" : ", as far as they can be followed";
  const hint = today ? `the same lines are now ${today}${doubt}` : "the lines that it meant are gone; choose them anew";
  const edits = slides.flatMap(({ at: { line = 1 }, edits }) => {
    const offset = startsOfLines(source)[line - 1] ?? 0;
    return edits.map(({ start, end, text }) => ({ start: offset + start, end: offset + end, text }));
  });
  const finding = error("slid-lines", slide.at, slide.message ?? "", hint);
  const subjects = listings.map(({ snippet }) => snippet.name);
  return { ...finding, subjects, fix: isSure ? { source, edits } : undefined };
}
