// What a Markdown extension is. Each has a file in extensions/, and a line in the table of syntax.ts.
import type { Edit } from "../base/edits.js";
import type { BoxOpening, CodeBlock, Container, StartingLine, VerbatimOpening } from "./blocks/tree.js";
import type { Slots } from "./slots.js";

/** The choices that decide how a page's Markdown is read. */
export interface Syntax {
  /** The names of the extensions that only some dialects turn on. */
  optional: readonly string[];
}

/** What Markdown needs from the page that it is part of. */
export interface Host {
  syntax: Syntax;
  slots: Slots;
  /** One of the theme's words, in the page's language. */
  label(key: string): string;
  /** `offset` lies in the text that is being turned into HTML. */
  warn(offset: number, code: string, message: string, hint?: string): void;
}

/** A text on its way to HTML. */
export interface Draft extends Host {
  text: string;
  /** The changes that the parser will see. */
  edits: Edit[];
}

/** The HTML around a box's body. */
export interface Frame {
  open: string;
  close: string;
}

/** The hooks stand in the order in which they run. All but the first are optional. */
export interface Extension {
  name: string;
  /** A quick look. A text that fails it costs the extension nothing more. */
  mayOccurIn(text: string, syntax: Syntax): boolean;
  /** Recognises the first line of a block. */
  opens?(line: StartingLine, syntax: Syntax): BoxOpening | VerbatimOpening | undefined;
  /** Makes the HTML of a fence that is no listing. */
  showFence?(fence: CodeBlock, draft: Draft): string | undefined;
  /** Makes the HTML of a box that `opens` gave the extension's name. */
  frame?(box: Container, draft: Draft): Frame;
  /** Changes the parser's HTML. */
  finish?(html: string, draft: Draft): string;
}
