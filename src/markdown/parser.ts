// The Markdown parser, behind the limits that keep it fast on any input.
import type { Root } from "mdast";
import type { Features, MdastPluginDefinition } from "satteri";
import type { Location } from "../base/diagnostics.js";
import { lazy } from "../base/lazy.js";
import { LIMITS, overLimit } from "../base/limits.js";

const satteri = lazy<typeof import("satteri")>("satteri");

const FEATURES: Features = { frontmatter: false };
const DEEP_NESTING = new RegExp(
  `^(?:[ \\t]*(?:>|(?:[-*+]|\\d{1,9}[.)]|\\[\\^[^\\]\\n]{1,99}\\]:)[ \\t])){${LIMITS.markdownNesting + 1}}`,
  "m",
);
const TABLE_RULE = /^[ \t>]*[-|:][-|: \t]{30,}$/gm;

/** Throws where the text would cost the parser time or memory out of all proportion. */
export function refuseExcess(text: string, locateOffset: (offset: number) => Location | undefined): void {
  const deep = hasLongLine(text) && DEEP_NESTING.exec(text);
  if (deep) throw overLimit("quotes or lists are nested too deeply", LIMITS.markdownNesting, locateOffset(deep.index));
  if (!text.includes("|")) return;
  // Short rows are padded to the header's width, so a small file can stand for a huge table.
  let cells = 0;
  let end = 0;
  let rows = 0;
  for (const rule of text.matchAll(TABLE_RULE)) {
    if (rule.index >= end) {
      end = (text.indexOf("\n\n", rule.index) + 1 || text.length + 1) - 1;
      rows = text.slice(rule.index, end).split("\n").length;
    }
    cells += rows * (rule[0].split("|").length - 1);
    if (cells > LIMITS.tableCells)
      throw overLimit("tables have too many cells", LIMITS.tableCells, locateOffset(rule.index));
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

export function markdownToHtml(text: string, footnotes?: { label: string; backLabel: string }): string {
  return satteri().markdownToHtml(text, { features: footnotes ? { ...FEATURES, gfm: { footnotes } } : FEATURES }).html;
}

export function parseMarkdown(text: string, at: Location): Root {
  refuseExcess(text, () => at);
  return satteri().markdownToMdast(text, { features: FEATURES }) as Root;
}

export interface Block {
  kind: "code" | "inline";
  start: number;
  end: number;
}

/** The code blocks and the blocks of inline text, in order. */
export function findBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const note =
    (kind: Block["kind"]) =>
    ({ position }: Pick<Root, "position">): void => {
      blocks.push({ kind, start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 });
    };
  const inline = note("inline");
  const plugin: MdastPluginDefinition = {
    name: "blocks",
    options: { position: true },
    code: note("code"),
    paragraph: inline,
    heading: inline,
    tableRow: inline,
  };
  satteri().markdownToHtml(text, { features: FEATURES, mdastPlugins: [plugin] });
  return blocks.sort((a, b) => a.start - b.start);
}
