// slid-lines: line numbers that mean other lines than when they were last written.
import { error, type Location } from "../../../base/diagnostics.js";
import type { Line } from "../../../code/snippets/lines.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import type { Finding } from "../../../project/config/silencing.js";
import { squeezed } from "../../../project/git/line-map.js";
import { type Block, isListing } from "../blocks.js";
import type { PageContents } from "../read-page.js";
import { numbersInSelector, placeOfInclude, renumbered } from "./directive.js";
import { type History, selectedFrom } from "./history.js";
import { isIn, type Range, rangesOf, type Stray, Versions } from "./ranges.js";

/** "4", "7-9" or "7 - 9" */
const EMPHASISED = /(\d+)(?: ?- ?(\d+))?/g;
const LONGEST_QUOTE = 60;

export async function findSlidLines({ blocks }: PageContents, history: History): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const block of blocks.filter(({ kind, listings }) => listings.length && kind !== "diff")) {
    const ofIncludes: Finding[] = [];
    for (const listing of block.listings) ofIncludes.push(...(await slidInclude(listing, block, history)));
    // An emphasis counts the lines that are shown, so mending the include may mend it too.
    findings.push(...(ofIncludes.length ? ofIncludes : await slidEmphasis(block, history)));
  }
  // One directive may make two listings: a part of a file, and all of it.
  return findings.filter((one) => one === findings.find(({ file, line }) => file === one.file && line === one.line));
}

async function slidInclude(listing: ListingRecord, { source }: Block, history: History): Promise<Finding[]> {
  const { snippet } = listing;
  if (!numbersInSelector(listing).length || !(await selectsByNumber(listing))) return [];
  const at = placeOfInclude(listing, source);
  const writing = await history.lastWriting(source, [at.line ?? 1]);
  const old = writing && (await history.fileAt(writing.commit.id, listing));
  const shown = old && old !== snippet && (await selectedFrom(old, listing));
  if (!old || !shown) return [];

  const versions = new Versions(old.lines, snippet.lines);
  const [stray] = versions.strays(rangesOf(shown), rangesOf(listing.lines));
  if (!stray) return [];
  const message = `this include's line numbers have slid: ${whatBecameOf(stray, "shown")} of ${snippet.name}`;
  return [findingFor(at, message, renumbered(at.excerpt ?? "", listing, rangesOf(shown), versions), [listing])];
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

async function slidEmphasis(block: Block, history: History): Promise<Finding[]> {
  const { at, source, options, parts, listings } = block;
  const written = options.get("highlight") ?? options.get("hl_lines") ?? "";
  const ranges = Array.from(
    written.matchAll(EMPHASISED),
    ([, first, last = first]): Range => [Number(first), Number(last)],
  );
  if (!ranges.length) return [];
  const ownLines = parts.filter((part) => isListing(part) || part.text.trim()).map((part) => part.at.line ?? 1);
  const writing = await history.lastWriting(source, [at.line ?? 1, ...ownLines]);
  const old = writing && (await linesAt(writing.commit.id, block, history));
  if (!old) return [];

  const present = parts.flatMap((part) => (isListing(part) ? part.lines.map(({ text }) => text) : part.text));
  const versions = new Versions(old, present);
  const stray = versions.strays(ranges, ranges).find((one) => versions.isTelling(one));
  if (!stray) return [];
  const message = `this emphasis has slid: ${whatBecameOf(stray, "emphasised")}`;
  const isOwnSpelling = options.has("hl_lines") && !at.excerpt?.includes("hl_lines");
  const mended = isOwnSpelling
    ? await inFileNumbers(writing.commit.id, block, ranges, history)
    : inShownNumbers(
        block,
        written,
        ranges.map((range) => versions.follow(range)),
      );
  const column = (at.excerpt ?? "").lastIndexOf(written) + 1 || at.column;
  return [findingFor({ ...at, column }, message, mended, listings)];
}

function inShownNumbers(
  { options }: Block,
  written: string,
  ranges: readonly (Range | undefined)[],
): string | undefined {
  const parts = ranges.flatMap((range) => (range ? [...new Set(range)].join("-") : []));
  const separator = /, ?/.exec(written)?.[0] ?? (options.has("hl_lines") ? " " : ",");
  if (!parts.length) return undefined;
  return options.has("hl_lines") ? `hl_lines="${parts.join(separator)}"` : parts.join(separator);
}

/** For a directive that counts the lines of the file, as {* a.py hl[3] *} does. */
async function inFileNumbers(
  commit: string,
  { at, listings: [listing] }: Block,
  ranges: readonly Range[],
  history: History,
): Promise<string | undefined> {
  const old = listing && (await history.fileAt(commit, listing));
  if (!listing || !old) return undefined;
  const emphasised = listing.lines.filter((_, index) => isIn(ranges, index + 1));
  return renumbered(at.excerpt ?? "", listing, rangesOf(emphasised), new Versions(old.lines, listing.snippet.lines));
}

/** The lines that a block showed in a commit. */
async function linesAt(commit: string, { parts }: Block, history: History): Promise<string[] | undefined> {
  const lines: string[][] = [];
  for (const part of parts) {
    const old = isListing(part) ? await history.fileAt(commit, part) : undefined;
    const shown = isListing(part) ? old && (await selectedFrom(old, part)) : [part];
    if (!shown) return undefined;
    lines.push(shown.map(({ text }) => text));
  }
  return lines.flat();
}

function whatBecameOf({ text, before, now, isLost }: Stray, verb: string): string {
  const code = text.trim().length > LONGEST_QUOTE ? `${text.trim().slice(0, LONGEST_QUOTE - 1)}…` : text.trim();
  return `\`${code}\` is ${isLost ? "no longer" : "now"} ${verb}, having moved from line ${before} to ${now}`;
}

function findingFor(
  at: Location,
  message: string,
  mended: string | undefined,
  listings: readonly ListingRecord[],
): Finding {
  const hint = mended ? `the same lines are now ${mended}` : "the lines that it meant are gone; choose them anew";
  return { ...error("slid-lines", at, message, hint), subjects: listings.map(({ snippet }) => snippet.name) };
}
