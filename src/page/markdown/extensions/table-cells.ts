// A bar ends a table's cell even inside a code span, and the parser drops the cells that the header has no room for.
// That is the warning `lost-cell`, unless the dialect keeps such bars in their code ("bars-in-code").
import { count } from "../../../base/text.js";
import { cellsOf } from "../blocks/starts.js";
import type { TextBlock } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";

const BAR = /(?<!\\)\|/g;
const TABLE_RULE = /-:? *\||\| *:?-/;

export const tableCells: Extension = {
  mayOccurIn: (text) => text.includes("|") && TABLE_RULE.test(text),
  rewrite(draft) {
    for (const row of draft.prose.tree.leaves) if (row.kind === "row") checkRow(row, draft);
  },
};

function checkRow(row: TextBlock, draft: Draft): void {
  const { start, end, columns = 0 } = row;
  const written = draft.text.slice(start, end);
  const keepsBars = draft.syntax.optional.includes("bars-in-code");
  if (!keepsBars && cellsOf(written).length <= columns) return;

  const bars = Array.from(written.matchAll(BAR), ({ index }) => start + index);
  const inCode = bars.filter((bar) => draft.prose.spanAt(bar)?.kind === "code");
  // A formula goes into a slot with its bars, so the parser never sees those.
  const spared = new Set(bars.filter((bar) => draft.prose.spanAt(bar)?.kind === "math"));
  for (const bar of keepsBars ? inCode : []) {
    draft.edits.push({ start: bar, end: bar, text: "\\" });
    spared.add(bar);
  }
  const cells = cellsOf(written.replace(BAR, (bar, index: number) => (spared.has(start + index) ? "x" : bar)));
  const lost = cells.slice(columns).join("|").trim();
  if (!/[^\s|]/.test(lost)) return;
  const message = `this row has ${count(cells.length, "cell")} and its header ${columns}, so "${lost.slice(0, 60)}" is lost`;
  const culprit = keepsBars ? undefined : inCode[0];
  const hint = culprit
    ? "write \\| for a bar, even inside a code span"
    : "add a column, or write \\| for a bar in a cell";
  draft.warn(culprit ?? start, "lost-cell", message, hint);
}
