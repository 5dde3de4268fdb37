// What a page may know of the rest of the site. Rendering asks these questions; the site's model answers them.
import type { FoundFile } from "./discover.js";
import type { Metadata } from "./metadata.js";

/** A page as templates see it. */
export type PageInfo = Metadata & {
  title: string;
  /** From the site's root, without the path of `baseUrl`. */
  url: string;
  /** The file's path from the site root. Empty for a generated page. */
  source: string;
  language: string;
};

/** A page that has no source file: its content comes from a template. */
export interface GeneratedPage {
  info: PageInfo;
  template: string;
  /** The theme's string for a page whose title depends on the language. */
  titleKey?: string;
  list?: unknown;
}

export interface Link {
  title: string;
  url: string;
}

export interface SidebarEntry {
  title: string;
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
  breadcrumbs: Crumb[];
  previous: Link | undefined;
  next: Link | undefined;
  home: string;
  feed: string | undefined;
  tags: Link[];
  editions: Edition[];
  logo: string | undefined;
  links: HeaderLink[];
  /** The page's `updated`, if that is a date. */
  updated: string | undefined;
  /** Where the page's source can be edited. */
  editUrl: string | undefined;
}

/** Each answer is plain data, so two models can be compared by what they answer. */
export interface SiteView {
  /** A page by its path in the content folder. */
  page(path: string): PageInfo | undefined;
  pages(): readonly PageInfo[];
  navigation(url: string): Navigation;
  /** The URL of a file in the content folder, named by its source path or its `.html` address. */
  urlOfSource(path: string): string | undefined;
  /** The URL for a path from the content folder that is written as loosely as `nav` allows. */
  urlOfLink(path: string): string | undefined;
  hasOutput(output: string): boolean;
  dataFiles(): readonly FoundFile[];
  localeFile(language: string): string | undefined;
}

/** The language folder that a content path lies in, with its slash, and the language that goes with it. */
export function editionOf(path: string, languages: readonly string[]): { language: string; folder: string } {
  const folder = path.slice(0, path.indexOf("/") + 1);
  const language = languages.find((tag) => `${tag.toLowerCase()}/` === folder.toLowerCase());
  return language ? { language, folder } : { language: languages[0] ?? "en", folder: "" };
}
