// Reads a docstring: by the reader of its style, and then for what all three styles allow.
import { dedented } from "../../../base/lines.js";
import { type DocLine, trimmed } from "../../../code/packages/doc-lines.js";
import type { Syntax } from "../../markdown/extension.js";
import { type Item, isTable, type Section } from "./comment.js";
import { withFencedDoctests } from "./doctests.js";
import { readGoogle } from "./google.js";
import { looksLikeNumPy, readNumPy } from "./numpy.js";
import { type OnUnread, withBlocks, withCallouts, withPlainUnderlines } from "./restructured-text.js";
import { plainType, targetsIn, withInlineMarkup } from "./rst-inline.js";
import { looksLikeSphinx, readSphinx } from "./sphinx.js";

/** "auto" judges each docstring by its looks, and "plain" finds no sections. */
export type DocstringStyle = "auto" | "google" | "numpy" | "sphinx" | "plain";

const READERS: Record<DocstringStyle, (lines: DocLine[]) => Section[]> = {
  auto: (lines) => (looksLikeNumPy(lines) ? readNumPy : looksLikeSphinx(lines) ? readSphinx : readGoogle)(lines),
  google: readGoogle,
  numpy: readNumPy,
  sphinx: readSphinx,
  plain: (lines) => [{ kind: "text", lines }],
};

export function readDocstring(written: DocLine[], style: DocstringStyle, syntax: Syntax, warn?: OnUnread): Section[] {
  const targets = targetsIn(written);
  const read = (lines: DocLine[]): DocLine[] => asMarkdown(lines, syntax, warn ?? (() => {}), targets);
  const readItem = (item: Item): Item => ({
    ...item,
    type: item.type && plainType(item.type),
    lines: read(item.lines),
  });
  return READERS[style](withPlainUnderlines(written)).flatMap((section): Section[] => {
    if (isTable(section)) return [{ ...section, items: section.items.map(readItem) }];
    return withCallouts(section).map((part) => ({ ...part, lines: read(part.lines) }));
  });
}

export function asMarkdown(
  lines: DocLine[],
  syntax: Syntax,
  onUnread: OnUnread,
  targets = targetsIn(lines),
): DocLine[] {
  const blocks = trimmed(withBlocks(trimmed(dedented(lines)), onUnread));
  return withInlineMarkup(withFencedDoctests(blocks, syntax), syntax, targets);
}
