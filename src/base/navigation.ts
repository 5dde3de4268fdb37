// A table of contents as a config writes it, ssg's own or another generator's, and the order in which its rows are read.

/** A page's path in the content folder, or a row that may have a label, a link and rows of its own. */
export type NavItem = string | NavGroup;

export interface NavGroup {
  text?: string;
  link?: string;
  items?: NavItem[];
  /** VitePress's: what comes before each link below this row. */
  base?: string;
  /** VitePress's: whether the group starts folded. */
  collapsed?: boolean;
}

/** One list for the whole site or, as VitePress allows, a list for the pages below each path. */
export type Nav = NavItem[] | Record<string, NavItem[] | NavGroup>;

/** A link in the header or, with `items`, a menu of links. */
export interface HeaderItem {
  text?: string;
  link?: string;
  items?: HeaderItem[];
}

/** Each row, followed by those below it. */
export function inReadingOrder<Node extends { children: readonly Node[] }>(rows: readonly Node[]): Node[] {
  const all: Node[] = [];
  const visit = (row: Node): void => {
    all.push(row);
    row.children.forEach(visit);
  };
  rows.forEach(visit);
  return all;
}
