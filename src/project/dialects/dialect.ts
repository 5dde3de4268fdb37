// A dialect is a record of choices: how a site's pages are found and read. It is plain data, so threads can share it.
// Other folders read the choices, and never ask which generator made them.
import type { Diagnostic } from "../../base/diagnostics.js";
import type { HeaderItem, Nav } from "../../base/navigation.js";
import type { Source } from "../../base/source.js";
import { type IncludeChoices, NATIVE_INCLUDES } from "./include-choices.js";
import { type MarkdownChoices, NATIVE_MARKDOWN } from "./markdown-choices.js";

export interface Dialect extends MarkdownChoices, IncludeChoices {
  /** Whether metadata was written for another tool, so that what ssg cannot use is passed over. */
  hasForeignMetadata: boolean;
  /** Whether Markdown files are the only pages. Then an HTML file is copied like any other. */
  hasOnlyMarkdownPages: boolean;
  /** What becomes of names that start with "_". A "listed" page is published if SUMMARY.md names it. */
  underscoreNames: "skipped" | "published" | "listed";
  /** What else is no content, in the form of a .gitignore. */
  skipped: string;
  /** Whether the content lies among a project's other files. Of those, only media and what a page links to are copied. */
  copiesOnlyWhatIsUsed: boolean;
  isReadmeAnIndex: boolean;
  linksMayOmitExtension: boolean;
  /** Whether "../" and "/base/" in a link are as a browser reads them on the built page. */
  linksAreAsServed: boolean;
  redirects: Redirect[];
}

export interface Redirect {
  /** The old address, from the site's root. */
  from: string;
  /** A page's path in the content folder, an address or a URL. A #fragment may follow. */
  to: string;
  /** The file that asks for it. */
  source: string;
}

/** ssg's own choices. */
export const NATIVE: Dialect = {
  ...NATIVE_MARKDOWN,
  ...NATIVE_INCLUDES,
  hasForeignMetadata: false,
  hasOnlyMarkdownPages: false,
  underscoreNames: "skipped",
  skipped: "",
  copiesOnlyWhatIsUsed: false,
  isReadmeAnIndex: true,
  linksMayOmitExtension: false,
  linksAreAsServed: false,
  redirects: [],
};

/** What the dialects share. */
export const FOREIGN: Dialect = { ...NATIVE, hasForeignMetadata: true, hasOnlyMarkdownPages: true };

/** The config keys that another generator's files can fill in. A key in ssg's own config wins over each. */
export interface ReadSettings {
  title?: string | undefined;
  description?: string | undefined;
  baseUrl?: string | undefined;
  content: string;
  static?: string;
  prettyUrls?: boolean;
  languages?: string[] | undefined;
  math?: boolean | undefined;
  nav?: Nav | undefined;
  numbered?: boolean | undefined;
  links?: HeaderItem[] | undefined;
  articles?: string[] | undefined;
  author?: string | undefined;
  footer?: string | undefined;
  favicon?: string | undefined;
  logo?: string | undefined;
  editUrl?: string | undefined;
  sourceUrl?: string | undefined;
  stylesheets?: string[];
  scripts?: string[];
}

/** What a generator's files say about a site. */
export interface Reading {
  dialect: Dialect;
  settings: ReadSettings;
  /** For the summary line: "the MkDocs site of mkdocs.yml". */
  description: string;
  /** The file that `settings.nav` is written in. */
  navSource?: Source | undefined;
  warnings: Diagnostic[];
}

/** The site that a generator's files are read for. */
export interface Place {
  root: string;
  /** The keys of ssg's own config. */
  givenKeys: readonly string[];
  /** Is told of each file that decides the reading, whether it is there or not. */
  dependOn(file: string): void;
}

/** `marker` is the absolute path of the generator's config, if the site has one. */
export type ConfigReader = (place: Place, marker: string | undefined) => Reading;
