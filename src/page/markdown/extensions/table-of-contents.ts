// A line that is "[[toc]]" or "[TOC]" lists the page's headings. They are known only later, so it leaves a slot.
import { LIMITS, overLimit } from "../../../base/limits.js";
import { verbatimIn } from "../blocks/tree.js";
import type { Extension } from "../extension.js";

const MARKER = /^(?:\[\[toc\]\]|\[toc\])[ \t]*$/i;

export const tableOfContents: Extension = {
  mayOccurIn: (text) => /\[toc\]/i.test(text),
  opens: ({ content, end }) =>
    MARKER.test(content) ? { kind: "verbatim", name: "table-of-contents", end } : undefined,
  rewrite({ prose, edits, slots, locateOffset }) {
    for (const [index, block] of verbatimIn(prose.tree, "table-of-contents").entries()) {
      if (index >= LIMITS.contentsPerPage)
        throw overLimit("the page has too many tables of contents", LIMITS.contentsPerPage, locateOffset(block.start));
      edits.push({ start: block.start, end: block.end, text: slots.addBlock({ text: "", listsHeadings: true }) });
    }
  },
};
