// Writes scanned segments as source for Nunjucks's parser, and maps its positions and errors back.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import type { MappedText } from "../../base/mapped-text.js";
import { lastAtOrBefore, lineStarts, locate, type Position } from "../../base/source.js";
import { type Node, parser, transformer } from "./nunjucks.js";
import type { Segment, TagSegment } from "./scanner.js";
import { literalValue, STRING_OR_PATTERN } from "./tags.js";

/** Starts a name that stands for a constant: a segment, or a literal that Nunjucks would misread. */
export const CONSTANT = "\uE000";
// Closers of our own, as long as the real ones, let a tag hold the "}}" of nested objects.
const CLOSERS = { variableEnd: "\uE001", blockEnd: "\uE002" };
const BRANCHES = { if: "if", "else if": "elif", else: "else", end: "endif" };
const BLOCK_TAG = /^\{%\s*(end)?(if|for|block|macro|call|filter|switch|asyncEach|asyncAll|set(?![^%]*=))\b/;

export class Translation {
  readonly constants: unknown[] = [];
  private readonly starts: number[] = [];
  private readonly lines: number[];
  private source = "";

  constructor(
    private readonly segments: readonly Segment[],
    private readonly mapped: MappedText,
  ) {
    const tags = segments.map((segment) => (segment.kind === "tag" ? this.writeTag(segment) : undefined));
    for (const [index, segment] of segments.entries()) {
      this.starts.push(this.source.length);
      this.source += tags[index] ?? this.writeOther(segment);
    }
    this.lines = lineStarts(this.source);
  }

  parse(): Node {
    const root = parser().parse(this.source, [], { tags: CLOSERS });
    // The transformer's three walks over the tree only prepare super() and tags such as asyncEach.
    return /super|async/i.test(this.source) ? transformer().transform(root, []) : root;
  }

  constantNamed(name: string): number {
    return Number.parseInt(name.slice(1), 36);
  }

  /** Nunjucks counts lines and columns from 0 in nodes. */
  positionOf({ lineno, colno }: Pick<Node, "lineno" | "colno">): Position {
    const { segment, offset } = this.segmentAt(lineno, colno);
    if (segment?.kind === "action") return segment.at;
    const inText = segment?.kind === "tag" ? segment.offset + Math.min(offset, segment.text.length - 1) : 0;
    return this.mapped.positionAt(inText);
  }

  indentOf({ lineno, colno }: Node): string | undefined {
    const { segment } = this.segmentAt(lineno, colno);
    return segment?.kind === "tag" ? segment.indent : undefined;
  }

  /** What Nunjucks threw, as a mistake at its true place, and the tag that holds it. */
  explain(thrown: unknown): { mistake: SiteError; tag: Segment | undefined } {
    const { lineno, colno = 1 } = thrown as { lineno?: number; colno?: number };
    const place = lineno ? { lineno: lineno - 1, colno: colno - 1 } : undefined;
    const tag = place && this.segmentAt(place.lineno, place.colno).segment;
    const unclosed = tag?.kind === "tag" ? undefined : this.unclosedTag();
    const cause = messageOf(thrown)
      .replace(/^(?:parse|compile)\w*: /, "")
      .replace("variable end", "}}")
      .replace("block end", "%}")
      .replaceAll(CLOSERS.variableEnd, "}}")
      .replaceAll(CLOSERS.blockEnd, "%}");
    const name = BLOCK_TAG.exec(unclosed?.text ?? "")?.[2];
    const message = name ? `this {% ${name} %} has no {% end${name} %}` : `invalid template: ${cause}`;
    const fallback = this.segments.find((segment) => segment.kind === "tag");
    const at =
      place && !unclosed ? this.positionOf(place) : this.mapped.positionAt((unclosed ?? fallback)?.offset ?? 0);
    const hint = name ? undefined : 'to show template syntax as text, put it in backticks or set "template: false"';
    return { mistake: new SiteError("syntax", message, { at: locate(at), hint }), tag };
  }

  private unclosedTag(): TagSegment | undefined {
    const open: TagSegment[] = [];
    for (const segment of this.segments) {
      const [isBlockTag, closes] = (segment.kind === "tag" && BLOCK_TAG.exec(segment.text)) || [];
      if (closes) open.pop();
      else if (isBlockTag) open.push(segment as TagSegment);
    }
    return open.at(-1);
  }

  private segmentAt(lineno: number, colno: number): { segment: Segment | undefined; offset: number } {
    const offset = (this.lines[lineno] ?? 0) + colno;
    const index = lastAtOrBefore(this.starts, offset);
    return { segment: this.segments[index], offset: offset - (this.starts[index] ?? 0) };
  }

  private name(constant: unknown): string {
    return CONSTANT + (this.constants.push(constant) - 1).toString(36);
  }

  /** Keeps the tag's length, so that offsets in it stay true. */
  private writeTag({ text }: TagSegment): string {
    const asConstant = (written: string): string => this.name(literalValue(written)).padEnd(written.length);
    const inside = text.slice(0, -2).replace(STRING_OR_PATTERN, (one) => (/^r|\\/.test(one) ? asConstant(one) : one));
    return `${inside} ${text[1] === "%" ? CLOSERS.blockEnd : CLOSERS.variableEnd}`;
  }

  private writeOther(segment: Segment): string {
    if (segment.kind !== "action" || segment.action.kind === "print") return this.name(segment);
    const condition = "expression" in segment.action ? `${CONSTANT}(${this.name(segment)})` : "";
    return `{% ${BRANCHES[segment.action.kind as keyof typeof BRANCHES]} ${condition} ${CLOSERS.blockEnd}`;
  }
}
