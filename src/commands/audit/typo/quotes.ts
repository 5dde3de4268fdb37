// Where a missing quote may belong.
import { columnsNearEnd, type Mend } from "./mend.js";
import type { Outline } from "./outline.js";

const WORD_EDGE = /(?<=[\s([{,:=])(?=[^\s])|(?<=[^\s])(?=[)\]},:;]|\s+(?:#|\/\/|\+))/g;

/** Backticks may span lines, so only their number shows that one is missing. */
export function openBackticks(lines: readonly string[]): Outline["openQuotes"] {
  const odd = [...lines.entries()].filter(([, text]) => text.split("`").length % 2 === 0);
  return odd.length === 1 ? odd.map(([line, text]) => ({ line, column: text.lastIndexOf("`"), quote: "`" })) : [];
}

export function quoteMends(lines: readonly string[], [open, another]: Outline["openQuotes"]): Mend[] {
  if (!open || another) return [];
  const { line, column: opened, quote } = open;
  const text = lines[line] ?? "";
  // The apostrophe of "don't" opens no string. Nor was a string meant to be whole if it trails off.
  if ((quote === "'" && /\w'(?:s|t|re|ll|ve|d|m)\b/.test(text)) || /(?:\.\.\.|…|\\)\W{0,3}$/.test(text)) return [];
  const edges = Array.from(text.matchAll(WORD_EDGE), ({ index }) => index);
  // The quote that is left over is the line's last. If it ends a word, the one that is missing comes before it.
  const opensHere = /\w/.test(text[opened + 1] ?? "") || !/[\w.]/.test(text[opened - 1] ?? "");
  const earlier = edges.filter((column) => column < opened).reverse();
  const later = [...columnsNearEnd(text), ...edges].filter((column) => column > opened);
  const columns = opensHere ? [...later, ...earlier] : [...earlier, ...later];
  return columns.map((column) => ({ line, column, inserted: quote, fault: "a quote is missing" }));
}
