// The Markdown parser, behind the limits that keep it fast on any input.
import type { Root } from "mdast";
import type { Features, HastPluginDefinition, HastVisitorInstance, MarkdownToHtmlResult } from "satteri";
import type { Location } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { LIMITS, overLimit } from "../../base/limits.js";

const satteri = lazy<typeof import("satteri")>("satteri");

const FEATURES: Features = { frontmatter: false };
const LIST_MARKER = String.raw`[-*+]|\d{1,9}[.)]`;
const FOOTNOTE_MARKER = String.raw`\[\^[^\]\n]{1,99}\]:`;
const CONTAINER_MARKER = String.raw`[ \t]*(?:>|(?:${LIST_MARKER}|${FOOTNOTE_MARKER})[ \t])`;
/** "> - > 1. …", past the limit. */
const DEEP_NESTING = new RegExp(`^(?:${CONTAINER_MARKER}){${LIMITS.markdownNesting + 1}}`, "m");
/** "|---|---|…" */
const WIDE_TABLE_RULE = /^[ \t>]*[-|:][-|: \t]{30,}$/gm;

type LocateOffset = (offset: number) => Location;

/** Throws where the text would cost the parser time or memory out of all proportion. */
export function refuseExcess(text: string, locateOffset: LocateOffset): void {
  const deep = hasLongLine(text) && DEEP_NESTING.exec(text);
  if (deep) throw overLimit("quotes or lists are nested too deeply", LIMITS.markdownNesting, locateOffset(deep.index));
  const bars = countOf("|", text);
  if (bars && bars * (countOf("\n", text) + 1) > LIMITS.tableCells) refuseHugeTables(text, locateOffset);
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Short rows are padded to the header's width, so a small file can stand for a huge table. */
function refuseHugeTables(text: string, locateOffset: LocateOffset): void {
  let cells = 0;
  let tableEnd = 0;
  let rows = 0;
  for (const { 0: rule, index } of text.matchAll(WIDE_TABLE_RULE)) {
    if (index >= tableEnd) {
      const blankLine = text.indexOf("\n\n", index);
      tableEnd = blankLine < 0 ? text.length : blankLine;
      rows = text.slice(index, tableEnd).split("\n").length;
    }
    cells += rows * (rule.split("|").length - 1);
    if (cells > LIMITS.tableCells)
      throw overLimit("tables have too many cells", LIMITS.tableCells, locateOffset(index));
  }
}

/** Each level of nesting takes a character, and lines are far quicker to measure than to match. */
function hasLongLine(text: string): boolean {
  for (let start = 0; start + LIMITS.markdownNesting < text.length; ) {
    const end = text.lastIndexOf("\n", start + LIMITS.markdownNesting);
    if (end < start) return true;
    start = end + 1;
  }
  return false;
}

export function markdownToHtml(
  text: string,
  footnotes: { label: string; backLabel: string } | undefined,
  smartPunctuation: boolean,
  visitors: readonly HastVisitorInstance[] = [],
): string {
  const features = footnotes || smartPunctuation ? { ...FEATURES, smartPunctuation, gfm: { footnotes } } : FEATURES;
  const hastPlugins = visitors.map((one, index) => ({ ...one, name: `visitor ${index}` }) as HastPluginDefinition);
  // No visitor returns a promise, so neither does the parser.
  return (satteri().markdownToHtml(text, { features, hastPlugins }) as MarkdownToHtmlResult).html;
}

export function parseMarkdown(text: string, at: Location): Root {
  refuseExcess(text, () => at);
  return satteri().markdownToMdast(text, { features: FEATURES }) as Root;
}
