// What is known of a file's declarations, whichever language they are in.

/** Lines, counted from 1. The comments and attributes above a declaration are included. */
export interface Extent {
  first: number;
  last: number;
  docLines: number[];
}

export interface Declaration extends Extent {
  /** With its owners: "Outer.Inner.method". */
  name: string;
  /** With the owners too that one may leave out: the interface that a C# member implements, a struct's typedef. */
  fullName: string;
  /** The line of its name, or one near it that does not depend on the branches of an #if above. */
  line: number;
  /** What tells it from a namesake: "(int a, int b)". */
  parameters: string;
  /** Whether it only announces what another of the same name defines. */
  isForward: boolean;
  /** Whether any namesake is more likely to be meant: it is `= delete`, or a field of a type inside a function. */
  givesWay?: boolean;
  /** Whether it may end elsewhere, since something in it was not understood. */
  isDoubtful: boolean;
}

export interface Outline {
  declarations: Declaration[];
  /** The words of code that was not understood, each with its line. Any of them may name a declaration. */
  unread: Map<string, number>;
}

// The "<T>" of "List<T>", and not the "<=>" of "operator<=>".
const TYPE_ARGUMENTS = /(?<=\w)(?<!\boperator)<[^<>]*>/g;
// The "::" of C++, Rust and PHP, and the "#" of Ruby's "Cart#add".
const SEPARATOR = /::|(?<=\w)#(?=[a-z_])/gi;
// The spaces of "operator ==" and "operator new []", and not that of "operator bool".
const SPACE_IN_OPERATOR = /(?<=\boperator\b.{0,80}) (?=\W)|(?<=\boperator ?"") /g;

/** One spelling for a name, however the file or the author writes it: "List<T>::Node" is "List.Node". */
export function normaliseName(name: string): string {
  let plain = name.replace(SPACE_IN_OPERATOR, "").replace(SEPARATOR, ".");
  while (plain.search(TYPE_ARGUMENTS) >= 0) plain = plain.replace(TYPE_ARGUMENTS, "");
  return plain;
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function ownerOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** Notes the words of the lines `first` to `last` as not understood. */
export function noteUnread({ unread }: Outline, lines: readonly string[], first: number, last: number): void {
  for (let line = first; line <= last; line++) {
    for (const word of lines[line - 1]?.match(/[\p{L}\p{N}_$]+/gu) ?? []) {
      if (!unread.has(word)) unread.set(word, line);
    }
  }
}
