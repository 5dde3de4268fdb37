// Tells whether a place in Markdown lies in code, or in maths. The blocks are read only when a glance leaves doubt.
import type { Location } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import { locate } from "../../base/source.js";
import type { CodeBlock, Leaf } from "./blocks/tree.js";
import { type Blocks, readBlocks } from "./blocks.js";
import type { Syntax } from "./extension.js";
import { parseInfo } from "./fence-info.js";
import { hasInlineMath, SpanFinder } from "./spans.js";

export interface CodeRegion {
  /** A "template" is a fence marked to be evaluated. */
  kind: "span" | "block" | "template";
  end: number;
}

const MAY_OPEN_MATHS = /\$|\\[([]/;
const MAY_INDENT_CODE = / {4}|\t/;

export class CodeRegions {
  private readonly spans: SpanFinder;
  private blocks: Blocks | undefined;

  constructor(
    private readonly mapped: MappedText,
    private readonly syntax: Syntax,
  ) {
    this.spans = new SpanFinder(mapped.text, syntax.math);
  }

  /** The code around `offset`. The caller has dealt with all before `from`, so backticks there open nothing. */
  at(offset: number, from: number): CodeRegion | undefined {
    if (!this.blocks && this.isSurelyProse(offset, from)) return undefined;
    const block = this.leafAt(offset);
    if (!block || block.kind === "html" || block.kind === "rule") return undefined;
    if (block.kind === "verbatim") return block.name === "maths" ? { kind: "block", end: block.end } : undefined;
    if (block.kind !== "code") return this.spanAt(block, offset, Math.max(from, block.start));
    if (!isMarkedTemplate(block)) return { kind: "block", end: block.end };
    // The fence's own line is never evaluated.
    const firstLineEnd = this.mapped.text.indexOf("\n", block.start);
    const isInBody = firstLineEnd >= 0 && offset > firstLineEnd;
    return isInBody ? { kind: "template", end: block.end } : { kind: "block", end: Math.max(firstLineEnd, offset + 1) };
  }

  leafAt(offset: number): Leaf | undefined {
    const { text, positionAt } = this.mapped;
    const { syntax } = this;
    const locateOffset = (at: number): Location => locate(positionAt(at));
    this.blocks ??= readBlocks(text, { syntax, awaitsTemplate: syntax.isEvaluated, locateOffset });
    return this.blocks.leafAt(offset);
  }

  private isSurelyProse(offset: number, from: number): boolean {
    const between = this.mapped.text.slice(from, offset);
    if (between.includes("```") || between.includes("~~~") || between.includes("$$")) return false;
    const paragraph = between.slice(between.lastIndexOf("\n\n") + 1);
    const line = paragraph.slice(paragraph.lastIndexOf("\n") + 1);
    const mayBeMaths = hasInlineMath(this.syntax.math) && MAY_OPEN_MATHS.test(paragraph);
    return !mayBeMaths && !paragraph.includes("`") && !MAY_INDENT_CODE.test(line);
  }

  private spanAt(block: Leaf, offset: number, from: number): CodeRegion | undefined {
    let span = this.spans.next(block, from, offset);
    while (span && span.end <= offset) span = this.spans.next(block, span.end, offset);
    return span && { kind: "span", end: span.end };
  }
}

function isMarkedTemplate({ info }: CodeBlock): boolean {
  return info.includes("template") && parseInfo(info).options.get("template") === "";
}
