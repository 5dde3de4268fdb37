// Which pages are audited, and as what site each is read.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { ancestorsOf, isWithin, realPath, siteName } from "../../base/paths.js";
import { isSummary, MARKDOWN_EXTENSION, MDX_EXTENSION, PAGE_EXTENSION } from "../../page/content/addresses.js";
import { discover, type FoundFile } from "../../page/content/discover.js";
import type { SiteView } from "../../page/content/site-view.js";
import { pagesOfOldVersions } from "../../page/samples/past.js";
import { documentsIn, isPageFormat, PAGE_EXTENSIONS } from "../../page/samples/read.js";
import { loadConfig, plainConfig } from "../../project/config/load.js";
import { CONFIG_NAMES, type Config } from "../../project/config/types.js";
import { dialectFoundIn } from "../../project/dialects/markers.js";
import { repositoryOf } from "../../project/git/settings.js";
import { isReadable, kindAt, SourceFiles } from "../../project/input/files.js";
import { Inputs } from "../../site/build/inputs.js";
import { type Skipped, skippedFor } from "./skipped.js";

/** Pages that are read in one way. */
export interface Site {
  config: Config;
  /** It names files from the folder under audit, which need not be the site's root. */
  files: SourceFiles;
  view: SiteView;
  pages: FoundFile[];
  /** Whether these are the pages that no site has. */
  isPlain?: boolean;
  /** The config for a copy of the site's root. No code runs for that one. */
  forCopyAt(root: string): Promise<Config>;
}

export interface Project {
  /** The folder under audit. */
  root: string;
  /** The folder of the repository, or `root` where there is none. */
  top: string;
  /** The site at the root comes first, and the pages that no site has come last. */
  sites: Site[];
  /** The names of the pages that describe an earlier version. */
  ofOldVersions: ReadonlySet<string>;
  skipped: Skipped[];
}

type Search = Pick<Project, "root" | "skipped"> & { isUntrusted: boolean };

/** The formats of documentation that ssg has no reader for. */
const UNREAD_EXTENSIONS = ["adoc", "asciidoc", "ipynb", "mdoc", "org", "qmd", "Rmd", "textile"];

export async function findProject(root: string, isUntrusted: boolean): Promise<Project> {
  const top = repositoryOf(root) ?? root;
  const skipped: Skipped[] = [];
  const search = { root, skipped, isUntrusted };
  const { config: atRoot, site: own } = await open(root, search);
  const { check, encoding, packages } = atRoot?.settings ?? {};
  const plainAt = (folder: string, isUntrusted = true): Config => {
    const defaults = plainConfig(folder, { check, encoding, packages }, { isUntrusted });
    return { ...defaults, readable: [...defaults.readable, repositoryOf(folder) ?? folder] };
  };
  const plain = plainAt(root, isUntrusted);
  const config = own?.config ?? plain;

  const extensions = [...PAGE_EXTENSIONS, ...UNREAD_EXTENSIONS];
  const paths = documentsIn(root, extensions, { hasAllKinds: true }).filter((file) => isReadable(config, file));
  const documents = paths.filter((file) => kindAt(file) === "file");
  // Only a config can leave a page out. A folder that is merely named content/ may be any generator's.
  const hasConfig = config.source !== undefined || config.settings.dialect !== undefined;
  const isLeftOut = (file: string): boolean =>
    hasConfig && MARKDOWN_EXTENSION.test(file) && isWithin(config.folders.content, file);
  const outside = documents.filter((file) => isPageFormat(file) && !isLeftOut(file));
  const sites = await withSitesAmong(outside, own ? [own] : [], search);
  const taken = new Set(sites.flatMap(({ pages }) => pages.map(({ file }) => file)));
  const others = new Set([...outside, ...readmesIn(top)].filter((file) => !taken.has(file) && isReadable(plain, file)));
  const isAudited = (file: string): boolean => taken.has(file) || others.has(file);
  for (const file of paths.filter((one) => !isAudited(one) && kindAt(one) !== "folder" && !isAudited(realPath(one))))
    skipped.push({ file: siteName(root, file), reason: whyUnread(file) });
  sites.push({
    config: plain,
    files: new SourceFiles(plain),
    view: sites[0]?.view ?? (await emptyView(plain)),
    pages: [...others].map((file) => ({ path: siteName(root, file), source: siteName(root, file), file })),
    isPlain: true,
    forCopyAt: async (copy) => plainAt(copy),
  });
  const ofOldVersions = pagesOfOldVersions(sites.flatMap(({ pages }) => pages.map(({ source }) => source)));
  return { root, top, sites, ofOldVersions, skipped };
}

