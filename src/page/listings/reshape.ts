// Fits included Markdown into its page: its headings go down, and its links start where the page lies.
import path from "node:path";
import { applyEdits, type Edit } from "../../base/edits.js";
import { toPosix } from "../../base/paths.js";
import { encodePath, isExternal, splitLink } from "../../base/urls.js";
import type { Line } from "../../code/snippets/lines.js";
import { isText, type Leaf } from "../markdown/blocks/tree.js";
import { readBlocks } from "../markdown/blocks.js";
import { SpanFinder } from "../markdown/spans.js";
import { textOfLines } from "./figure.js";

const DEEPEST_HEADING = 6;
const AFTER_LINK_TEXT = String.raw`\]\([ \t]*<?`;
const AFTER_LINK_LABEL = String.raw`^ {0,4}\[(?!\^)[^\]\n]{1,500}\]:[ \t]*<?`;
const IN_ATTRIBUTE = String.raw`\s(?:href|src)=["']`;
/** What leads up to an address, and the address. */
const LINK = new RegExp(String.raw`(${AFTER_LINK_TEXT}|${AFTER_LINK_LABEL}|${IN_ATTRIBUTE})([^\s<>"'()]+)`, "gm");
/** From the site's root, within the page, or yet to be made by a template. */
const STAYS_AS_IT_IS = /^[/#?{]/;

/** The links of the lines are written for the file `from`, and must work in the file `to`. */
export function reshaped(lines: Line[], headingOffset: number, from: string, to: string): Line[] {
  const folder = toPosix(path.relative(path.dirname(to), path.dirname(from)));
  if (!headingOffset && !folder) return lines;
  const text = textOfLines(lines);
  const { leaves } = readBlocks(text);
  const edits = [...headingEdits(text, leaves, headingOffset), ...(folder ? linkEdits(text, leaves, folder) : [])];
  const texts = applyEdits(text, edits).split("\n");
  return lines.map(({ number }, index) => ({ number, text: texts[index] ?? "" }));
}

function headingEdits(text: string, leaves: readonly Leaf[], offset: number): Edit[] {
  return leaves.flatMap(({ kind, start, end }) => {
    const level = kind === "heading" ? (/^#*/.exec(text.slice(start, end))?.[0].length ?? 0) : 0;
    if (!level || !offset) return [];
    return [{ start, end: start + level, text: "#".repeat(Math.max(1, Math.min(level + offset, DEEPEST_HEADING))) }];
  });
}

/** `folder` leads from the page to the included file. */
function linkEdits(text: string, leaves: readonly Leaf[], folder: string): Edit[] {
  const spans = new SpanFinder(text, "none");
  return leaves
    .filter((leaf) => isText(leaf) || leaf.kind === "html")
    .flatMap((leaf) => {
      let span = isText(leaf) ? spans.next(leaf, leaf.start, leaf.end) : undefined;
      const edits: Edit[] = [];
      for (const { 1: lead = "", 2: link = "", index } of text.slice(leaf.start, leaf.end).matchAll(LINK)) {
        const start = leaf.start + index + lead.length;
        while (span && span.end <= start) span = spans.next(leaf, span.end, leaf.end);
        if ((span && span.start < start) || STAYS_AS_IT_IS.test(link) || isExternal(link)) continue;
        const [name] = splitLink(link);
        edits.push({ start, end: start + name.length, text: path.posix.join(encodePath(folder), name) });
      }
      return edits;
    });
}
