// MkDocs's spelling, which is PyMdown's: one file on a line, or a block of them. A semicolon in front makes it text.
//
//   --8<-- "a.py:main"        --8<--
//                             a.py:1:3
//                             ; b.py
//                             --8<--
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { dedented } from "../../../base/lines.js";
import { SECTION_MARKER, selectForSnippet } from "../../../code/snippets/by-section.js";
import type { Selection, Snippet } from "../../../code/snippets/lines.js";
import { PAGE_FOLDER } from "../../../project/dialects/include-choices.js";
import { withSlashes } from "../../reader/reader.js";
import {
  type Directive,
  findIncluded,
  type IncludeSpelling,
  type Part,
  type Place,
  removal,
  tried,
  warningAt,
} from "../directive.js";

const LINE_WITH_SCISSORS = /^.*?-8<-.*$/gm;
const DIRECTIVE = /^(;*)-+8<-+(?:[ \t]+(?:"(.+)"|'(.+)'))?$/;
const RANGE = String.raw`-?\d*(?::-?\d*)?`;
/** a.py, a.py:main or a.py:1:3,5:6 */
const PATH_AND_SELECTOR = new RegExp(String.raw`^(.*?)(?::([a-z][\w-]*|${RANGE}(?:,${RANGE})*))?$`, "i");

export const mkdocsSnippets: IncludeSpelling = {
  findIn: (text) => (text.includes("-8<-") ? directivesIn(text) : []),
  appended: (place) =>
    place.reader.context.config.dialect.appendedIncludes.flatMap((name) => ["\n\n", ...include(place, name)]),
};

function directivesIn(text: string): Directive[] {
  const directives: Directive[] = [];
  let blockOpener: { start: number; end: number } | undefined;
  for (const { 0: line, index } of text.matchAll(LINE_WITH_SCISSORS)) {
    const written = line.trim();
    const start = index + line.indexOf(written);
    const end = index + line.length;
    const [isDirective, semicolons, inQuotes, inApostrophes] = DIRECTIVE.exec(written) ?? [];
    const target = inQuotes ?? inApostrophes;
    const marker = isDirective ? null : SECTION_MARKER.exec(written);
    if (blockOpener && (!isDirective || target || semicolons)) continue;

    if (blockOpener) {
      const listed = listedIn(text, blockOpener.end, index);
      directives.push(removal(blockOpener.start, blockOpener.end), ...listed, removal(index - 1, end));
      blockOpener = undefined;
    } else if (semicolons || marker?.[1]) {
      const semicolon = start + (marker?.index ?? 0);
      directives.push(removal(semicolon, semicolon + 1));
    } else if (marker) {
      // A page may mark sections of its own, for other pages to include.
      directives.push({ start: index, end: end + 1, resolve: () => (isTalkedAbout(written) ? undefined : []) });
    } else if (target) {
      directives.push({ start, end, resolve: (place) => (place.isInComment() ? undefined : include(place, target)) });
    } else if (isDirective) {
      blockOpener = { start: index, end: end + 1 };
    }
  }
  const unclosed = "this block of includes is never closed, so it stays as text";
  if (blockOpener) directives.push(warningAt(blockOpener.start, unclosed, "end it with a line --8<--"));
  return directives;
}

/** The directives for the lines of a block, which run from `from` to `to`. */
function listedIn(text: string, from: number, to: number): Directive[] {
  const lines = text.slice(from, to).matchAll(/^([ \t]*)(\S.*)\n/gm);
  return Array.from(lines, ({ 0: line, 1: indent = "", 2: target = "", index }) => {
    const [start, end] = [from + index, from + index + line.length];
    // The last line's end goes with the closing marker.
    if (target.startsWith(";")) return removal(start, Math.min(end, to - 1));
    return { start: start + indent.length, end: end - 1, resolve: (place: Place) => include(place, target) };
  });
}

/** PyMdown drops a whole sentence that shows a marker in a code span. Here it stays. */
function isTalkedAbout(line: string): boolean {
  return line.includes("`");
}

/** Prose may be optional, but a fence without its file has lost its sample. */
function include(place: Place, target: string): Part[] {
  const { reader, code } = place;
  if (code || !reader.context.config.dialect.hasOptionalIncludes) return inclusionsOf(place, target);
  const outcome = "the page goes without it";
  return tried(reader, () => inclusionsOf(place, target), outcome, "missing-file", "no-region") ?? [];
}

function inclusionsOf(place: Place, target: string): Part[] {
  const { dialect } = place.reader.context.config;
  const [, written = "", selector = ""] = PATH_AND_SELECTOR.exec(target.trim()) ?? [];
  if (written.startsWith(";")) return [];
  if (!written) throw new SiteError("arguments", "this --8<-- needs a path");
  const pageFolder = path.dirname(place.page.file.file);
  const folders = dialect.includeFolders.map((folder) => path.resolve(folder.replace(PAGE_FOLDER, () => pageFolder)));
  const file = findIncluded(place, folders, withSlashes(written.trim()));
  const select = (snippet: Snippet): Selection => {
    const selection = selectForSnippet(snippet, selector);
    return selector && dialect.dedentsIncludes ? { ...selection, lines: dedented(selection.lines) } : selection;
  };
  const describe = (snippet: Snippet): string => `--8<-- ${snippet.name}${selector && `:${selector}`}`;
  return [{ quotation: { file, select, describe }, endsParagraph: !selector }];
}
