// Finds the spans in a block's text that hold no Markdown: code, and where it is on, maths.
import { matchAt } from "../../base/text.js";
import type { Leaf } from "./blocks/tree.js";

/**
 * "display" is a paragraph between $$ and a `math` fence. "all" adds $…$, \(…\), \[…\] and a paragraph that is one
 * \begin{…}…\end{…}. "arithmatex" is the same, but inside a line \[ is an escaped bracket. "escaped" adds mdBook's
 * \\(…\\) and \\[…\\] to "display", whose TeX is written with Markdown's escapes.
 */
export type MathMode = "none" | "display" | "all" | "arithmatex" | "escaped";

export interface Span {
  kind: "code" | "math";
  start: number;
  end: number;
  /** The backticks, dollars or bracket that it starts with. */
  opener: string;
}

// An escape is matched only to be passed over.
const CODE_OPENER = /\\[\\`]|`+/g;
const OPENERS: Record<MathMode, RegExp> = {
  none: CODE_OPENER,
  display: CODE_OPENER,
  all: /\\[\\`$]|`+|\$\$?|\\[([]/g,
  arithmatex: /\\[\\`$]|`+|\$\$?|\\\(/g,
  escaped: /\\\\[([]|\\[\\`]|`+|\$\$/g,
};
/** For each opener of maths: its closer, and a pattern for that and for the escapes that may hide one. */
const MATH_CLOSERS: Record<string, [closer: string, candidates: RegExp]> = {
  $: ["$", /\\.|\$/g],
  $$: ["$$", /\\.|\$\$/g],
  "\\(": ["\\)", /\\./g],
  "\\[": ["\\]", /\\./g],
  "\\\\(": ["\\\\)", /\\\\\)/g],
  "\\\\[": ["\\\\]", /\\\\\]/g],
};
/** What follows the dollar of "$6", "$USER" or "${x}". */
const STARTS_PRICE_OR_VARIABLE = /^[\dA-Z_{]/;
/** The "/$f" of "$dir/$file". */
const JOINS_TWO_VARIABLES = /^[/:.,=-]\$[a-z(]/;

export function hasInlineMath(math: MathMode): boolean {
  return math !== "none" && math !== "display";
}

export class SpanFinder {
  private readonly openers: RegExp;
  /** The openers that nothing closes in the rest of a block. Looking again would make a long block slow. */
  private readonly unclosed = new Set<string>();

  constructor(
    private readonly text: string,
    math: MathMode,
  ) {
    this.openers = OPENERS[math];
  }

  /** The first span that opens at or after `from`, and before `before`. */
  next(block: Leaf, from: number, before: number): Span | undefined {
    const stretch = this.text.slice(from, before);
    for (let found = matchAt(this.openers, stretch, 0); found; found = this.openers.exec(stretch)) {
      const [opener] = found;
      const start = from + found.index;
      const isCode = opener.startsWith("`");
      const end = isCode || opener in MATH_CLOSERS ? this.endOf(block, start, opener) : undefined;
      if (end && (opener !== "$" || this.isFormula(start, end)))
        return { kind: isCode ? "code" : "math", start, end, opener };
    }
    return undefined;
  }

  private endOf(block: Leaf, start: number, opener: string): number | undefined {
    const key = `${block.start} ${opener}`;
    if (this.unclosed.has(key)) return undefined;
    const inside = start + opener.length;
    const [closer, candidates] = MATH_CLOSERS[opener] ?? [opener, /`+/g];
    for (const found of this.text.slice(inside, block.end).matchAll(candidates)) {
      if (found[0] === closer) return inside + found.index + closer.length;
    }
    this.unclosed.add(key);
    return undefined;
  }

  /** Whether two dollars enclose a formula, and are not those of prices or of a shell's variables. */
  private isFormula(start: number, end: number): boolean {
    const { text } = this;
    const inside = text.slice(start + 1, end - 1);
    if (inside.trim() !== inside || /[A-Za-z\d]/.test(text[start - 1] ?? "")) return false;
    // GitHub writes $`x`$. Any other backtick means that one of the dollars lies in code.
    if (inside.replace(/^`([^`]*)`$/, "$1").includes("`")) return false;
    return !STARTS_PRICE_OR_VARIABLE.test(text[end] ?? "") && !JOINS_TWO_VARIABLES.test(text.slice(end - 2, end + 1));
  }
}
