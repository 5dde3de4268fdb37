// Finds a site's config, reads it, and fills in the defaults.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, diagnose, error } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { realPath, THEME_FOLDER } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { BASE_URL_RULE, isBaseUrl } from "../../base/urls.js";
import { deepFreeze } from "../../base/values.js";
import { FOREIGN, NATIVE } from "../dialects/dialect.js";
import { decode, isKnownEncoding } from "../input/decode.js";
import { readBytes } from "../input/read.js";
import { parseFile } from "../input/structured.js";
import { type ForeignSite, readForeignSite } from "./foreign.js";
import { CONFIG_NAMES, type Config, type Folders, type Settings, type SiteOptions, type UserConfig } from "./types.js";

const validation = lazy<typeof import("./validate.js")>("./validate.js", import.meta.url);

const DEFAULTS: Settings = {
  title: "Articles",
  description: "",
  baseUrl: "",
  content: "content",
  snippets: "snippets",
  layouts: "layouts",
  static: "static",
  data: "data",
  locales: "locales",
  out: "dist",
  ignore: [],
  template: true,
  prettyUrls: false,
  languages: [],
  links: [],
  logo: "",
  editUrl: "",
  stylesheets: [],
  scripts: [],
  numbered: false,
  articles: [],
  author: "",
  footer: "",
  image: "",
  favicon: "",
  llms: false,
  extensions: [],
  packages: {},
  inventories: {},
  versions: [],
  search: true,
  sourceUrl: "",
  test: [],
  check: {},
  encoding: "",
};

export interface LoadedConfig {
  config?: Config;
  diagnostics: Diagnostic[];
  /** The same keys for a copy of the site in another folder. No code runs for that one. */
  forCopyAt?: (root: string) => Promise<Config>;
}

export interface LoadOptions extends SiteOptions {
  /** Whether none of the site's code may run. A JavaScript config then counts as absent. */
  isUntrusted?: boolean;
}

export function rootOf(options: SiteOptions): string {
  return realPath(path.resolve(options.dir ?? "."));
}

/**
 * With `imports`, a JavaScript config's own modules are loaded afresh and their paths added to that set. So are the
 * files of another generator that decide how the site is read.
 */
export async function loadConfig(options: LoadOptions, imports?: Set<string>): Promise<LoadedConfig> {
  const root = rootOf(options);
  const [name, rival] = CONFIG_NAMES.filter((candidate) => existsSync(path.join(root, candidate)));
  const refuse = (file: string, cause: string): LoadedConfig => ({ diagnostics: [error("config", { file }, cause)] });
  if (!existsSync(root) || !statSync(root).isDirectory()) return refuse(options.dir ?? ".", "there is no such folder");
  if (rival) return refuse(rival, `the site has two configs, ${name} and ${rival}; keep one`);
  if (options.baseUrl && !isBaseUrl(options.baseUrl)) return refuse("--base-url", `it must be ${BASE_URL_RULE}`);
  try {
    const { isUntrusted } = options;
    const mayRead = name && (!isUntrusted || name.endsWith(".json"));
    const { source, value } = mayRead ? await readConfig(root, name, imports) : { source: undefined, value: {} };
    const diagnostics = source ? validation().validateConfig(value, source) : [];
    if (diagnostics.length) return { diagnostics };
    const user = value as UserConfig;
    const configAt = async (root: string, user: UserConfig, given: LoadOptions): Promise<Config> =>
      resolve({ root, user, source, foreign: await readForeignSite(root, source && user, imports) }, given);
    const { filters: _filters, functions: _functions, plugins: _plugins, ...withoutCode } = user;
    return {
      config: await configAt(root, user, options),
      diagnostics,
      forCopyAt: (copy) => configAt(copy, withoutCode, { isUntrusted: true }),
    };
  } catch (thrown) {
    return { diagnostics: [diagnose(thrown, { file: name ?? "." })] };
  }
}

