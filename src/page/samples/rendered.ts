// The samples of a page whose includes and calls have been followed: each fence with the includes in it, and each
// listing that stands on its own.
import { type Location, placeOf } from "../../base/diagnostics.js";
import { locate, type Source, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { groupBy } from "../../base/values.js";
import type { Body } from "../content/page.js";
import { textOfLines } from "../listings/figure.js";
import type { FenceRecord, ListingRecord, Reader } from "../reader/reader.js";
import { fenceOfLines } from "./fence.js";
import { withMyst } from "./readers/markdown.js";
import { readMdx } from "./readers/mdx.js";
import { type Found, type Sample, toSamples } from "./sample.js";

/**
 * Without the page's `body`, only its fences. Docusaurus reads ".md" as MDX too, so where no generator is known, a page
 * `mayBeMdx`.
 */
export function samplesOfPage(reader: Reader, body?: Body, { mayBeMdx = false } = {}): Sample[] {
  const { listings, splices, uses, context } = reader;
  const byLine = groupBy(listings, ({ at }) => lineKey(at));
  const written = mayBeMdx && body ? withOthers(reader.fences, readMdx(body.source)) : reader.fences;
  const fences = withMyst(written, body?.source);
  const found = fences.map((fence): Found => (fence.isQuoted ? { ...fence, listings: claim(fence, byLine) } : fence));
  if (!body) return toSamples(found, context.config.dialect);

  // An include inside a quoted file is part of that file's listing.
  const quoted = new Set(listings.map(({ snippet }) => snippet.name));
  const paths = new Map(uses.map(({ file }) => [context.files.nameOf(file), file]));
  const alone = new Map<string, Found>();
  for (const listing of [...[...byLine.values()].flat(), ...splices]) {
    const partial = quoted.has(listing.at.file) ? undefined : paths.get(listing.at.file);
    const writtenIn = listing.at.file === body.source.name ? body.source : partial && context.files.read(partial);
    // A page may include one partial twice.
    if (writtenIn) alone.set(`${placeOf(listing.at)} ${listing.call}`, ofListing(listing, writtenIn));
  }
  return toSamples([...found, ...alone.values()], context.config.dialect);
}

function lineKey({ file, line }: Location): string {
  return `${file}:${line}`;
}

/** Takes the listings in a fence out of `byLine`. */
function claim({ at, closerAt, starts }: FenceRecord, byLine: Map<string, ListingRecord[]>): ListingRecord[] {
  const opener = lineKey(locate(at));
  // A directive that makes whole fences stands for each of them, and they take its listings in turn.
  if (closerAt && lineKey(locate(closerAt)) === opener) return byLine.get(opener)?.splice(0, 1) ?? [];
  return [...new Set([...new Set(starts)].map((start) => lineKey(locate(start))))].flatMap((key) => {
    const ofLine = byLine.get(key) ?? [];
    // In a partial that is included twice, the line's calls come twice.
    const repeat = ofLine.findIndex(({ at }, index) => index > 0 && at.column === ofLine[0]?.at.column);
    return ofLine.splice(0, repeat < 0 ? ofLine.length : repeat);
  });
}

function ofListing(listing: ListingRecord, source: Source): Found {
  const { kind, lines, highlight } = listing;
  const { line = 1, column = 1 } = listing.at;
  const at = { source, offset: (startsOfLines(source)[line - 1] ?? 0) + column - 1 };
  const options = new Map(highlight ? [["highlight", highlight]] : []);
  const code = splitLines(`${textOfLines(lines)}\n`).map((text) => ({ text, offset: at.offset }));
  return { ...fenceOfLines(at, { language: "", options }, code), isQuoted: true, kind, listings: [listing] };
}

/** Markdown takes a fence that is indented for a block of code itself, which has no language. */
function withOthers(fences: readonly FenceRecord[], others: readonly FenceRecord[]): FenceRecord[] {
  const keyOf = ({ at }: FenceRecord): string => lineKey(locate(at));
  const known = new Set(fences.filter(({ closerAt }) => closerAt).map(keyOf));
  const added = others.filter((fence) => !known.has(keyOf(fence)));
  if (!added.length) return [...fences];
  const replaced = new Set(added.map(keyOf));
  return [...fences.filter((fence) => !replaced.has(keyOf(fence))), ...added].sort((a, b) => a.at.offset - b.at.offset);
}
