// What a page may know of the rest of the site. Rendering asks these questions; the site's model answers them.
import type { FoundFile } from "./discover.js";
import type { Metadata } from "./metadata.js";
import type { Navigation } from "./navigation.js";

export type * from "./navigation.js";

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

export interface ApiPlace {
  url: string;
  id: string;
  language: string;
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
  /** Whether a file in the content folder is a draft, or is kept back with one. */
  isHeldBack(path: string): boolean;
  hasOutput(output: string): boolean;
  /** What an output is made of, if it is no page: the file that it copies, or the hash of its text. */
  originOf(output: string): { file?: string; hash?: string } | undefined;
  dataFiles(): readonly FoundFile[];
  /** The packages that have entries in the API reference. */
  apiPackages(): readonly string[];
  /** Where the entry with this id or canonical name stands. The best place comes first. */
  apiPlaces(name: string): readonly ApiPlace[];
  localeFile(language: string): string | undefined;
}

/** The language folder that a content path lies in, with its slash, and the language that goes with it. */
export function editionOf(path: string, languages: readonly string[]): { language: string; folder: string } {
  const folder = path.slice(0, path.indexOf("/") + 1);
  const language = languages.find((tag) => `${tag.toLowerCase()}/` === folder.toLowerCase().replace("_", "-"));
  return language ? { language, folder } : { language: languages[0] ?? "en", folder: "" };
}
