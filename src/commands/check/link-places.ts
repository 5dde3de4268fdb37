// Finds where a link is written. Links are checked in finished HTML, which has no line numbers.

import { type Location, unlessRefused } from "../../base/diagnostics.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { locate, type Source } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import { decodeUrl } from "../../base/urls.js";
import { MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../../page/content/addresses.js";
import { CodeRegions } from "../../page/markdown/code-regions.js";
import { DEFAULT_SYNTAX } from "../../page/markdown/syntax.js";
import type { SourceFiles } from "../../project/input/files.js";

const MOST_PLACES = 50;
// A link's destination, an attribute's value or a string; then, failing those, any word.
const OPENERS = [/(?:\]\(\s*<?|\]:\s*<?|["'=])$/, /(?:^|[\s(,<])$/];

/** Its places in the first of the files that has it. */
export function placesOfLink(link: string, candidates: readonly string[], files: SourceFiles): Location[] {
  const spellings = [...new Set([link, decodeUrl(link), escapeHtml(link)])];
  const sources = candidates
    .filter((file) => PAGE_EXTENSION.test(file))
    .flatMap((file) => unlessRefused(() => files.read(file)) ?? []);
  for (const opener of OPENERS) {
    for (const source of sources) {
      const places = spellings.flatMap((spelling) => occurrences(source, spelling, opener));
      if (places.length) return places;
    }
  }
  return [];
}

function occurrences(source: Source, spelling: string, opener: RegExp): Location[] {
  const { text } = source;
  const at = (offset: number): Location => locate({ source, offset });
  const code = MARKDOWN_EXTENSION.test(source.name) ? new CodeRegions(mappedFrom(source), DEFAULT_SYNTAX) : undefined;
  const places: Location[] = [];
  for (let start = text.indexOf(spelling); start >= 0; start = text.indexOf(spelling, start + 1)) {
    const isWhole =
      opener.test(text.slice(Math.max(0, start - 20), start)) &&
      /^[\s)>"',]?$/.test(text[start + spelling.length] ?? "");
    if (isWhole && !code?.at(start, 0) && places.push(at(start)) === MOST_PLACES) break;
  }
  return places;
}
