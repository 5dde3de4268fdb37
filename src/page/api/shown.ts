// An entry as the layout api.njk gets it, for every language. docs/api.md describes it to authors.
import type { Kind } from "../../code/packages/declarations.js";
import type { Section } from "./comments/comment.js";

export interface ShownEntry {
  /** The dotted name. Empty where the page has that id already. */
  id: string;
  title: string;
  /** A "group" is only the heading above the members that have one `@group`. */
  kind: Kind | "group";
  language: string;
  /** Of its heading. */
  level: number;
  heading: "shown" | "hidden" | "none";
  labels: string[];
  isDeprecated: boolean;
  /** In reading order. */
  sections: ShownSection[];
  /** `listing` is HTML, and is there only where the source is to be shown. */
  source: { file: string; url: string | undefined; listing: string | undefined } | undefined;
  members: ShownEntry[];
}

export interface ShownSection {
  /**
   * "overloads" has those that are too long for the "signature", "members" is a table of a TypeScript type's properties,
   * and "run" is one of Go's Example functions.
   */
  kind: Section["kind"] | "signature" | "overloads" | "members" | "run";
  title: string;
  /** Of a callout: "note", "warning". */
  tone: string;
  html: string;
  /** The rows of a table. */
  items: ShownItem[];
}

/** `type`, `default` and `html` are HTML. Any of the five may be empty. */
export interface ShownItem {
  id: string;
  name: string;
  type: string;
  default: string;
  html: string;
}

export function shownSection(kind: ShownSection["kind"], parts: Partial<ShownSection>): ShownSection {
  return { kind, title: "", tone: "", html: "", items: [], ...parts };
}
