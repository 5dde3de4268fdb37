// What a page's prose says that a listing could say too: its code spans and its numbers, by section.
import { unlessRefused } from "../../../base/diagnostics.js";
import { lastAtOrBefore, type Source } from "../../../base/source.js";
import { onOneLine } from "../../../base/text.js";
import { isText, withoutPrefixes } from "../../../page/markdown/blocks/tree.js";
import { readBlocks } from "../../../page/markdown/blocks.js";
import type { Syntax } from "../../../page/markdown/extension.js";
import { ParsedMarkdown } from "../../../page/markdown/prose.js";

export interface Mention {
  kind: "span" | "number";
  /** With single spaces. */
  text: string;
  /** Offsets in the file. */
  start: number;
  end: number;
  /** The paragraph, heading or row that it stands in. */
  context: string;
}

export interface Mentions {
  all: Mention[];
  /** Which stretch between two headings an offset lies in. A heading opens its own. */
  sectionAt(offset: number): number;
}

/** 50, 2.5 or 1.2.3, but no part of a word, of "Listing 5-3" or of "12:30". */
const NUMBER_IN_PROSE = /(?<![\w.#]|\d[-:,/])\d+(?:\.\d+)*(?!\w|[-:,./]\d)/g;
const ONLY_A_NUMBER = /^\d+(?:\.\d+)*$/;
/** What is shorter, or has no letter, is in any code by chance. */
const TELLING_SPAN = /^(?=.*\p{L}).{3,}$/u;

export function mentionsIn(source: Source, start: number, syntax: Syntax): Mentions {
  const text = source.text.slice(start);
  // Reading the page has noted the same fault.
  const tree = unlessRefused(() => readBlocks(text, { syntax }));
  if (!tree) return { all: [], sectionAt: () => 0 };
  const prose = new ParsedMarkdown(text, tree, syntax.math);
  const all: Mention[] = [];
  for (const block of tree.leaves.filter(isText)) {
    const context = text.slice(block.start, block.end);
    for (const span of prose.spansIn(block).filter(({ kind }) => kind === "code")) {
      const inside = text.slice(span.start + span.opener.length, span.end - span.opener.length);
      const code = onOneLine(withoutPrefixes(inside, block)).replace(/^#![\w+-]+ /, "");
      const kind = ONLY_A_NUMBER.test(code) ? "number" : TELLING_SPAN.test(code) ? "span" : undefined;
      if (kind) all.push({ kind, text: code, start: start + span.start, end: start + span.end, context });
    }
  }
  for (const { match, block, start: from, end } of prose.matches(NUMBER_IN_PROSE)) {
    const context = text.slice(block.start, block.end);
    all.push({ kind: "number", text: match[0], start: start + from, end: start + end, context });
  }
  const headings = tree.leaves.filter(({ kind }) => kind === "heading").map((heading) => start + heading.start);
  return { all, sectionAt: (offset) => lastAtOrBefore(headings, offset) };
}
