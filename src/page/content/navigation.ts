// What templates see as `nav`: the links around one page.
import type { Author } from "./metadata.js";

export interface Link {
  title: string;
  /** The title as HTML, if some of it is code. */
  titleHtml?: string | undefined;
  url: string;
}

export interface SidebarEntry {
  title: string;
  titleHtml?: string | undefined;
  /** "2.1.", where chapters are numbered. */
  number?: string | undefined;
  /** Missing for a part title, and for a chapter that has no page yet. */
  url: string | undefined;
  isPart: boolean;
  isCurrent: boolean;
  /** Whether its children show at first. */
  isOpen: boolean;
  /** A group whose children are left out of a large tree. Its `url` leads to a page that shows them. */
  isElided: boolean;
  /** It stands for the siblings that are cut from a long list, and its `url` leads to all of that list. */
  isGap: boolean;
  children: SidebarEntry[];
}

/** A part or a group above a page. */
export interface Crumb {
  title: string;
  url: string | undefined;
}

export interface HeaderLink extends Link {
  /** Whether it leads to this page, or to a folder that holds it. */
  isCurrent: boolean;
  /** The rows of a menu, whose own `url` is that of its first link. Missing for a plain link. */
  items?: HeaderLink[];
}

/** One page of a long list. */
export interface ListPart<Item = unknown> {
  items: readonly Item[];
  /** From 1. */
  number: number;
  /** How many pages the list has. */
  count: number;
  previous: string | undefined;
  next: string | undefined;
}

export interface Series {
  title: string;
  /** From the first. */
  parts: Link[];
  /** Which part the page is, from 1. For a page that is unlisted it is 0. */
  number: number;
}

export interface Edition {
  language: string;
  /** The same page in that language or, where there is none, its home page. */
  url: string;
  isTranslation: boolean;
}

/** What templates see as `nav`. */
export interface Navigation {
  sidebar: SidebarEntry[];
  /** A single row is no sidebar, unless the author wrote it. */
  hasSidebar: boolean;
  breadcrumbs: Crumb[];
  previous: Link | undefined;
  next: Link | undefined;
  series: Series | undefined;
  home: string;
  feed: string | undefined;
  tags: Link[];
  editions: Edition[];
  logo: string | undefined;
  /** The logo for the dark scheme, if that is another. */
  darkLogo: string | undefined;
  /** The CSS colour that the logo was made to stand on. */
  logoBackground: string | undefined;
  favicon: string | undefined;
  /** The picture that a shared link shows. */
  image: string | undefined;
  authors: Author[];
  /** The archive of the articles, and the list of all tags. */
  archive: string | undefined;
  allTags: string | undefined;
  /** The articles that a written page lists below its text. */
  articles: ListPart | undefined;
  /** Whether the page is an article or leads to articles, and so is no part of a manual. */
  isInBlog: boolean;
  links: HeaderLink[];
  /** The page's `updated`, if that is a date. */
  updated: string | undefined;
  /** Where the page's source can be edited. */
  editUrl: string | undefined;
}
