// The config as authors write it, and as the build uses it.

// biome-ignore lint/suspicious/noExplicitAny: an author's function may declare any parameter types
export type TemplateFunction = (...args: any[]) => unknown;

export interface TestRule {
  /** A glob, matched in the snippets folders and in the content folder. */
  files: string;
  /** The command and its arguments. `{file}` stands for the program's name. */
  run: string[];
  /** In seconds. */
  timeout?: number;
  fails?: boolean;
  stderr?: boolean;
}

/** What `ssg.config.json`, `.js` or `.mjs` may hold. */
export interface UserConfig {
  title?: string;
  description?: string;
  baseUrl?: string;
  content?: string;
  snippets?: string | string[];
  layouts?: string;
  static?: string;
  data?: string;
  locales?: string;
  out?: string;
  ignore?: string | string[];
  template?: boolean;
  prettyUrls?: boolean;
  languages?: string[];
  search?: boolean;
  sourceUrl?: string;
  test?: TestRule[];
  check?: { ignore?: Record<string, string[]> };
  encoding?: string;
  filters?: Record<string, TemplateFunction>;
  functions?: Record<string, TemplateFunction>;
}

/** Every key with its default filled in: what templates see as `site`. */
export type Settings = Required<Omit<UserConfig, "filters" | "functions">>;

/** Real, absolute paths. */
export interface Folders {
  content: string;
  snippets: string[];
  layouts: string;
  static: string;
  data: string;
  locales: string;
  out: string;
}

/** What a command line can say about a site. */
export interface SiteOptions {
  /** The site's root. Default: the current folder. */
  dir?: string;
  /** The output folder, relative to the current folder. */
  out?: string;
  baseUrl?: string;
  /** Whether drafts are built too. */
  drafts?: boolean;
}

export interface Config {
  root: string;
  /** The config file, if the site has one. */
  source: { name: string; path: string; text: string } | undefined;
  settings: Settings;
  folders: Folders;
  /** The folders that may be read, and those that hold output. */
  readable: string[];
  unreadable: string[];
  encoding: string | undefined;
  drafts: boolean;
  filters: Record<string, TemplateFunction>;
  functions: Record<string, TemplateFunction>;
}

export const CHECK_CODES: readonly string[] = [
  "broken-link",
  "ambiguous-pattern",
  "unused-snippet",
  "changed-listing",
  "stale-translation",
  "lost-url",
  "outdated-lock",
];

export const CONFIG_NAMES: readonly string[] = ["ssg.config.json", "ssg.config.js", "ssg.config.mjs"];
export const LOCK_NAME = "ssg.lock";
