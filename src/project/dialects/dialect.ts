// A dialect is a record of choices: how a site's pages are found and read. It is plain data, so threads can share it.
// Other folders read the choices, and never ask which generator made them.
import type { Diagnostic, Location } from "../../base/diagnostics.js";
import type { HeaderItem, Nav } from "../../base/navigation.js";
import type { Source } from "../../base/source.js";
import { FileChoices } from "./file-choices.js";
import { IncludeChoices } from "./include-choices.js";
import { MarkdownChoices } from "./markdown-choices.js";

export type Dialect = MarkdownChoices & IncludeChoices & FileChoices & OtherChoices;

/** Each starts as ssg's own choice. */
class OtherChoices {
  /** Whether metadata was written for another tool, so that what ssg cannot use is passed over. */
  hasForeignMetadata = false;
  /** Whether `key: value` lines that open a page are metadata, with no dashes around them. */
  hasBareMetadata = false;
  /** YAML files, each with metadata for all the pages in and below its folder. The outermost come first. */
  folderMetadata: Source[] = [];
  /** When the theme adds the title as an h1 to a page that does not open with one. */
  titleHeading: "always" | "without-h1" | "never" = "always";
  /** Whether an h1 that several pages open with is a banner, and not their title. */
  hasBanners = false;
  /** The CSS colour of the header that the logo was made for. */
  logoBackground = "";
  /** The logo for a dark page, where the site has two. */
  darkLogo = "";
  linksMayOmitExtension = false;
  /** Whether "../" and "/base/" in a link are as a browser reads them on the built page. */
  linksAreAsServed = false;
  /** Whether a link to a ".md" file that the site lacks leads to that ".html" file, in a site beside this one. */
  linksReachOtherBooks = false;
  /** The absolute path of the repository, where links are as its host reads them, so that "/" is its top. */
  linksStartAt: string | undefined;
  /** The path that the site is served under, "/tea", where no base URL tells. Links that start with "/" gain it. */
  basePath = "";
  /** The same for the error page alone, which is served at any depth. */
  errorPageBasePath = "";
  /** What a translation has in place of the site's own settings, by language. */
  byLanguage: Record<string, LanguageSettings> = {};
  /** The files of the generator's config, in which what every page names is written. */
  configSources: Source[] = [];
  /** How `mdbook test` calls rustdoc, which takes a block without a language for Rust. Other generators have none. */
  rustdoc?: { edition: string };
  mkdocstrings?: Mkdocstrings | undefined;
  blog?: Blog | undefined;
  literateNav?: LiterateNav | undefined;
}

export interface LanguageSettings {
  /** What the switcher calls the language. */
  name?: string | undefined;
  links?: HeaderItem[] | undefined;
  site?: Partial<Record<"title" | "description" | "footer", string>> | undefined;
}

/** The options of Material's blog plugin. Folders are from the content folder, and end in a slash unless they are it. */
export interface Blog {
  folder: string;
  postFolder: string;
  /** "{date}/{slug}" */
  urlFormat: string;
  /** "yyyy/MM/dd" */
  dateFormat: string;
  separator: string;
  /** What ends a post's excerpt, in place of <!-- more -->. */
  excerptMark?: string | undefined;
  categoriesInUrl: number;
  /** "category/{slug}" */
  categoryUrlFormat: string;
  /** The name of each author, by the key that posts use. */
  authors: Record<string, string>;
}

/** The options of the literate-nav plugin. */
export interface LiterateNav {
  fileName: string;
  hasImplicitIndex: boolean;
}

/** ssg's own choices. */
export const NATIVE: Dialect = {
  ...new MarkdownChoices(),
  ...new IncludeChoices(),
  ...new FileChoices(),
  ...new OtherChoices(),
};

/** What the dialects share. */
export const FOREIGN: Dialect = {
  ...NATIVE,
  hasForeignMetadata: true,
  hasOnlyMarkdownPages: true,
  titleHeading: "without-h1",
};

/** The config keys that another generator's files can fill in. A key in ssg's own config wins over each. */
export interface ReadSettings {
  title?: string;
  description?: string;
  baseUrl?: string;
  content: string;
  static?: string;
  prettyUrls?: boolean;
  languages?: string[];
  math?: boolean;
  nav?: Nav;
  numbered?: boolean;
  links?: HeaderItem[];
  articles?: string[];
  author?: string;
  footer?: string;
  favicon?: string;
  image?: string;
  search?: boolean;
  logo?: string;
  editUrl?: string;
  sourceUrl?: string;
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

/** What one part of a generator's config says. */
export interface PartOfReading {
  choices: Partial<Dialect>;
  settings: Partial<ReadSettings>;
  /** The names of what ssg does without: a language's options, or the scripts in `head`. */
  passedOver: string[];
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

/** What an MkDocs config says about `::: name`. */
export interface Mkdocstrings {
  /** The Python handler's options, under mkdocstrings's own names. A page's options go over them. */
  options: Record<string, unknown>;
  /** The absolute paths of the folders that hold Python packages. */
  paths: string[];
  /** The handler of a `:::` that names none. */
  handler: string;
  /** False for a site that has no config to ask. There only a `:::` and a dotted name are taken for the plugin's. */
  isNamed: boolean;
  /** Where the config names the plugin. */
  at: Location;
}
