// A doc comment, whatever its style. Each style has a reader beside this file, which gives sections of Markdown.
import type { DocLine } from "../../../code/packages/doc-lines.js";

export type Section = Passage | Table;

export interface Passage {
  kind: "text" | "example" | "seeAlso" | "deprecated" | "callout";
  /** The author's own word for it. A callout always has one. */
  title?: string | undefined;
  /** Of a callout: "note", "warning". */
  tone?: string;
  lines: DocLine[];
}

export interface Table {
  /** "other" is a list of names that only its title explains. */
  kind: "parameters" | "otherParameters" | "typeParameters" | "attributes" | "returns" | "yields" | "raises" | "other";
  title?: string | undefined;
  items: Item[];
}

export interface Item {
  name: string;
  /** What the comment says. The signature may know better. */
  type?: string | undefined;
  default?: string | undefined;
  lines: DocLine[];
}

export function isTable(section: Section): section is Table {
  return "items" in section;
}

/** The kind of table that a heading or a tag stands for. */
export function kindIn(tables: readonly [Table["kind"], RegExp][], word: string): Table["kind"] | undefined {
  return tables.find(([, pattern]) => pattern.test(word))?.[0];
}

/** The items of a kind's table, which is added if there is none: for the styles in which each item has its own tag. */
export function itemsOf(sections: Section[], kind: Table["kind"]): Item[] {
  const table = sections.filter(isTable).find((other) => other.kind === kind) ?? { kind, items: [] };
  if (!sections.includes(table)) sections.push(table);
  return table.items;
}
