// Selects the part of a Markdown file that lies under a heading, by the id that VitePress gives the heading.
import { cached, cachedFor } from "../../base/lazy.js";
import { lastAtOrBefore, lineStarts } from "../../base/source.js";
import { type Line, type Range, type Snippet, span } from "../../code/snippets/lines.js";
import { ID_RULES } from "../../project/dialects/heading-ids.js";
import { readBlocks } from "../markdown/blocks.js";

const OWN_ID = /\{ ?#([^\s{}]+) ?\}[ \t]*$/;
const LINK_DESTINATION_OR_TAG = /(?<=\])\([^()]*\)|<[^<>]*>/g;

/** Without the heading itself, and up to the next of its level or a higher one. */
export function selectUnderHeading(snippet: Snippet, id: string): Line[] | undefined {
  const range = cachedFor(snippet, "lines below headings", () => findSections(snippet)).get(id);
  return range && span(snippet, ...range);
}

function findSections({ text, lines }: Snippet): Map<string, Range> {
  const starts = lineStarts(text);
  const sections = new Map<string, Range>();
  let open: { level: number; range: Range }[] = [];
  for (const { start, end } of readBlocks(text).leaves.filter(({ kind }) => kind === "heading")) {
    const written = text.slice(start, end);
    const hashes = /^#*/.exec(written)?.[0].length ?? 0;
    const level = hashes || (/^\n[ \t>]*=/.test(text.slice(end, end + 20)) ? 1 : 2);
    for (const ended of open.filter((other) => other.level >= level)) ended.range[1] = lastAtOrBefore(starts, start);
    // An underlined heading has one more line.
    const range: Range = [lastAtOrBefore(starts, end) + (hashes ? 2 : 3), lines.length];
    open = [...open.filter((other) => other.level < level), { level, range }];
    cached(sections, idOf(written), () => range);
  }
  return sections;
}

function idOf(heading: string): string {
  const text = heading.replace(LINK_DESTINATION_OR_TAG, "");
  return OWN_ID.exec(heading)?.[1] ?? ID_RULES.dashes.slug({ shown: text, written: text }, "-");
}
