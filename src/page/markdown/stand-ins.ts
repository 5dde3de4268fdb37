// Takes through the parser what it has no syntax for: the boxes of extensions as block quotes, phrases as headings,
// and finished HTML as comments. Each stand-in bears a mark, by which it gets its own HTML afterwards.
import type { Edit } from "../../base/edits.js";
import type { PrefixEdit } from "./blocks/quoting.js";
import { type Container, type Leaf, lineBreaksIn } from "./blocks/tree.js";
import { type Frame, mark } from "./extension.js";

/** The parser takes it for a letter, and it leaves nothing behind. */
export const NOTHING: string = mark("nothing");
/** It parts two words for the parser, so that a bare link ends there. */
export const WORD_BREAK = `<!--${NOTHING}-->`;
export const PHRASE_CLOSER = ` ${mark("phrase end")}`;

/**
 * A phrase is inline Markdown outside any paragraph, such as a callout's title. With the rest of the page it has its link
 * definitions, footnotes and abbreviations. A heading holds it, and neither joins the lines around it nor makes a list loose.
 */
export function phraseOpener(element = ""): string {
  return `###### ${mark(`phrase in ${element}`)} `;
}

function comment(role: string, number: number | string): string {
  return `<!--${mark(`${role} ${number}`)}-->`;
}

const BOX_OPENING = String.raw`${comment("open", String.raw`(?<opened>\d+)`)}\s*<blockquote>`;
const BOX_CLOSING = String.raw`</blockquote>\s*${comment("close", String.raw`(?<closed>\d+)`)}`;
const RAW = comment("raw", String.raw`(?<raw>\d+)`);
const HEADING_TAG_END = `>${mark(String.raw`attributes (?<ofHeading>\d+)`)} ?`;
const PHRASE_START = `<h6(?<attributes>[^<>]*)>${mark(String.raw`phrase in (?<element>\w*)`)} ?`;
const PHRASE_END = `(?<phraseEnd> ?${mark("phrase end")}</h6>)`;
const STAND_IN = new RegExp(
  [BOX_OPENING, BOX_CLOSING, RAW, HEADING_TAG_END, PHRASE_START, PHRASE_END, WORD_BREAK, NOTHING].join("|"),
  "g",
);

/** A box or a phrase whose end is still to come, with the HTML before it. */
interface Unfinished {
  before: string;
  name: string;
  title?: string;
}

export function isBoxOpening(html: string): boolean {
  return html.startsWith(`<!--${mark("open ").slice(0, -1)}`);
}

export class StandIns {
  private readonly pieces: string[] = [];
  private readonly boxes: { frame: Frame; hasTitle: boolean }[] = [];

  /** A comment that `restore` replaces with `html`. */
  forHtml(html: string): string {
    return comment("raw", this.pieces.push(html) - 1);
  }

  forAttributes(attributes: string): string {
    return `${mark(`attributes ${this.pieces.push(attributes) - 1}`)} `;
  }

  /** The edits that make a quote of each box in `text`, between two comments that mark it. */
  forBoxes(text: string, prefixEdits: readonly PrefixEdit[], frameOf: (box: Container) => Frame): Edit[] {
    const numbers = new Map<Container, number>();
    let hasLastLineEnd = text.endsWith("\n");
    return prefixEdits.map(({ start, end, text: prefix, opens, closes }) => {
      if (opens) {
        const number = this.boxes.push({ frame: frameOf(opens), hasTitle: !!opens.opening?.titleAt }) - 1;
        numbers.set(opens, number);
        return { start, end, text: `${prefix}${comment("open", number)}\n` };
      }
      if (!closes) return { start, end, text: prefix };
      // Of the boxes that close where the text ends, only the first may end its last line. A blank one would end a quote.
      const newLine = start < text.length || hasLastLineEnd ? "" : "\n";
      hasLastLineEnd ||= start === text.length;
      return { start, end, text: `${newLine}${prefix}${comment("close", numbers.get(closes) as number)}\n` };
    });
  }

  restore(html: string): string {
    if (!html.includes("\x02\x1b")) return html;
    const unfinished: Unfinished[] = [];
    let done = "";
    let copied = 0;
    /** The phrase that ended last. A box's title comes right before the box. */
    let phrase = { before: "", html: "" };
    for (const { 0: whole, index, groups = {} } of html.matchAll(STAND_IN)) {
      const { opened, closed, raw, ofHeading, element, attributes, phraseEnd } = groups;
      done += html.slice(copied, index);
      copied = index + whole.length;
      if (raw) {
        done += this.pieces[Number(raw)] ?? "";
      } else if (ofHeading) {
        done += `${this.pieces[Number(ofHeading)]}>`;
      } else if (element !== undefined) {
        unfinished.push({ before: element ? `${done}<${element}${attributes}>` : done, name: element });
        done = "";
      } else if (phraseEnd) {
        const { before = "", name = "" } = unfinished.pop() ?? {};
        phrase = { before, html: done };
        done = before + done + (name && `</${name}>`);
      } else if (opened) {
        const hasTitle = this.boxes[Number(opened)]?.hasTitle;
        unfinished.push({ before: hasTitle ? phrase.before : done, name: opened, title: hasTitle ? phrase.html : "" });
        done = "";
      } else if (closed) {
        const { before = "", title = "" } = unfinished.pop() ?? {};
        done = before + (this.boxes[Number(closed)]?.frame(done, title) ?? done);
      }
    }
    return unfinished.map(({ before }) => before).join("") + done + html.slice(copied);
  }
}

/** The edits that put each phrase on one line of a heading. Those of `closers` must come before any other. */
export function phraseEdits(text: string, leaves: readonly Leaf[]): { openers: Edit[]; closers: Edit[] } {
  const openers: Edit[] = [];
  const closers: Edit[] = [];
  for (const block of leaves) {
    if (block.kind !== "phrase") continue;
    const { start, end } = block;
    openers.push({ start, end: start, text: phraseOpener() });
    for (const lineBreak of lineBreaksIn(text, block)) {
      openers.push({ ...lineBreak, text: text.endsWith("  ", lineBreak.start) ? "<br> " : " " });
    }
    closers.push({ start: end, end, text: PHRASE_CLOSER });
  }
  return { openers, closers };
}
