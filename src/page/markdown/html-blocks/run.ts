// Reads lines of HTML one by one, and notes which stretches of them are HTML and which are inline Markdown.
import { matchAt } from "../../../base/text.js";
import { fenceOf, HEADING } from "../blocks/starts.js";
import type { Run, StartingLine, Stretch } from "../blocks/tree.js";
import { ANY_TAG, COMMENT } from "../markup.js";
import { blockTagAt, type OpenElements } from "./elements.js";

/** Nothing inside these is a tag or Markdown, and no blank line ends them. */
const UNREAD = new RegExp(String.raw`${COMMENT}|<(pre|script|style|textarea|svg)(?=[\s>])[^]*?(?:</\1>|$)`, "iy");
const OTHER_TAG = new RegExp(ANY_TAG, "y");
const TAG_OR_CODE_SPAN = /<|(?<!`)(`+)[^`]{1,500}\1(?!`)/g;
const TAG_ALONE = /</g;

export class HtmlRun implements Run {
  readonly kind = "run";
  /** In order. Markdown lies between them. */
  readonly html: Stretch[] = [];
  hasMarkdown = false;
  private readonly text: string;
  /** It lies beyond the line where a tag or a comment does. */
  private readUpTo = 0;
  private endsInHtml = false;

  constructor(
    line: StartingLine,
    private readonly elements: OpenElements,
  ) {
    this.text = line.text;
    this.read(line);
  }

  takes(line: Stretch): boolean {
    if (line.start >= this.readUpTo) {
      const content = this.text.slice(line.start, line.end);
      const holds = this.elements.innermost?.holds ?? "blocks";
      if (!content || holds === "blocks" || fenceOf(content) || (holds === "loose" && HEADING.test(content)))
        return false;
    }
    this.read(line);
    return true;
  }

  private get isInHtml(): boolean {
    return this.elements.innermost?.holds === "html";
  }

  private read({ start, end }: Stretch): void {
    const line = this.text.slice(start, end);
    this.readUpTo = Math.max(this.readUpTo, start);
    while (this.readUpTo < end) {
      const pattern = this.isInHtml ? TAG_ALONE : TAG_OR_CODE_SPAN;
      const found = matchAt(pattern, line, this.readUpTo - start);
      this.readText(found ? start + found.index : end);
      if (found?.[0] === "<") this.readTag();
      else if (found) this.readText(this.readUpTo + found[0].length);
    }
  }

  private readTag(): void {
    const { text, readUpTo: start } = this;
    const tag = blockTagAt(text, start);
    if (tag) this.elements.take(tag, start);
    if (tag) this.readHtml(start + tag.written.length);
    else if (matchAt(UNREAD, text, start)) this.readHtml(UNREAD.lastIndex);
    else this.readText(matchAt(OTHER_TAG, text, start) ? OTHER_TAG.lastIndex : start + 1);
  }

  private readText(end: number): void {
    const isBlank = !this.text.slice(this.readUpTo, end).trim();
    if (isBlank) {
      this.readUpTo = end;
    } else if (this.isInHtml) {
      this.readHtml(end);
    } else {
      this.hasMarkdown = true;
      this.endsInHtml = false;
      this.readUpTo = end;
    }
  }

  private readHtml(end: number): void {
    const last = this.html.at(-1);
    if (last && this.endsInHtml) last.end = end;
    else this.html.push({ start: this.readUpTo, end });
    this.endsInHtml = true;
    this.readUpTo = end;
  }
}
