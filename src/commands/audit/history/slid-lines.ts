// slid-lines: line numbers that mean other lines than when they were last written.
import path from "node:path";
import { error, type Location } from "../../../base/diagnostics.js";
import type { Line, Snippet } from "../../../code/snippets/lines.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import type { Finding } from "../../../project/config/silencing.js";
import { squeezed } from "../../../project/git/line-map.js";
import { type Block, isListing } from "../blocks.js";
import type { PageContents } from "../read-page.js";
import { type History, selectedFrom } from "./history.js";
import { type Range, type Stray, Versions } from "./ranges.js";

/** "4", "7-9" or "7 - 9" */
const EMPHASISED = /(\d+)(?: ?- ?(\d+))?/g;
const LONGEST_QUOTE = 60;

export async function findSlidLines({ blocks }: PageContents, history: History): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const block of blocks.filter(({ listings }) => listings.length)) {
    const ofIncludes: Finding[] = [];
    for (const listing of block.listings) ofIncludes.push(...(await slidInclude(listing, block, history)));
    // An emphasis counts the lines that are shown, so mending the include may mend it too.
    findings.push(...(ofIncludes.length ? ofIncludes : await slidEmphasis(block, history)));
  }
  return findings;
}

async function slidInclude(listing: ListingRecord, { source }: Block, history: History): Promise<Finding[]> {
  const { at, snippet, call, kind } = listing;
  const selector = call.split(path.posix.basename(snippet.name)).slice(1).join("");
  if (kind === "diff" || !/\d/.test(selector) || !(await selectsByNumber(listing))) return [];
  const writing = await history.lastWriting(source, [at.line ?? 1]);
  const old = writing && (await history.fileAt(writing.commit.id, listing));
  const shown = old && old !== snippet && (await selectedFrom(old, listing));
  if (!old || !shown) return [];

  const versions = new Versions(old.lines, snippet.lines);
  const written = new Set(selector.match(/\d+/g)?.map(Number));
  const [stray] = versions.strays(rangesOf(shown), rangesOf(listing.lines));
  if (!stray) return [];

  const message = `this include's line numbers have slid: ${whatBecameOf(stray, "shown")} of ${snippet.name}`;
  const renumbered = new Map<number, number>();
  for (const range of rangesOf(shown)) {
    const now = versions.follow(range);
    for (const end of [0, 1] as const) {
      const number = nearestOf(written, range[end]);
      if (now && number !== undefined) renumbered.set(number, number + now[end] - range[end]);
    }
  }
  return [findingFor(at, message, mendOfInclude(at, snippet, renumbered), [listing])];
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

/** A listing drops the blank lines at its ends, so the number that is written may lie a little further out. */
function nearestOf(numbers: ReadonlySet<number>, line: number): number | undefined {
  return [0, -1, 1, -2, 2].map((by) => line + by).find((number) => numbers.has(number));
}

function rangesOf(lines: readonly Line[]): Range[] {
  const ranges: Range[] = [];
  for (const number of [...new Set(lines.map((line) => line.number))].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}

function mendOfInclude({ excerpt = "" }: Location, { name }: Snippet, renumbered: Map<number, number>): string {
  if (!renumbered.size) return "the lines that it showed are gone; choose them anew";
  const afterName = excerpt.lastIndexOf(path.posix.basename(name)) + path.posix.basename(name).length;
  // A number in a name or a title stays, and so does an emphasis, which counts the lines that are shown.
  const number = /(?:highlight|title)=(?:"[^"]*"|'[^']*')|(?<![\p{L}_\d])\d+(?![\p{L}_\d])/gu;
  const rest = excerpt.slice(afterName).replace(number, (found) => String(renumbered.get(Number(found)) ?? found));
  return `the same lines are now ${(excerpt.slice(0, afterName) + rest).trim()}`;
}

async function slidEmphasis(block: Block, history: History): Promise<Finding[]> {
  const { at, source, options, parts, listings } = block;
  const written = options.get("highlight") ?? options.get("hl_lines") ?? "";
  const ranges = Array.from(
    written.matchAll(EMPHASISED),
    ([, first, last = first]): Range => [Number(first), Number(last)],
  );
  if (!ranges.length || block.kind === "diff") return [];
  const ownLines = parts.filter((part) => isListing(part) || part.text.trim()).map((part) => part.at.line ?? 1);
  const writing = await history.lastWriting(source, [at.line ?? 1, ...ownLines]);
  const old = writing && (await linesAt(writing.commit.id, block, history));
  if (!old) return [];

  const present = parts.flatMap((part) => (isListing(part) ? part.lines.map(({ text }) => text) : part.text));
  const versions = new Versions(old, present);
  const stray = versions.strays(ranges, ranges).find((one) => versions.isTelling(one));
  if (!stray) return [];
  const message = `this emphasis has slid: ${whatBecameOf(stray, "emphasised")}`;
  const mended = ranges.flatMap((range) => textOfRange(versions.follow(range)));
  const numbers = mended.join(
    /, /.exec(written)?.[0] ?? (written.includes(",") || !options.has("hl_lines") ? "," : " "),
  );
  const hint = mended.length
    ? `the same lines are now ${options.has("hl_lines") ? `hl_lines="${numbers}"` : numbers}`
    : "the lines that it emphasised are gone; choose them anew";
  const column = (at.excerpt ?? "").lastIndexOf(written) + 1 || at.column;
  return [findingFor({ ...at, column }, message, hint, listings)];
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

function textOfRange(range: Range | undefined): string[] {
  return range ? [range[0] === range[1] ? String(range[0]) : range.join("-")] : [];
}

function whatBecameOf({ text, before, now, isLost }: Stray, verb: string): string {
  const code = text.trim().length > LONGEST_QUOTE ? `${text.trim().slice(0, LONGEST_QUOTE - 1)}…` : text.trim();
  return `\`${code}\` is ${isLost ? "no longer" : "now"} ${verb}, having moved from line ${before} to ${now}`;
}

function findingFor(at: Location, message: string, hint: string, listings: readonly ListingRecord[]): Finding {
  return { ...error("slid-lines", at, message, hint), subjects: listings.map(({ snippet }) => snippet.name) };
}
