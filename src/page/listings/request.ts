// What every spelling of a listing comes down to: which code, and how to show it.

import type { Line, Selection, Snippet } from "../../code/snippets/lines.js";
import type { ListingOptions } from "../../code/snippets/options.js";
import type { TreeEntry } from "../../project/git/revision.js";
import type { Origin } from "../markdown/slots.js";
import type { ListingRecord } from "../reader/reader.js";

export interface Request {
  kind: "code" | "diff" | "output";
  /** A part of a file, or the lines of a fence with its includes filled in. */
  code: Quotation | Excerpt;
  display: Display;
}

/** A file and a selector. */
export interface Quotation {
  /** The real path. */
  file: string;
  /** What git has for the file, if it is quoted from a revision. */
  stored?: TreeEntry | undefined;
  earlier?: ListingRecord["earlier"];
  /** For a recording, the program that printed it. */
  program?: string;
  /** Whether the rest of the file counts as hidden lines, which run when the fence is tested. */
  hidesRest?: boolean;
  select(snippet: Snippet): Selection;
  /** The request as ssg.lock and messages name it: what it selects, and not how that is shown. */
  describe(snippet: Snippet): string;
}

export interface Excerpt {
  lines: Line[];
  /** Missing for code that is written in the page. */
  origin?: Origin | undefined;
  /** A plain block keeps the line end before its closing fence, as CommonMark has it. */
  lastLineEnd?: string;
}

export interface Folding {
  context: number;
  labelFor(count: number): string;
}

export interface Display {
  /** Without it, the file's name decides. */
  language?: string | undefined;
  /** Without it, the file's name is the caption. */
  title?: string | undefined;
  isNumbered?: boolean | undefined;
  hasCopyButton?: boolean;
  /** A word on the file, after its name in the caption. */
  status?: string | undefined;
  /** For a diff: how many lines stay open around each change, and the words for so many that are folded. */
  folding?: Folding | undefined;
  /** The lines to emphasise, by their place in the listing. */
  highlight?: ListingOptions["highlight"];
}
