// Which pages are audited, and as what site each is read.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../base/diagnostics.js";
import { findFiles } from "../../base/find-files.js";
import { globMatcher } from "../../base/globs.js";
import { ancestorsOf, isWithin, realPath, siteName } from "../../base/paths.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { SiteView } from "../../page/content/site-view.js";
import { loadConfig, plainConfig } from "../../project/config/load.js";
import type { Config } from "../../project/config/types.js";
import { dialectFoundIn } from "../../project/dialects/markers.js";
import { GitIgnore } from "../../project/git/ignore.js";
import { isReadable, kindAt, SourceFiles } from "../../project/input/files.js";
import { loadProject } from "../../project/plugins/load.js";
import { Inputs } from "../../site/build/inputs.js";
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
  return { root, config, sites, skipped };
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
  const inputs = await Inputs.open(config);
  const files = config.root === root ? inputs.files : new SourceFiles({ ...config, root });
  const named = (name: string): string => siteName(root, path.resolve(config.root, name));
  for (const diagnostic of inputs.inventory.diagnostics) {
    if (diagnostic.severity === "error") skipped.push(skippedFor({ ...diagnostic, file: named(diagnostic.file) }));
  }
  // A page is withheld if it is a draft or cannot be read. Reading it again tells which.
  const withheld = new Set(inputs.model.sources.withheld);
  const pages = [
    ...inputs.model.sources.pages,
    ...inputs.inventory.content.filter((found) => withheld.has(found.path)),
    ...mdxOf(config),
  ];
  const onDisk = pages.filter(({ isMade }) => !isMade);
  const found = onDisk.map(({ path, source, file }) => ({ path, source: named(source), file }));
  return found.length ? { config, files, view: inputs.model, pages: found } : undefined;
}

function mdxOf({ root, folders, settings, unreadable }: Config): FoundFile[] {
  const isIgnored = globMatcher([settings.ignore].flat());
  return findFiles(folders.content, ["**/*.mdx"])
    .map((name) => ({ path: name, file: path.join(folders.content, name) }))
    .filter(({ path, file }) => !isIgnored(path) && !unreadable.some((out) => isWithin(out, file)))
    .map((found) => ({ ...found, source: siteName(root, found.file) }));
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
