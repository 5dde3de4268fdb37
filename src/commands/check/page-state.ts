// What ssg.lock records of a page, taken from the page as it is now.
import { hasErrors, type Location, placeOf } from "../../base/diagnostics.js";
import { hashOf } from "../../base/hash.js";
import type { Range } from "../../code/snippets/lines.js";
import type { Body } from "../../page/content/page.js";
import type { ListingRecord, Reader } from "../../page/reader/reader.js";
import { extentOf, fingerprintOf, hashOfListing } from "./fingerprint.js";
import { PageSections } from "./prose.js";

export interface ListingState extends Pick<ListingRecord, "call" | "kind" | "firstNumber" | "at" | "snippet"> {
  hash: string;
  fingerprint: string;
  /** The hash of the prose around it, with its fence's own line. */
  prose: string;
  /** The same without that line, which only lock-migration.ts needs. */
  proseAlone: string;
  extent: Range;
}

export interface PageState {
  /** The hash of its file. */
  source: string;
  /** The page that it translates. */
  original?: string | undefined;
  listings: ListingState[];
  hasFailed: boolean;
}

export function stateOf(body: Body | undefined, reader: Reader): PageState {
  const calls = callsInPage(reader, body?.source.name);
  const prose = body && calls.size ? new PageSections(body, [...calls.values()]) : undefined;
  return {
    source: hashOf(body?.source.text.trimEnd() ?? ""),
    hasFailed: hasErrors(reader.diagnostics),
    listings: reader.listings.map((listing) => {
      const { call, kind, firstNumber, at, snippet, lines } = listing;
      const extent = extentOf(lines);
      const inPage = calls.get(listing);
      return {
        ...{ call, kind, firstNumber, at, snippet, extent },
        hash: hashOfListing(lines),
        fingerprint: fingerprintOf(snippet.lines, ...extent),
        // No edit of the page touches what stands around a listing in its layout.
        prose: prose && inPage ? prose.hashWithFence(inPage) : hashOf(""),
        proseAlone: prose && inPage ? prose.hashAround(inPage) : hashOf(""),
      };
    }),
  };
}

/** Where the page asks for each listing: at the call itself, or at the include that leads to it. */
function callsInPage({ listings, uses }: Reader, page: string | undefined): Map<ListingRecord, Location> {
  const outermost = new Map<string, Location | undefined>();
  for (const { file, chain } of uses) {
    const innermost = chain.at(-1);
    if (innermost) outermost.set(`${placeOf(innermost)} ${file}`, chain[0]);
  }
  const calls = new Map<ListingRecord, Location>();
  for (const listing of listings) {
    const at = listing.at.file === page ? listing.at : outermost.get(`${placeOf(listing.at)} ${listing.file}`);
    if (at && at.file === page) calls.set(listing, at);
  }
  return calls;
}
