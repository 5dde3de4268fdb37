// A page's code, put back together from what its reader recorded: each fence with the includes in it, and each
// listing that stands on its own.
import { type Location, placeOf } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate, type Source, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { textOfLines } from "../../page/listings/figure.js";
import type { FenceRecord, ListingRecord, Reader } from "../../page/reader/reader.js";
import { squeezed } from "../../project/git/line-map.js";

/** A line that is written in the page, or an include. */
export type Part = { at: Location; text: string } | ListingRecord;

export interface Block {
  /** The fence's own line, or the call. */
  at: Location;
  /** The file that it is written in: the page, a partial, or a source file with a doc comment. */
  source: Source;
  /** The "text" of file() or of an include in prose is no code, but it is quoted all the same. */
  kind: ListingRecord["kind"];
  /** As the fence names it. */
  language: string;
  options: ReadonlyMap<string, string>;
  code: string;
  parts: Part[];
  listings: ListingRecord[];
}

export function isListing(part: Part): part is ListingRecord {
  return "call" in part;
}

export function lineOf(source: Source, line: number): Location {
  return locate({ source, offset: startsOfLines(source)[line - 1] ?? source.text.length });
}

export function blocksOf(fences: readonly FenceRecord[], reader: Reader, page: Source): Block[] {
  const { listings, splices, uses, context } = reader;
  const unclaimed = new Map<string, ListingRecord[]>();
  for (const listing of listings) cached(unclaimed, lineKey(listing.at), () => []).push(listing);
  const blocks = fences.map((fence) => ofFence(fence, unclaimed));

  // An include inside a quoted file is part of that file's listing.
  const quoted = new Set(listings.map(({ snippet }) => snippet.name));
  const paths = new Map(uses.map(({ file }) => [context.files.nameOf(file), file]));
  for (const listing of [...[...unclaimed.values()].flat(), ...splices]) {
    const partial = quoted.has(listing.at.file) ? undefined : paths.get(listing.at.file);
    if (listing.at.file === page.name) blocks.push(ofListing(listing, page));
    else if (partial) blocks.push(ofListing(listing, context.files.read(partial)));
  }
  // A page may include one partial twice.
  return [...new Map(blocks.map((block) => [`${placeOf(block.at)} ${block.code}`, block])).values()];
}

function lineKey({ file, line }: Location): string {
  return `${file}:${line}`;
}

function ofListing(listing: ListingRecord, source: Source): Block {
  const { at, kind, lines, highlight } = listing;
  const options = new Map(highlight ? [["highlight", highlight]] : []);
  return { at, source, kind, language: "", options, code: textOfLines(lines), parts: [listing], listings: [listing] };
}

function ofFence(fence: FenceRecord, unclaimed: Map<string, ListingRecord[]>): Block {
  const { language, options, code } = fence;
  const parts = fence.isQuoted ? quotedParts(fence, unclaimed) : writtenParts(fence);
  const listings = parts.filter(isListing);
  return { at: locate(fence.at), source: fence.at.source, kind: "code", language, options, code, parts, listings };
}

/** Finds each line in the file. One that a template made is not there, and stands with the line before it. */
function writtenParts({ at, closerAt, code }: FenceRecord): Part[] {
  const { source } = at;
  const { line: first = 1, column = 1, excerpt = "" } = locate(at);
  const lines = splitLines(code);
  const hasOpener = /^(?:```|~~~)/.test(excerpt.slice(column - 1).trimStart());
  const last = closerAt?.source === source ? (locate(closerAt).line ?? first) - 1 : first + lines.length;
  let next = hasOpener ? first + 1 : first;
  const isOneForOne = last - next + 1 === lines.length;
  return lines.map((text) => {
    let line = next;
    while (!isOneForOne && line <= last && !lineOf(source, line).excerpt?.includes(text.trim())) line++;
    if (line <= last) next = line + 1;
    return { at: lineOf(source, Math.max(first, next - 1)), text };
  });
}

function quotedParts({ at, closerAt, code }: FenceRecord, unclaimed: Map<string, ListingRecord[]>): Part[] {
  const { source } = at;
  const opener = locate(at);
  const first = opener.line ?? 1;
  const last = closerAt?.source === source ? (locate(closerAt).line ?? first) : first;
  // A directive that makes whole fences stands for each of them, and they take its listings in turn.
  if (last === first) return unclaimed.get(lineKey(opener))?.splice(0, 1) ?? [];

  const shown = new Map(splitLines(code).map((text) => [squeezed(text), text]));
  const parts: Part[] = [];
  for (let line = first + 1; line < last; line++) {
    const place = lineOf(source, line);
    const included = unclaimed.get(lineKey(place))?.splice(0) ?? [];
    const written = squeezed(place.excerpt ?? "");
    const text = shown.get(written) ?? shown.get(written.replace(/^>+/, ""));
    if (included.length) parts.push(...included);
    else if (text !== undefined) parts.push({ at: place, text });
  }
  return parts;
}
