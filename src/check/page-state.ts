// What ssg.lock records of a page, taken from the page as it is now.
import { hasErrors, type Location } from "../base/diagnostics.js";
import type { Body } from "../content/page.js";
import type { Reader } from "../reader/reader.js";
import type { Snippet } from "../snippets/lines.js";
import { extentOf, fingerprintOf, hashOf, hashOfListing } from "./fingerprint.js";

export interface ListingState {
  call: string;
  hash: string;
  fingerprint: string;
  at: Location;
  snippet: Snippet;
  extent: [first: number, last: number];
}

export interface PageState {
  /** The hash of its file. */
  source: string;
  listings: ListingState[];
  hasFailed: boolean;
}

export function stateOf(body: Body | undefined, { listings, diagnostics }: Reader): PageState {
  return {
    source: hashOf(body?.source.text.trimEnd() ?? ""),
    hasFailed: hasErrors(diagnostics),
    listings: listings
      .filter(({ kind }) => kind !== "text")
      .map(({ call, at, snippet, lines }) => {
        const extent = extentOf(lines);
        return {
          call,
          at,
          snippet,
          extent,
          hash: hashOfListing(lines),
          fingerprint: fingerprintOf(snippet.lines, ...extent),
        };
      }),
  };
}