/** A folder of plain Markdown, whatever configs it has. It reads no file. */
export function plainConfig(root: string, user: UserConfig, options: LoadOptions): Config {
  const settings = { content: ".", template: false };
  const description = "the Markdown in this folder";
  const foreign = { dialect: FOREIGN, settings, description, warnings: [], readable: [] };
  return resolve({ root, user, source: undefined, foreign }, options);
}

async function readConfig(
  root: string,
  name: string,
  imports?: Set<string>,
): Promise<{ source: Source; value: unknown }> {
  const file = path.join(root, name);
  const bytes = readBytes(file, name);
  const source = { name, path: file, text: decode(bytes, name, declaredEncoding(bytes)) };
  if (name.endsWith(".json")) return { source, value: parseFile(source) ?? {} };
  return { source, value: await (await import("./import.js")).importConfig(source, bytes, imports) };
}

/** The config may itself be saved in the encoding that it names. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const label = /encoding["']?\s*:\s*["']([\w:.-]+)/.exec(bytes.toString("latin1"))?.[1];
  return label && isKnownEncoding(label) ? label : undefined;
}

interface Found {
  root: string;
  user: UserConfig;
  source: Source | undefined;
  foreign: ForeignSite | undefined;
}

function withoutUndefined(keys: object): object {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}

function resolve({ root, user, source, foreign }: Found, options: LoadOptions): Config {
  const { filters = {}, functions = {}, plugins = [], ...written } = user;
  const layers = { ...DEFAULTS, ...withoutUndefined(foreign?.settings ?? {}), ...withoutUndefined(written) };
  const settings: Settings = JSON.parse(JSON.stringify(layers));
  const baseUrl = options.baseUrl ?? settings.baseUrl;
  settings.baseUrl = baseUrl && new URL(baseUrl.endsWith("/") ? baseUrl : `${baseUrl}/`).href;

  const dialect = foreign?.dialect ?? NATIVE;
  const folders = foldersOf(root, settings, options);
  const sources = sourceFolders(folders).map(([, sourceFolder]) => sourceFolder);
  return {
    root,
    source,
    settings: deepFreeze(settings),
    dialect: { ...dialect, extensions: [...dialect.extensions, ...settings.extensions] },
    readAs: foreign?.description,
    navSource: written.nav ? source : foreign?.navSource,
    warnings: foreign?.warnings ?? [],
    folders,
    readable: [root, ...sources, THEME_FOLDER, ...(foreign?.readable ?? [])],
    // A build with --out must not take the usual output for source either.
    unreadable: [...new Set([folders.out, foldersOf(root, settings, {}).out])].filter(
      (out) => ![root, ...sources].some((kept) => kept === out || kept.startsWith(out + path.sep)),
    ),
    encoding: settings.encoding || undefined,
    drafts: options.drafts ?? false,
    isUntrusted: options.isUntrusted,
    filters,
    functions,
    ownCode: { filters: Object.keys(filters), functions: Object.keys(functions) },
    pluginEntries: plugins,
    plugins: [],
    pluginModules: [],
    made: new Map(),
  };
}

export function foldersOf(root: string, settings: Settings, options: SiteOptions): Folders {
  const folder = (name: string): string => realPath(path.resolve(root, name.replaceAll("\\", "/")));
  return {
    content: folder(settings.content),
    snippets: [settings.snippets].flat().map(folder),
    layouts: folder(settings.layouts),
    static: folder(settings.static),
    data: folder(settings.data),
    locales: folder(settings.locales),
    out: options.out === undefined ? folder(settings.out) : realPath(path.resolve(options.out)),
  };
}

/** Every folder that holds sources, with the config key that names it. */
export function sourceFolders({ out: _out, snippets, ...others }: Folders): [key: string, folder: string][] {
  return [...Object.entries(others), ...snippets.map((folder): [string, string] => ["snippets", folder])];
}
