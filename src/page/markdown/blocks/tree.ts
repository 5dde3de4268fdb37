// The blocks of a Markdown text. Every number here is an offset in that text, unless it says otherwise.
import { lastAtOrBefore } from "../../../base/source.js";

export interface Stretch {
  start: number;
  end: number;
}

interface Placed {
  /** The first character of its marker or its text. */
  start: number;
  /** The end of its last line. */
  end: number;
  parent: Container;
  /** The blocks beside it in its container. */
  previous?: Block | undefined;
  next?: Block | undefined;
  /** For a block whose lines an extension chose. */
  run?: Run;
}

/**
 * A block whose text may hold code spans, links and emphasis. A table is a series of rows. A phrase gets no element
 * around it: it is a box's title, or lies among an author's tags.
 */
export interface TextBlock extends Placed {
  kind: "paragraph" | "heading" | "row" | "phrase";
  /** For a row of a table: the number of cells in the header. */
  columns?: number;
  /** For a heading: whether the line below it makes it one. That line is no part of the block. */
  isUnderlined?: boolean;
}

export interface CodeBlock extends Placed {
  kind: "code";
  /** The run of backticks or tildes that opens it. An indented block has none. */
  fence: string;
  /** The columns before the fence, which the lines lose too. */
  indent: number;
  /** What follows the fence on its line. */
  info: string;
  lines: string[];
  /** The end of the last line before the closing fence. */
  bodyEnd: number;
  closerStart?: number;
}

export interface HtmlBlock extends Placed {
  kind: "html";
  /** Without it, a blank line ends the block. */
  closer: RegExp | undefined;
}

/** A block of an extension that holds no Markdown, such as a formula. */
export interface VerbatimBlock extends Placed {
  kind: "verbatim";
  /** The name that its extension gave it. */
  name: string;
}

/** A thematic break, or the line below a table's header. */
export interface Rule extends Placed {
  kind: "rule";
}

export type Leaf = TextBlock | CodeBlock | HtmlBlock | VerbatimBlock | Rule;

/** A block that holds others. A "box" is one that an extension opened: a callout, a tab. */
export interface Container extends Omit<Placed, "parent" | "end"> {
  kind: "page" | "quote" | "item" | "footnote" | "box";
  parent?: Container | undefined;
  children: Block[];
  /** The columns by which a line must be indented to stay inside. */
  indent: number;
  /** What the parser asks of a list item's lines, where that is more than `indent`. */
  parsersIndent?: number;
  /** A list item's bullet or number. */
  marker?: string;
  opening?: BoxOpening;
  /** Whether a closing line ended the box. */
  isClosed?: boolean;
  /** Whether that line also ended a box inside. */
  sharesCloser?: boolean;
}

export type Block = Leaf | Container;

export interface Tree {
  /** Every block that holds no others, in order: paragraphs, headings, code and so on. */
  leaves: Leaf[];
  boxes: Container[];
  leafAt(offset: number): Leaf | undefined;
}

/** An extension's answer to a line that opens one of its boxes. */
export interface BoxOpening {
  kind: "box";
  /** The name that its extension gives such boxes. */
  name: string;
  /** Where the marker ends. That is the line's end, unless the body starts on the same line. */
  end: number;
  /** Where in the marker a title lies that is Markdown. */
  titleAt?: Stretch | undefined;
  /** A body is either indented by so many columns more than the marker… */
  indent?: number;
  /** …or runs up to a line of at least this, such as ":::". */
  closer?: string;
  /** …or up to a line that matches this. */
  closingLine?: RegExp;
  /** Whether it ends the container that its line lies in, and follows that. */
  endsContainer?: boolean;
  /** Whether a paragraph inside may go on without the indentation, as in a list. */
  allowsLazyLines?: boolean;
  /** Whether the line turns out to be text after all, once the whole box is known. */
  isMistaken?(box: Container): boolean;
}

export interface VerbatimOpening {
  kind: "verbatim";
  name: string;
  /** The end of the block's last line. */
  end: number;
}

/** Lines of HTML that an extension reads one by one. They lose their indentation, and may hold Markdown. */
export interface Run {
  kind: "run";
  hasMarkdown: boolean;
  /** Whether the next line belongs to it. `line` is without the indentation. */
  takes(line: Stretch): boolean;
}

/** "text" and "heading" say that the line is that, whatever CommonMark would make of it. */
export type Opening = BoxOpening | VerbatimOpening | Run | { kind: "text" } | { kind: "heading" };

/** A line at which a block may start, as extensions see it. */
export interface StartingLine {
  /** The whole text, for looking ahead. */
  text: string;
  /** The line without its indentation and the markers of lists and quotes. */
  content: string;
  start: number;
  end: number;
  /** The columns of white space before `content`. */
  indent: number;
  /** The container that the new block would join, and the last block in it so far. */
  container: Container;
  previous: Block | undefined;
  interruptsParagraph: boolean;
  /** The same, but also where the line could only go on with the paragraph lazily. */
  followsParagraph: boolean;
}

export type Opener = (line: StartingLine) => Opening | undefined;

export function isText(block: Block): block is TextBlock {
  return block.kind === "paragraph" || block.kind === "heading" || block.kind === "row" || block.kind === "phrase";
}

/** Finds which of some stretches, which are in order, lies around an offset. */
export function finderIn<Found extends Stretch>(stretches: readonly Found[]): (offset: number) => Found | undefined {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= stretches.map(({ start }) => start);
    const found = stretches[lastAtOrBefore(starts, offset)];
    return found && offset < found.end ? found : undefined;
  };
}

/** The blocks that an extension has given this name. */
export function verbatimIn({ leaves }: Tree, name: string): Leaf[] {
  return leaves.filter((block) => block.kind === "verbatim" && block.name === name);
}

/** The containers around a block, innermost first. */
export function containersOf(block: Block): Container[] {
  const containers: Container[] = [];
  for (let container = block.parent; container; container = container.parent) containers.push(container);
  return containers;
}

/** The end of a line of a block, with the quote marks and indentation at the start of the next. */
function lineBreakIn(block: Block): RegExp {
  const quotes = containersOf(block).filter(({ kind }) => kind === "quote").length;
  return new RegExp(`\\n(?:[ \\t]*>){0,${quotes}}[ \\t]*`, "g");
}

export function lineBreaksIn(text: string, block: Leaf): Stretch[] {
  const written = text.slice(block.start, block.end);
  return Array.from(written.includes("\n") ? written.matchAll(lineBreakIn(block)) : [], ({ 0: whole, index }) => ({
    start: block.start + index,
    end: block.start + index + whole.length,
  }));
}

/** A stretch of a block's text, without the quote marks and indentation at the start of its later lines. */
export function withoutPrefixes(stretch: string, block: Block): string {
  return stretch.includes("\n") ? stretch.replace(lineBreakIn(block), "\n") : stretch;
}
