// What a Markdown extension is. Each has a file in extensions/, and a line in a table of syntax.ts.
import type { Edit } from "../../base/edits.js";
import type { BoxOpening, CodeBlock, Container, StartingLine, VerbatimOpening } from "./blocks/tree.js";
import type { Prose } from "./prose.js";
import type { Slots } from "./slots.js";
import type { MathMode } from "./spans.js";

/** The choices that decide how a page's Markdown is read. */
export interface Syntax {
  /** The names of the extensions and the spellings of includes that only some dialects turn on. */
  optional: readonly string[];
  math: MathMode;
  /** Whether the titles of callouts and tabs are Markdown. Otherwise they are text, which may hold code spans. */
  hasMarkdownTitles: boolean;
  /** Whether a ::: callout that is never closed runs to the page's end. Otherwise it is text. */
  closesOpenCallouts: boolean;
  hasSmartPunctuation: boolean;
  /** Whether a template has run over the text. */
  isEvaluated: boolean;
}

/** What Markdown needs from the page that it is part of. */
export interface Host {
  syntax: Syntax;
  slots: Slots;
  /** One of the theme's words, in the page's language. */
  label(key: string): string;
  /** `offset` lies in the text that is being turned into HTML. */
  warn(offset: number, code: string, message: string, hint?: string): void;
  /** Whether the site has a file of that name, beside the page or in its root. */
  hasFile(name: string): boolean;
  /** Says that the page needs the script that draws diagrams. */
  needDiagrams(): void;
}

/** A text on its way to HTML. */
export interface Draft extends Host {
  text: string;
  prose: Prose;
  /** The changes that the parser will see. */
  edits: Edit[];
  /** The placeholder of each fence. */
  fences: ReadonlyMap<CodeBlock, string>;
  /** A comment that the parser passes on, and that then becomes `html`. Unlike in a slot, links in it are rewritten. */
  raw(html: string): string;
  /** The HTML of a phrase of Markdown, which is written at `offset`. */
  inline(phrase: string, offset: number): string;
}

/** The HTML around a box's body. */
export interface Frame {
  open: string;
  close: string;
}

export type Finisher = (html: string) => string;

/** The hooks stand in the order in which they run. All but the first are optional. */
export interface Extension {
  name: string;
  /** A quick look. A text that fails it costs the extension nothing more. */
  mayOccurIn(text: string, syntax: Syntax): boolean;
  /** Recognises the first line of a block. */
  opens?(line: StartingLine, syntax: Syntax): BoxOpening | VerbatimOpening | undefined;
  /** The same, for a line that would otherwise start an indented code block. */
  opensIndented?(line: StartingLine): BoxOpening | undefined;
  /** Makes the HTML of a fence that is no listing. */
  showFence?(fence: { language: string; code: string; start: number }, draft: Draft): string | undefined;
  /** Makes the HTML of a box that `opens` gave the extension's name. */
  frame?(box: Container, draft: Draft): Frame;
  /** Adds edits or warnings. What it returns finishes the parser's HTML. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most extensions have nothing to finish, and so return nothing
  rewrite?(draft: Draft): Finisher | void;
  /** Changes the parser's HTML, for an extension that needs no look at the blocks. */
  finish?(html: string, host: Host): string;
}

/** A word between control characters that no text has. The parser passes it on, and a finisher finds it again. */
export function mark(word: string | number): string {
  return `\x02\x1b${word}\x03`;
}

/** Whether a sticky pattern matches at some `needle`. Finding those first is far quicker than trying every offset. */
export function matchesAtSome(text: string, needle: string, pattern: RegExp): boolean {
  for (let offset = text.indexOf(needle); offset >= 0; offset = text.indexOf(needle, offset + needle.length)) {
    pattern.lastIndex = offset;
    if (pattern.test(text)) return true;
  }
  return false;
}

export function hasFences(text: string): boolean {
  return text.includes("```") || text.includes("~~~");
}
