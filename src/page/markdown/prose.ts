// Tells extensions which parts of a text are prose: not code, maths, tags, a link's destination or an image's label.
import { cached, once } from "../../base/lazy.js";
import { matchAt } from "../../base/text.js";
import { HTML_TAG } from "./blocks/starts.js";
import { finderIn, isText, type Stretch, type TextBlock, type Tree } from "./blocks/tree.js";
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
const IN_A_LINK = `${IMAGE_LABEL}|${DESTINATION}|${DEFINITION}|${BARE_URL}`;
const MARKUP = new RegExp(`${COMMENT}|${AUTOLINK}|${HTML_TAG}|${IN_A_LINK}`, "gim");
const DEFINED_LABEL = /\[([^[\]\n]{1,200})\]:/g;

/** What a text block holds besides prose. */
interface Contents {
  spans: Span[];
  spanAt(offset: number): Span | undefined;
  markupAt(offset: number): Stretch | undefined;
}

export type ProseMatch = Stretch & { match: RegExpExecArray; block: TextBlock };

export class ParsedMarkdown {
  private readonly finder: SpanFinder;
  private readonly contents = new Map<TextBlock, Contents>();
  private readonly labels = once(
    () => new Set(Array.from(this.text.matchAll(DEFINED_LABEL), ([, label]) => label?.toLowerCase())),
  );

  constructor(
    private readonly text: string,
    readonly tree: Tree,
    math: MathMode,
  ) {
    this.finder = new SpanFinder(text, math);
  }

  /** Whether the text defines a link for a label. One that only looks defined, as in code, counts too. */
  defines(label: string): boolean {
    return this.labels().has(label.toLowerCase());
  }

  /** The block in whose prose `offset` lies, if it lies in prose. */
  blockAt(offset: number): TextBlock | undefined {
    const block = this.tree.leafAt(offset);
    if (!block || !isText(block) || this.spanAt(offset)) return undefined;
    return this.contentsOf(block).markupAt(offset) ? undefined : block;
  }

  /** The matches that start in prose: of a global pattern, or of a sticky one at its needle. */
  matches(pattern: RegExp, needle?: string): ProseMatch[] {
    const all = needle ? matchesAt(this.text, needle, pattern) : Array.from(this.text.matchAll(pattern));
    return all.flatMap((match) => {
      const block = this.blockAt(match.index);
      const end = match.index + match[0].length;
      return block && end <= block.end ? [{ match, start: match.index, end, block }] : [];
    });
  }

  spanAt(offset: number): Span | undefined {
    const block = this.tree.leafAt(offset);
    return block && isText(block) ? this.contentsOf(block).spanAt(offset) : undefined;
  }

  /** The code and maths in a block, apart from what only looks so inside a tag or an address. */
  spansIn(block: TextBlock): Span[] {
    const { spans, markupAt } = this.contentsOf(block);
    return spans.filter(({ start }) => !markupAt(start));
  }

  private contentsOf(block: TextBlock): Contents {
    return cached(this.contents, block, () => {
      const spans: Span[] = [];
      let span = this.finder.next(block, block.start, block.end);
      for (; span; span = this.finder.next(block, span.end, block.end)) spans.push(span);
      const spanAt = finderIn(spans);
      return { spans, spanAt, markupAt: finderIn(this.markupIn(block, spanAt)) };
    });
  }

  private markupIn(block: TextBlock, spanAround: (offset: number) => Span | undefined): Stretch[] {
    const text = this.text.slice(block.start, block.end);
    const markup: Stretch[] = [];
    for (let found = matchAt(MARKUP, text, 0); found; found = MARKUP.exec(text)) {
      const start = block.start + found.index;
      const span = spanAround(start);
      if (span) MARKUP.lastIndex = span.end - block.start;
      else markup.push({ start, end: start + found[0].length });
    }
    return markup;
  }
}
