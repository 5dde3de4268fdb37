// Closes the boxes that run up to a marker, such as ":::". Prettier joins that marker to the last line of the text.
import type { Cursor } from "./cursor.js";
import { CODE_INDENT, type Stack } from "./stack.js";
import type { Container, TextBlock } from "./tree.js";

/** What a first reading of a text has shown. Each set holds the places where boxes start. */
export interface Corrections {
  /** The line only looks as if it opened a box, and is text. */
  mistaken: ReadonlySet<number>;
  /** The box has no closing line of its own, and shares that of a box inside. */
  sharingCloser: ReadonlySet<number>;
  /** The box has a closing line, so a marker at the end of its text is text. */
  closedLater: ReadonlySet<number>;
}

const MARKER = String.raw`[ \t](:{3,20}|/{3,20})`;
const EACH_MARKER = new RegExp(MARKER, "g");
const JOINED_MARKERS = new RegExp(String.raw`(?:${MARKER})+[ \t]*$`);
const LONGEST_MARKERS = 60;

export class Closers {
  /** The boxes that a line could have closed, had one further inside not taken it. */
  readonly passedOver: Set<Container> = new Set();
  /** Where the boxes start that the end of a text closed, although a closing line followed. */
  readonly closedTooSoon: Set<number> = new Set();
  private lastJoined: Container | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly cursor: Cursor,
    private readonly corrections: Corrections,
  ) {}

  get mayTakeLine(): boolean {
    return this.stack.quoting.depth > 0 || this.lastJoined !== undefined;
  }

  /** Takes the line, if it is one that closes a box. */
  takeLine(): boolean {
    const { cursor, stack, lastJoined } = this;
    const candidates = cursor.indent < CODE_INDENT ? stack.boxesClosedBy(cursor.content) : [];
    const box = candidates.findLast(({ start }) => this.corrections.sharingCloser.has(start)) ?? candidates[0];
    if (!box) {
      if (lastJoined?.opening?.closer === cursor.content.trimEnd()) this.closedTooSoon.add(lastJoined.start);
      return false;
    }
    for (const inner of candidates.slice(0, candidates.indexOf(box))) inner.isClosed = true;
    for (const outer of candidates.slice(1)) this.passedOver.add(outer);
    box.sharesCloser = box !== candidates[0];
    stack.closeBox(box);
    return true;
  }

  /** Takes the markers off a paragraph that ends as "Text. ::: ::::" does, and closes their boxes. Says whether it did. */
  takeEndOf(paragraph: TextBlock): boolean {
    const { end } = paragraph;
    const from = Math.max(this.cursor.contentStart, end - LONGEST_MARKERS);
    const joined = JOINED_MARKERS.exec(this.cursor.text.slice(from, end));
    if (!joined) return false;
    for (const { 0: written, 1: marker = "", index } of joined[0].matchAll(EACH_MARKER)) {
      const box = this.stack.innermostBoxClosedBy(marker);
      if (!box || this.corrections.closedLater.has(box.start)) break;
      const start = from + joined.index + index;
      this.stack.quoting.edits.push({ start, end: start + written.length, text: "" });
      this.stack.closeAfterLine(box);
      paragraph.end = from + joined.index;
      this.lastJoined = box;
    }
    return paragraph.end < end;
  }
}
