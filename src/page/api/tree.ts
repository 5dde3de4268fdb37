// The entries of one call, as a tree.
import type { Entry, Gap } from "../../code/packages/model.js";

export interface Chosen {
  /** Its `path` is its id in the page. */
  entry: Entry;
  isInherited: boolean;
  members: Chosen[];
  /** The names that its own text declares, each with an id there: a Go struct's fields, or the rest of a group. */
  inText: Entry[];
  /** The members that are rows of one table, and have no headings: the plain properties of a TypeScript type. */
  inTable?: Entry[];
  /** The `__init__` that a class is shown with. */
  init?: Entry | undefined;
  /** The heading that its `@group` or `@category` puts it under. */
  group?: string | undefined;
  /** Where the call shows the members of this module under another name, that name. */
  sameAs?: string;
  /** The public names that it has and that are not among its members. */
  gaps?: Gap[];
  /** The files that git ignores, and whose names it therefore does not show. */
  ignoredFiles?: string[];
}

export function choose(entry: Entry, isInherited = false): Chosen {
  return { entry, isInherited, members: [], inText: [] };
}

/** Each entry, and then those below it. */
export function flattened(chosen: Chosen): Chosen[] {
  return [chosen, ...chosen.members.flatMap(flattened)];
}
