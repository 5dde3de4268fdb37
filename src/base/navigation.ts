// A table of contents as a config writes it: ssg's own, or another generator's.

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
