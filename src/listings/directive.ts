// What a spelling of includes is. Each has a file in spellings/, and a line in the table of includes.ts.
import type { Position } from "../base/source.js";
import type { Reader } from "../reader/reader.js";
import type { Quotation } from "./request.js";

export interface IncludeSpelling {
  name: string;
  /** The directives in a text, in order. It should be quick about a text that has none. */
  findIn(text: string): Directive[];
}

export interface Directive {
  start: number;
  end: number;
  /** What takes the directive's place. */
  resolve(place: Place): Part[];
}

export interface Place {
  reader: Reader;
  at: Position;
  /** The kind of code that the directive lies in, if it does. */
  code: "span" | "block" | undefined;
}

/** Text that nothing reads again, or a part of a file. */
export type Part = string | Inclusion;

export interface Inclusion {
  quotation: Quotation;
  /** Makes a listing of it where it stands in prose: the first line of its fence, without the backticks. */
  fenceInfo?: string;
}