function whyUnread(file: string): string {
  if (!isPageFormat(file)) return `ssg does not read ${path.extname(file)} files`;
  return kindAt(file) === "link"
    ? "it is a symbolic link to no audited page"
    : "the site does not publish it as a page";
}

/** The first site at the root that may read the whole repository. The pages that no site has are always one. */
export function mainSiteOf({ root, top, sites }: Project): Site {
  return sites.find(({ config }) => config.root === root && config.readable.includes(top)) as Site;
}

/** The config in a folder, and its site if it has one. */
async function open(dir: string, search: Search): Promise<{ config?: Config; site?: Site }> {
  const { root, skipped, isUntrusted } = search;
  const skip = (file: string, reason: string, line?: number): void =>
    void skipped.push(skippedFor({ file: siteName(root, path.resolve(dir, file)), line, message: reason }));
  const { config: written, diagnostics, forCopyAt } = await loadConfig({ dir, isUntrusted });
  for (const { file, message, line } of diagnostics)
    skip(file, `${message}; the pages are read as plain Markdown`, line);
  if (!written || !forCopyAt) return {};
  const unread = written.source ? undefined : configIn(dir);
  if (unread) skip(unread, "a JavaScript config is run only with --trust");

  let config = written;
  if (config.pluginEntries.length && isUntrusted) skip(config.source?.name ?? ".", "plugins are run only with --trust");
  else if (config.pluginEntries.length) {
    const started = await (await import("../../project/plugins/start-all.js")).startAll(config, undefined);
    for (const { file, message, line } of started.diagnostics) skip(file, message, line);
    config = started.config ?? config;
  }
  // To a build, any folder of Markdown is a site. Here only one that says so is.
  const isSite = config.settings.dialect !== undefined || config.readAs === undefined;
  const site = isSite ? await siteOf(config, search) : undefined;
  return { config, site: site && { ...site, forCopyAt } };
}

async function siteOf(config: Config, { root, skipped }: Search): Promise<Omit<Site, "forCopyAt"> | undefined> {
  if (!existsSync(config.folders.content)) return undefined;
  const inventory = discover(config);
  const named = (name: string): string => siteName(root, path.resolve(config.root, name));
  for (const diagnostic of inventory.diagnostics) {
    if (diagnostic.severity === "error") skipped.push(skippedFor({ ...diagnostic, file: named(diagnostic.file) }));
  }
  // Making the model reads every page once more. Only templates ask it anything, and only a book's pages depend on it.
  const needsModel = config.settings.template || inventory.content.some((found) => isSummary(found.path));
  const { model } = await Inputs.open(config, false, needsModel ? inventory : { ...inventory, content: [] });
  // A page is withheld if it is a draft or cannot be read. Reading it again tells which.
  const inModel = new Set([...model.sources.pages.map((page) => page.path), ...model.sources.withheld]);
  const extension = config.dialect.hasOnlyMarkdownPages ? MARKDOWN_EXTENSION : PAGE_EXTENSION;
  const isPage = (name: string): boolean =>
    MDX_EXTENSION.test(name) || (needsModel ? inModel.has(name) : extension.test(name));
  const pages = [...inventory.content, ...inventory.mdx]
    .filter((found) => isPage(found.path))
    .map(({ path, source, file }) => ({ path, source: named(source), file }));
  return pages.length ? { config, files: new SourceFiles({ ...config, root }), view: model, pages } : undefined;
}

/** A repository may keep sites further down. Only as such do their includes mean anything. */
async function withSitesAmong(files: readonly string[], known: readonly Site[], search: Search): Promise<Site[]> {
  const names = files.filter((file) => MARKDOWN_EXTENSION.test(file)).map((file) => siteName(search.root, file));
  const sites = [...known];
  const isTaken = (folder: string): boolean => sites.some(({ config }) => isWithin(config.folders.content, folder));
  for (const folder of new Set(names.flatMap(ancestorsOf))) {
    const dir = path.join(search.root, folder);
    if (isTaken(dir) || !(dialectFoundIn(dir) || configIn(dir))) continue;
    const { site } = await open(dir, search);
    if (site && !isTaken(site.config.folders.content)) sites.push(site);
  }
  return sites;
}

function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.find((name) => kindAt(path.join(folder, name)));
}

function readmesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^readme\.(?:md|markdown|mdx|rst)$/i.test(name));
  return names.map((name) => realPath(path.join(folder, name)));
}

async function emptyView(config: Config): Promise<SiteView> {
  const nowhere = path.join(config.root, ".ssg", "nothing");
  const folders = { ...config.folders, content: nowhere, static: nowhere, data: nowhere, locales: nowhere };
  return (await Inputs.open({ ...config, folders })).model;
}
