// What lies around an include: code, a comment, or the marks of lists and quotes.
import type { MappedText } from "../../base/mapped-text.js";
import { lastAtOrBefore } from "../../base/source.js";
import { type CodeRegion, CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";
import type { Place } from "./directive.js";

/** What opens a line in a quote, a list, a definition or a footnote: "> - " */
const CONTAINER_MARKS = /^(?:[ \t>]|[-*+:][ \t]|\d{1,9}[.)][ \t])*(?:\[\^[^\]\s]+\]: *)?/;
const LONGEST_LINE_READ = 2000;
const PRE_TAG_IN_MARKDOWN = /^[ \t]*<pre[\s>]|<\/pre>/gim;
const PRE_TAG_IN_HTML = /<pre[\s>]|<\/pre>/gi;

export class Surroundings {
  private readonly text: string;
  private readonly regions: CodeRegions | undefined;
  private readonly preTags: RegExpExecArray[];
  private readonly preStarts: number[];
  private region: CodeRegion | undefined;

  /** `markdown` is missing for a page that is no Markdown. */
  constructor(mapped: MappedText, markdown: Syntax | undefined) {
    this.text = mapped.text;
    this.regions = markdown && new CodeRegions(mapped, markdown);
    this.preTags = [...mapped.text.matchAll(markdown ? PRE_TAG_IN_MARKDOWN : PRE_TAG_IN_HTML)];
    this.preStarts = this.preTags.map(({ index }) => index);
  }

  /** Markdown's own code, or the inside of a <pre>. Offsets must ascend, and all before `from` is dealt with. */
  codeAt(offset: number, from: number): Place["code"] {
    const known = this.region;
    if (!known || offset >= known.end) this.region = this.regions?.at(offset, Math.max(from, known?.end ?? 0));
    if (this.region) return this.region.kind === "span" ? "span" : "block";
    const lastPreTag = this.preTags[lastAtOrBefore(this.preStarts, offset)]?.[0];
    return lastPreTag && !lastPreTag.includes("/") ? "block" : undefined;
  }

  /** For offsets that come in any order. */
  isCode(offset: number): boolean {
    this.region = undefined;
    const block = this.regions?.leafAt(offset);
    return block?.kind === "code" || this.codeAt(offset, block?.start ?? 0) !== undefined;
  }

  isInComment(offset: number): boolean {
    const block = this.regions?.leafAt(offset);
    return block?.kind === "html" && block.start < offset && this.text.startsWith("<!--", block.start);
  }
}

/** What further lines need to stay in the lists and quotes around `offset`, and whether text precedes it on its line. */
export function indentAt(text: string, offset: number): { indent: string; followsText: boolean } {
  const start = Math.max(0, offset - LONGEST_LINE_READ);
  const before = text.slice(start, offset);
  const lineSoFar = before.slice(before.lastIndexOf("\n") + 1);
  const marks = CONTAINER_MARKS.exec(lineSoFar)?.[0] ?? "";
  // The lines of a footnote go on at four spaces, however long its label is.
  const indent = marks.replace(/\[\^.*/, "    ").replace(/[^\t>]/g, " ");
  return { indent, followsText: marks !== lineSoFar };
}
