// Where a template's indentation meets Markdown's, in which it has a meaning.
import { once } from "../../base/lazy.js";
import { lastAtOrBefore, lineStarts } from "../../base/source.js";
import { matchAt } from "../../base/text.js";
import { containersOf } from "../markdown/blocks/tree.js";
import type { CodeRegions } from "../markdown/code-regions.js";

/** The start of a line that may lie in a list item, a quote, a callout or a footnote. */
const MAY_BE_CONTAINED = /[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^/y;
const BELOW_ITS_TAG = /[ \t]*\n(?:[ \t]*\n)*([ \t]*)/y;
const MACRO_TAG = /^\{%\s*(end)?macro\b/;
const LOOP_NAMES = /^\{%\s*for\s([\w\s,]+?)\sin\s/;
const FIRST_NAME = /\{\{-?\s*(\w+)/y;

export class Indentation {
  /** That of the body of the macro which is open. It lays out the template, and is no part of what the macro gives. */
  private ofMacro = "";
  /** The variables of the loops that are open. */
  private readonly loops: string[][] = [];
  private readonly lineStarts = once(() => lineStarts(this.text));

  constructor(
    private readonly text: string,
    private readonly code: CodeRegions,
  ) {}

  /** Takes note of a tag that ends at `end`. */
  pass(tag: string, end: number): void {
    const macro = MACRO_TAG.exec(tag);
    if (macro) this.ofMacro = (!macro[1] && matchAt(BELOW_ITS_TAG, this.text, end)?.[1]) || "";
    const names = LOOP_NAMES.exec(tag)?.[1];
    if (names) this.loops.push(names.split(",").map((name) => name.trim()));
    else if (/^\{%\s*endfor\b/.test(tag)) this.loops.pop();
  }

  withoutLayout(text: string): string {
    return this.ofMacro ? text.replaceAll(`\n${this.ofMacro}`, "\n") : text;
  }

  /** Whether only a macro's layout makes code of the braces at `offset`. */
  isLayoutAt(offset: number): boolean {
    return this.ofMacro !== "" && this.isIndentedCode(offset);
  }

  /** Whether the braces at `offset` print a loop's variable, which they cannot do in indented code. */
  hidesLoopAt(offset: number): boolean {
    const name = this.loops.length ? matchAt(FIRST_NAME, this.text, offset)?.[1] : undefined;
    return name !== undefined && this.loops.flat().includes(name) && this.isIndentedCode(offset);
  }

  /** What the further lines of a tag's output need, to stay in the list item, quote or callout that holds the tag. */
  neededAt(offset: number): string | undefined {
    const lineStart = this.lineStarts()[lastAtOrBefore(this.lineStarts(), offset)] ?? 0;
    if (this.ofMacro || !matchAt(MAY_BE_CONTAINED, this.text, lineStart)) return undefined;
    const block = this.code.leafAt(offset);
    const containers = block ? containersOf(block).reverse() : [];
    return containers.map(({ kind, indent }) => (kind === "quote" ? "> " : " ".repeat(indent))).join("");
  }

  private isIndentedCode(offset: number): boolean {
    const block = this.code.leafAt(offset);
    return block?.kind === "code" && !block.fence;
  }
}
