// Reads a docstring: by the reader of its style, and then for what all three styles allow.

import { dedented } from "../../../base/lines.js";
import type { DocLine } from "../../../code/packages/declarations.js";
import { trimmed } from "../../../code/packages/doc-lines.js";
import type { Syntax } from "../../markdown/extension.js";
import { isTable, type Section } from "./comment.js";
import { withFencedDoctests } from "./doctests.js";
import { readGoogle } from "./google.js";
import { looksLikeNumPy, readNumPy } from "./numpy.js";
import { withCallouts, withLiteralBlocks, withRoles } from "./restructured-text.js";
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

export function readDocstring(lines: DocLine[], style: DocstringStyle, syntax: Syntax): Section[] {
  const asMarkdown = (written: DocLine[]): DocLine[] =>
    withRoles(withFencedDoctests(withLiteralBlocks(trimmed(dedented(written))), syntax));
  return READERS[style](lines).flatMap((section): Section[] => {
    if (!isTable(section)) return withCallouts(section).map((part) => ({ ...part, lines: asMarkdown(part.lines) }));
    return [{ ...section, items: section.items.map((item) => ({ ...item, lines: asMarkdown(item.lines) })) }];
  });
}
