// What a spelling of includes is. Each has a file in spellings/, and a line in the table of includes.ts.
import { SiteError } from "../../base/diagnostics.js";
import type { Position } from "../../base/source.js";
import type { Reader } from "../reader/reader.js";
import type { Quotation } from "./request.js";

export interface IncludeSpelling {
  /** A dialect turns the spelling on by this name. */
  name: string;
  /** The directives in a text, in order. It should be quick about a text that has none. */
  findIn(text: string): Directive[];
  /** What the config adds to the end of every page. */
  appended?(place: Place): Part[];
}

export interface Directive {
  start: number;
  end: number;
  /** What takes the directive's place. Undefined leaves it as it is. */
  resolve(place: Place): Part[] | undefined;
}

export interface Place {
  reader: Reader;
  at: Position;
  /** The kind of code that the directive lies in, if it does. */
  code: "span" | "block" | undefined;
  isInComment(): boolean;
}

/** Text that nothing reads again, or a part of a file. */
export type Part = string | Inclusion;

export interface Inclusion {
  quotation: Quotation;
  /** Makes a listing of it where it stands in prose: the first line of its fence, without the backticks. */
  fenceInfo?: string;
  /** Whether, in prose, a blank line parts it from what follows. */
  endsParagraph?: boolean;
}

/** The real path of the first file of that name below one of the folders. */
export function findIncluded({ reader }: Place, folders: readonly string[], name: string): string {
  if (/^https?:\/\//i.test(name)) {
    throw new SiteError("missing-file", `cannot include "${name}", since a build makes no request`, {
      hint: "save a copy of the file in the repository, and include that",
    });
  }
  const file = reader.find(folders, name);
  if (file) return file;
  throw reader.notFound("file", folders, name);
}
