// Finds the spans in a block's text that hold no Markdown.
import type { Leaf } from "./blocks/tree.js";

export interface Span {
  kind: "code";
  start: number;
  end: number;
}

/** A backslash and what it escapes, or a run of backticks. */
const ESCAPE_OR_OPENER = /\\[\\`]|`+/g;

export class SpanFinder {
  private readonly text: string;
  /** The openers that nothing closes in the rest of a block. Looking again would make a long block slow. */
  private readonly unclosed = new Set<string>();

  constructor(text: string) {
    this.text = text;
  }

  /** The first span that opens at or after `from`, and before `before`. */
  next(block: Leaf, from: number, before: number): Span | undefined {
    const stretch = this.text.slice(from, before);
    ESCAPE_OR_OPENER.lastIndex = 0;
    for (let found = ESCAPE_OR_OPENER.exec(stretch); found; found = ESCAPE_OR_OPENER.exec(stretch)) {
      const start = from + found.index;
      const end = found[0].startsWith("`") && this.codeSpanEnd(block, start, found[0]);
      if (end) return { kind: "code", start, end };
    }
    return undefined;
  }

  private codeSpanEnd(block: Leaf, start: number, opener: string): number | undefined {
    const key = `${block.start} ${opener.length}`;
    if (this.unclosed.has(key)) return undefined;
    const inside = start + opener.length;
    for (const run of this.text.slice(inside, block.end).matchAll(/`+/g)) {
      if (run[0] === opener) return inside + run.index + opener.length;
    }
    this.unclosed.add(key);
    return undefined;
  }
}
