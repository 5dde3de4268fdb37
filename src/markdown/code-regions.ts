// Tells whether a place in Markdown lies in code, parsing the text only when a glance leaves doubt.
import type { Location } from "../base/diagnostics.js";
import { lastAtOrBefore } from "../base/source.js";
import { type Block, findBlocks, refuseExcess } from "./parser.js";

export interface CodeRegion {
  /** A "template" is a fence marked to be evaluated. */
  kind: "span" | "block" | "template";
  end: number;
}

export class CodeRegions {
  private readonly text: string;
  private readonly locateOffset: (offset: number) => Location;
  private parsed: { blocks: Block[]; starts: number[] } | undefined;
  private readonly unclosedRuns = new Set<string>();

  constructor(text: string, locateOffset: (offset: number) => Location) {
    this.text = text;
    this.locateOffset = locateOffset;
  }

  /** The code around `offset`. The caller has dealt with all before `from`, so backticks there open nothing. */
  at(offset: number, from: number): CodeRegion | undefined {
    if (!this.parsed && this.isSurelyProse(offset, from)) return undefined;
    this.parsed ??= this.parse();
    const block = this.parsed.blocks[lastAtOrBefore(this.parsed.starts, offset)];
    if (!block || offset >= block.end) return undefined;
    if (block.kind === "inline") return this.spanAt(offset, Math.max(from, block.start), block);
    const opening = /^[ \t]*(?:```|~~~).*/.exec(this.text.slice(block.start, block.end))?.[0] ?? "";
    const isTemplate =
      /[ \t,]template(?:[ \t,]|$)|[`~]template\s*$/.test(opening) && offset > block.start + opening.length;
    return { kind: isTemplate ? "template" : "block", end: block.end };
  }

  private isSurelyProse(offset: number, from: number): boolean {
    const between = this.text.slice(from, offset);
    if (between.includes("```") || between.includes("~~~")) return false;
    if (between.includes("`", between.lastIndexOf("\n\n") + 1)) return false;
    return !/ {4}|\t/.test(between.slice(between.lastIndexOf("\n") + 1));
  }

  private parse(): { blocks: Block[]; starts: number[] } {
    refuseExcess(this.text, this.locateOffset);
    const blocks = findBlocks(this.text);
    return { blocks, starts: blocks.map(({ start }) => start) };
  }

  private spanAt(offset: number, from: number, block: Block): CodeRegion | undefined {
    const before = this.text.slice(from, offset);
    const openers = /\\[\\`]|`+/g;
    for (let opener = openers.exec(before); opener; opener = openers.exec(before)) {
      const end = opener[0].startsWith("`") && this.closerEnd(from + openers.lastIndex, opener[0].length, block);
      if (!end) continue;
      if (end > offset) return { kind: "span", end };
      openers.lastIndex = end - from;
    }
    return undefined;
  }

  private closerEnd(from: number, length: number, block: Block): number | undefined {
    const key = `${block.start} ${length}`;
    if (this.unclosedRuns.has(key)) return undefined;
    for (const run of this.text.slice(from, block.end).matchAll(/`+/g)) {
      if (run[0].length === length) return from + run.index + length;
    }
    this.unclosedRuns.add(key);
    return undefined;
  }
}
