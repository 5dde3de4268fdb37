// The entries of one call, as a tree.
import type { Entry } from "../../code/packages/model.js";

export interface Chosen {
  /** Its `path` is its id in the page. */
  entry: Entry;
  isInherited: boolean;
  members: Chosen[];
  /** The names that its own text declares, each with an id there: a Go struct's fields, or the rest of a group. */
  inText: Entry[];
  /** The members that are rows of one table, and have no headings: the plain properties of a TypeScript type. */
  inTable?: Entry[];
}

/** Each entry, and then those below it. */
export function flattened(chosen: Chosen): Chosen[] {
  return [chosen, ...chosen.members.flatMap(flattened)];
}
