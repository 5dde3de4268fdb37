// Which pages are audited, and as what site each is read.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../base/diagnostics.js";
import { findFiles } from "../../base/find-files.js";
import { ancestorsOf, isWithin, realPath, siteName } from "../../base/paths.js";
import { isSummary, MARKDOWN_EXTENSION, PAGE_EXTENSION } from "../../page/content/addresses.js";
import { discover, type FoundFile } from "../../page/content/discover.js";
import type { SiteView } from "../../page/content/site-view.js";
import { loadConfig, plainConfig } from "../../project/config/load.js";
import type { Config } from "../../project/config/types.js";
import { dialectFoundIn } from "../../project/dialects/markers.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { isReadable, kindAt, SourceFiles } from "../../project/input/files.js";
import { loadProject } from "../../project/plugins/load.js";
import { Inputs } from "../../site/build/inputs.js";
import { pagesOfOldVersions } from "./past.js";
import { type Skipped, skippedFor } from "./skipped.js";

/** Pages that are read in one way. */
export interface Site {
  config: Config;
  /** It names files from the folder under audit, which need not be the site's root. */
  files: SourceFiles;
  view: SiteView;
  pages: FoundFile[];
}

export interface Project {
  /** The folder under audit. */
  root: string;
  /** That of the site at the root, or the defaults. It may read the whole repository. */
  config: Config;
  sites: Site[];
  /** The names of the pages that describe an earlier version. */
  ofOldVersions: ReadonlySet<string>;
  skipped: Skipped[];
}

const MARKDOWN = "**/*.{md,markdown,mdx,MD}";
const MDX = /\.mdx$/i;
/** Other people's code, and Markdown that is wrong on purpose. */
const NO_DOCUMENTATION = "**/{vendor,third_party,third-party,testdata,fixtures,__fixtures__,__snapshots__}/**";

/** `top` is the folder of the repository, or `root` where there is none. */
export async function findProject(root: string, top: string): Promise<Project> {
  const loaded = await loadProject({ dir: root });
  const skipped = loaded.diagnostics.map(unreadConfig);
  const defaults = plainConfig(root);
  const plain = { ...defaults, readable: [...defaults.readable, top] };
  const own = loaded.config && isSite(loaded.config) ? await siteOf(loaded.config, root, skipped) : undefined;

  const markdown = own ? [] : markdownIn(root);
  const sites = own ? [own] : await sitesAmong(markdown, root, skipped);
  const taken = new Set(sites.flatMap(({ pages }) => pages.map(({ file }) => file)));
  const others = [...new Set([...markdown, ...readmesIn(top)])]
    .filter((file) => !taken.has(file) && isReadable(plain, file))
    .map((file) => ({ path: siteName(root, file), source: siteName(root, file), file }));
  const view = sites[0]?.view ?? (await emptyView(plain));
  sites.push({ config: plain, files: new SourceFiles(plain), view, pages: others });

  const config = own ? { ...own.config, readable: [...own.config.readable, top] } : plain;
  const ofOldVersions = pagesOfOldVersions(sites.flatMap(({ pages }) => pages.map(({ source }) => source)));
  return { root, config, sites, ofOldVersions, skipped };
}

/** To a build, any folder of Markdown is a site. Here only one that says so is. */
function isSite({ source, settings, readAs }: Config): boolean {
  return source !== undefined || settings.dialect !== undefined || readAs === undefined;
}

function unreadConfig(diagnostic: Diagnostic): Skipped {
  return skippedFor({ ...diagnostic, message: `${diagnostic.message}; the pages are read as plain Markdown` });
}

async function siteOf(config: Config, root: string, skipped: Skipped[]): Promise<Site | undefined> {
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
  const isPage = (name: string): boolean => MDX.test(name) || (needsModel ? inModel.has(name) : extension.test(name));
  const pages = [...inventory.content, ...inventory.mdx]
    .filter((found) => isPage(found.path))
    .map(({ path, source, file }) => ({ path, source: named(source), file }));
  return pages.length ? { config, files: new SourceFiles({ ...config, root }), view: model, pages } : undefined;
}

/** A repository may keep the sites of other generators further down. Only as such do their includes mean anything. */
async function sitesAmong(markdown: readonly string[], root: string, skipped: Skipped[]): Promise<Site[]> {
  const names = markdown.filter((file) => !MDX.test(file)).map((file) => siteName(root, file));
  const sites: Site[] = [];
  for (const folder of new Set(names.flatMap(ancestorsOf))) {
    const dir = path.join(root, folder);
    const isTaken = sites.some(({ config }) => isWithin(config.folders.content, dir));
    if (isTaken || !dialectFoundIn(dir) || hasConfigToRun(dir)) continue;
    const { config, diagnostics } = await loadConfig({ dir });
    for (const one of diagnostics) skipped.push(unreadConfig({ ...one, file: path.posix.join(folder, one.file) }));
    const site = config && (await siteOf(config, root, skipped));
    if (site) sites.push(site);
  }
  return sites;
}

/** Only the config that the user points at may run. */
function hasConfigToRun(folder: string): boolean {
  return ["ssg.config.js", "ssg.config.mjs"].some((name) => kindAt(path.join(folder, name)));
}

function markdownIn(root: string): string[] {
  const git = new GitIgnore(root);
  const isRepository = (folder: string): boolean => kindAt(path.join(root, folder, ".git")) !== undefined;
  return findFiles(root, [MARKDOWN], { hasDotNames: true, except: [NO_DOCUMENTATION] })
    .filter((name) => !ancestorsOf(name).some(isRepository))
    .map((name) => path.join(root, name))
    .filter((file) => !git.ignores(file));
}

function readmesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^readme\.(?:md|markdown|mdx)$/i.test(name));
  return names.map((name) => realPath(path.join(folder, name)));
}

async function emptyView(config: Config): Promise<SiteView> {
  const nowhere = path.join(config.root, ".ssg", "nothing");
  const folders = { ...config.folders, content: nowhere, static: nowhere, data: nowhere, locales: nowhere };
  return (await Inputs.open({ ...config, folders })).model;
}
