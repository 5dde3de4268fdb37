// The config as authors write it, and as the build uses it.
import type { Diagnostic } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import type { Dialect } from "../dialects/dialect.js";
import type { PluginEntry, TemplateFunction, UserConfig } from "./keys.js";
import type { MadePage, Plugin, PluginModule } from "./plugin.js";
import type { TestRule } from "./test-rule.js";

export type { TemplateFunction, TestRule, UserConfig };

/** Every key with its default filled in: what templates see as `site`. */
export interface Settings
  extends Required<Omit<UserConfig, KeyWithoutDefault | "filters" | "functions" | "plugins">>,
    Pick<UserConfig, KeyWithoutDefault> {}

type KeyWithoutDefault = "$schema" | "dialect" | "math" | "nav";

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
  /** Where the site is published, in place of the config's `baseUrl`. */
  baseUrl?: string;
  /** Whether drafts are built too. */
  drafts?: boolean;
}

export interface Config {
  root: string;
  /** The config file, if the site has one. */
  source: { name: string; path: string; text: string } | undefined;
  settings: Settings;
  dialect: Dialect;
  /** What the site is read as, unless that is an ssg site: "the MkDocs site of mkdocs.yml". */
  readAs: string | undefined;
  /** The file in which `settings.nav` is written. */
  navSource: Source | undefined;
  /** What ssg passes over in another generator's config. */
  warnings: Diagnostic[];
  folders: Folders;
  /** The folders that may be read, and those that hold output. */
  readable: string[];
  unreadable: string[];
  encoding: string | undefined;
  drafts: boolean;
  /** Set where none of the site's code may run: a template follows only calls with literal arguments. */
  isUntrusted?: boolean;
  /** What a stale or missing recording is, if no error: `ssg watch` warns, and `ssg test` is about to see to it. */
  oldOutput?: "warned" | "expected";
  /** The config's own, and those of its plugins. */
  filters: Record<string, TemplateFunction>;
  functions: Record<string, TemplateFunction>;
  /** The names of the config's own, which only the main thread can call. */
  ownCode: { filters: string[]; functions: string[] };
  pluginEntries: readonly PluginEntry[];
  /** These three are empty until plugins/load.ts has started the plugins. */
  plugins: readonly Plugin[];
  pluginModules: readonly PluginModule[];
  /** By the absolute path that each would have as a file. */
  made: ReadonlyMap<string, MadePage>;
}

export const CONFIG_NAMES: readonly string[] = ["ssg.config.json", "ssg.config.js", "ssg.config.mjs"];
export const LOCK_NAME = "ssg.lock";
