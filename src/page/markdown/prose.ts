// Tells extensions which parts of a text are prose: not code, maths, tags, a link's destination or an image's label.
import { cached } from "../../base/lazy.js";
import { lastAtOrBefore } from "../../base/source.js";
import { HTML_TAG } from "./blocks/starts.js";
import { isText, type Stretch, type TextBlock, type Tree } from "./blocks/tree.js";
import { matchesAt } from "./needles.js";
import { type MathMode, type Span, SpanFinder } from "./spans.js";

export const CJK_PUNCTUATION = "　-〃〈-】〔-〟！（），．：；？［］｛｝｡-､";

const COMMENT = "<!--[^]{0,5000}?-->";
const AUTOLINK = String.raw`<[a-z][\w+.-]*[:@][^\s<>]*>`;
/** The label may hold one level of brackets. In "Yes![^1]" there is no image. */
const IMAGE_LABEL = String.raw`!\[(?!\^)(?:[^[\]]|\[[^[\]]*\]){0,2000}(?=\])`;
/** The (a.md "Title") of a link. It may hold one level of brackets. */
const DESTINATION = String.raw`(?<=\])\((?:[^()]|\([^()]*\)){0,2000}\)`;
/** [label]: a.md */
const DEFINITION = String.raw`^[ \t>]*\[[^[\]\n]+\]:.*`;
/** https://example.org/a, up to where a sentence in Chinese or Japanese goes on. */
export const BARE_URL: string = String.raw`\b(?:https?://|www\.)[^\s<>\]${CJK_PUNCTUATION}]+`;
const MARKUP = new RegExp(
  [COMMENT, AUTOLINK, HTML_TAG, IMAGE_LABEL, DESTINATION, DEFINITION, BARE_URL].join("|"),
  "gim",
);

/** What a text block holds besides prose. Each list is in order. */
interface Contents {
  spans: Span[];
  spanStarts: number[];
  markup: Stretch[];
  markupStarts: number[];
}

export class ParsedMarkdown {
  readonly tree: Tree;
  private readonly text: string;
  private readonly finder: SpanFinder;
  private readonly contents = new Map<TextBlock, Contents>();

  constructor(text: string, tree: Tree, math: MathMode) {
    this.text = text;
    this.tree = tree;
    this.finder = new SpanFinder(text, math);
  }

  /** The block in whose prose `offset` lies, if it lies in prose. */
  blockAt(offset: number): TextBlock | undefined {
    const block = this.tree.leafAt(offset);
    if (!block || !isText(block) || this.spanAt(offset)) return undefined;
    return this.isInMarkup(block, offset) ? undefined : block;
  }

  /** The matches that start in prose: of a global pattern, or of a sticky one at its needle. */
  matches(
    pattern: RegExp,
    needle?: string,
  ): { match: RegExpExecArray; start: number; end: number; block: TextBlock }[] {
    const all = needle ? matchesAt(this.text, needle, pattern) : Array.from(this.text.matchAll(pattern));
    return all.flatMap((match) => {
      const block = this.blockAt(match.index);
      const end = match.index + match[0].length;
      return block && end <= block.end ? [{ match, start: match.index, end, block }] : [];
    });
  }

  spanAt(offset: number): Span | undefined {
    const block = this.tree.leafAt(offset);
    if (!block || !isText(block)) return undefined;
    const { spans, spanStarts } = this.contentsOf(block);
    return around(spans, spanStarts, offset);
  }

  /** The code and maths in a block, apart from what only looks so inside a tag or an address. */
  spansIn(block: TextBlock): Span[] {
    return this.contentsOf(block).spans.filter(({ start }) => !this.isInMarkup(block, start));
  }

  private isInMarkup(block: TextBlock, offset: number): boolean {
    const { markup, markupStarts } = this.contentsOf(block);
    return around(markup, markupStarts, offset) !== undefined;
  }

  private contentsOf(block: TextBlock): Contents {
    return cached(this.contents, block, () => {
      const spans: Span[] = [];
      let span = this.finder.next(block, block.start, block.end);
      for (; span; span = this.finder.next(block, span.end, block.end)) spans.push(span);
      const spanStarts = spans.map(({ start }) => start);
      const markup = this.markupIn(block, (offset) => around(spans, spanStarts, offset));
      return { spans, spanStarts, markup, markupStarts: markup.map(({ start }) => start) };
    });
  }

  private markupIn(block: TextBlock, spanAround: (offset: number) => Span | undefined): Stretch[] {
    const text = this.text.slice(block.start, block.end);
    const markup: Stretch[] = [];
    MARKUP.lastIndex = 0;
    for (let found = MARKUP.exec(text); found; found = MARKUP.exec(text)) {
      const start = block.start + found.index;
      const span = spanAround(start);
      if (span) MARKUP.lastIndex = span.end - block.start;
      else markup.push({ start, end: start + found[0].length });
    }
    return markup;
  }
}

function around<T extends Stretch>(stretches: T[], starts: number[], offset: number): T | undefined {
  const stretch = stretches[lastAtOrBefore(starts, offset)];
  return stretch && offset < stretch.end ? stretch : undefined;
}
