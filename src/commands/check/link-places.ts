// Finds where a link is written. Links are checked in finished HTML, which has no line numbers.
import path from "node:path";
import { type Location, unlessRefused } from "../../base/diagnostics.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { isWithin } from "../../base/paths.js";
import { locate, type Source } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import { decodeUrl, splitLink } from "../../base/urls.js";
import { MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../../page/content/addresses.js";
import { CodeRegions } from "../../page/markdown/code-regions.js";
import { DEFAULT_SYNTAX } from "../../page/markdown/syntax.js";
import type { SourceFiles } from "../../project/input/files.js";
import type { Inputs } from "../../site/build/inputs.js";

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

/** For a link to a source file, which exists but is no part of the built site. `writtenIn` may hold the link. */
export function hintForSnippet(link: string, writtenIn: readonly string[], inputs: Inputs): string | undefined {
  const { root, folders, settings } = inputs.config;
  const name = decodeUrl(splitLink(link)[0]);
  const besides = writtenIn.filter((file) => PAGE_EXTENSION.test(file)).map((file) => path.dirname(file));
  const find = (folder: string): string | undefined => unlessRefused(() => inputs.files.find(folder, name, () => {}));
  const found = [...besides, ...folders.snippets, root].flatMap((folder) => find(folder) ?? []);
  const snippet = found.find((file) => !isWithin(folders.content, file) && !isWithin(folders.static, file));
  if (!snippet) return undefined;
  const fact = `${inputs.files.nameOf(snippet)} exists, but snippets are not published`;
  if (!settings.sourceUrl) return `${fact}. With "sourceUrl" in the config, a link to it leads to the repository`;
  return `${fact}. To go through "sourceUrl", the link must give its path from the page's own folder`;
}
