// To Python-Markdown, a list item's body is indented by four columns, whatever its marker. So a block that is four
// columns in below "  1. " belongs to the item, and one that is six columns in below "- " is no code, as it is to
// CommonMark. Such a block goes into a box that adds no HTML.
import { fenceOf, listMarkerOf } from "../blocks/starts.js";
import type { Container } from "../blocks/tree.js";
import type { Extension } from "../extension.js";

const NAME = "wide-list-items";
const STEP = 4;
/** A marker that takes more than four columns, with the spaces around it. */
const WIDE_MARKER = /^(?:> ?)? {0,3}(?:[-*+]|\d{1,9}\.) +(?<=.{5})/m;

export const wideListItems: Extension = {
  mayOccurIn: (text) => text.includes("\n      ") || text.includes("\n\t") || WIDE_MARKER.test(text),
  indentOfItem: (item) => Math.max(1, item.indent + Math.min(0, columnsToBody(item))),
  opensIndented({ start, content, container, indent, followsParagraph }) {
    if (container.kind !== "item") return undefined;
    const isBelowCode = indent < columnsToBody(container) + STEP;
    const isBlock = fenceOf(content) ?? (isBelowCode && (!followsParagraph || listMarkerOf(content, false)));
    return isBlock ? { kind: "box", name: NAME, end: start, indent: 0, allowsLazyLines: true } : undefined;
  },
  amendCode(block) {
    if (block.fence || block.parent.kind !== "item") return;
    const margin = " ".repeat(Math.max(0, columnsToBody(block.parent)));
    if (!margin || block.lines.some((line) => line.trim() && !line.startsWith(margin))) return;
    block.lines = block.lines.map((line) => line.slice(margin.length));
    // With that, the block is made from these lines, and not by the parser.
    block.info ||= "{}";
  },
};

/** From where CommonMark has the item's body to where Python-Markdown has it. */
function columnsToBody(item: Container): number {
  let columns = 0;
  for (let at: Container | undefined = item; at?.kind === "item" || at?.opening?.name === NAME; at = at.parent)
    columns += (at.kind === "item" ? STEP : 0) - at.indent;
  return columns;
}
