// Selects the part of a Markdown file that lies under a heading, by the id that VitePress gives the heading.
import { lastAtOrBefore, lineStarts } from "../../base/source.js";
import { type Line, type Snippet, span } from "../../code/snippets/lines.js";
import { ID_RULES } from "../../project/dialects/heading-ids.js";
import { readBlocks } from "../markdown/blocks.js";

const OWN_ID = /\{ ?#([^\s{}]+) ?\}[ \t]*$/;
const LINK_DESTINATION_OR_TAG = /(?<=\])\([^()]*\)|<[^<>]*>/g;

/** Without the heading itself, and up to the next of its level or a higher one. */
export function selectUnderHeading(snippet: Snippet, id: string): Line[] | undefined {
  const { text } = snippet;
  const starts = lineStarts(text);
  const headings = readBlocks(text)
    .leaves.filter(({ kind }) => kind === "heading")
    .map(({ start, end }) => {
      const written = text.slice(start, end);
      const hashes = /^#*/.exec(written)?.[0].length ?? 0;
      const level = hashes || (/^\n[ \t>]*=/.test(text.slice(end, end + 20)) ? 1 : 2);
      // An underlined heading has one more line.
      const lastLine = lastAtOrBefore(starts, end) + (hashes ? 1 : 2);
      return { id: idOf(written), level, firstLine: lastAtOrBefore(starts, start) + 1, lastLine };
    });
  const found = headings.find((heading) => heading.id === id);
  if (!found) return undefined;
  const next = headings.find(({ firstLine, level }) => firstLine > found.firstLine && level <= found.level);
  return span(snippet, found.lastLine + 1, next ? next.firstLine - 1 : snippet.lines.length);
}

function idOf(heading: string): string {
  const text = heading.replace(LINK_DESTINATION_OR_TAG, "");
  return OWN_ID.exec(heading)?.[1] ?? ID_RULES.dashes.slug({ shown: text, written: text }, "-");
}
