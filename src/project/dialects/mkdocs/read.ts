// MkDocs, with the extensions that its Material theme has made usual.

import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, SiteError } from "../../../base/diagnostics.js";
import type { NavItem } from "../../../base/navigation.js";
import { isWithin, siteName, withoutExtension } from "../../../base/paths.js";
import { locateKey, type Source } from "../../../base/source.js";
import { encodePath, isExternal } from "../../../base/urls.js";
import { type Dialect, FOREIGN, type Place, type Reading, type Redirect } from "../dialect.js";
import {
  languagesOf,
  passedOver,
  repositorySettings,
  type Table,
  tableOf,
  textOf,
  textsOf,
  webUrlOf,
} from "../reading.js";
import { INCLUDERS, includeChoicesOf } from "./includes.js";
import { KNOWN_EXTENSIONS, markdownChoicesOf } from "./markdown.js";
import type { MkDocsProject } from "./project.js";
import { namedOptions, readMkDocsYaml } from "./yaml.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  underscoreNames: "published",
  linksAreAsServed: true,
};

const KNOWN_PLUGINS = new Set("search redirects minify offline optimize privacy mermaid2".split(" "));
const INDEX_PAGE = /(?:^|\/)(?:index|README)\.md$/;

export function readMkDocs(place: Place, file: string | undefined): Reading {
  const { root } = place;
  const { config, sources } = file ? readMkDocsYaml(place, file) : { config: {} as Table, sources: [] };
  const base = file ? path.dirname(file) : root;
  const docs = path.resolve(base, textOf(config.docs_dir) ?? "docs");
  const theme = tableOf(config.theme);
  const extensions = namedOptions(config.markdown_extensions);
  const plugins = namedOptions(config.plugins);
  const project: MkDocsProject = { place, config, sources, base, docs, extensions, plugins };
  const prettyUrls = config.use_directory_urls !== false;
  const redirectMap = tableOf(plugins.get("redirects")?.redirect_maps);
  const logo = textOf(theme.logo);
  const repository = webUrlOf(config.repo_url);
  const sourceWith = (key: string): Source | undefined => sources.find(({ text }) => text.includes(`${key}:`));

  const dialect: Dialect = {
    ...CHOICES,
    ...markdownChoicesOf(project),
    ...includeChoicesOf(project),
    skipped: skippedIn(docs, base, config),
    redirects: redirectsOf(redirectMap, prettyUrls, sourceWith("redirect_maps")?.name ?? ""),
  };
  const settings = {
    title: textOf(config.site_name),
    description: textOf(config.site_description),
    baseUrl: webUrlOf(config.site_url)?.replace(/[?#].*/, ""),
    content: siteName(root, docs),
    prettyUrls,
    languages: languagesOf(theme.language ?? theme.locale),
    nav: config.nav ? navOf(config.nav, sourceWith("nav")) : undefined,
    logo: logo && (isExternal(logo) || existsSync(path.join(docs, logo))) ? logo : undefined,
    editUrl: editUrlOf(config, repository),
    stylesheets: textsOf(config.extra_css).map((sheet) =>
      isExternal(sheet) ? sheet : encodePath(path.posix.join("/", sheet)),
    ),
    ...repositorySettings(root, repository, textOf(config.repo_name)),
  };
  const [own] = sources;
  const description = own ? `the MkDocs site of ${own.name}` : "an MkDocs site";
  return {
    dialect,
    settings,
    description,
    navSource: sourceWith("nav"),
    warnings: warningsOf(config, sourceWith("plugins") ?? own),
  };
}

/** MkDocs's own templates and output are no content, wherever they lie. */
function skippedIn(docs: string, base: string, config: Table): string {
  const ownFolders = [textOf(tableOf(config.theme).custom_dir) ?? [], textOf(config.site_dir) ?? "site"].flat();
  const inside = ownFolders
    .map((name) => path.resolve(base, name))
    .filter((folder) => folder !== docs && isWithin(docs, folder));
  const patterns = inside.map((folder) => `/${siteName(docs, folder)}/`);
  return ["/templates/", ...patterns, ...textsOf(config.draft_docs), ...textsOf(config.exclude_docs)].join("\n");
}

function redirectsOf(map: Table, prettyUrls: boolean, source: string): Redirect[] {
  return Object.entries(map).map(([page, to]) => {
    const stem = withoutExtension(page.replace(INDEX_PAGE, "/index.md"));
    const isFile = !prettyUrls || INDEX_PAGE.test(page);
    return { from: isFile ? `${stem}.html` : `${stem}/`, to: textOf(to) ?? "", source };
  });
}

/** An entry is a page, or a table with one label. A section that opens with its index page links to it. */
function navOf(entries: unknown, source: Source | undefined): NavItem[] {
  return [entries].flat().flatMap((entry): NavItem[] => {
    if (typeof entry === "string") return [entry];
    if (Array.isArray(entry))
      throw new SiteError("config", "a list in nav needs a label", { at: source && locateKey(source, "nav") });
    return Object.entries(tableOf(entry)).map(([text, value]) => {
      if (typeof value === "string") return { text, link: value };
      const items = navOf(value, source);
      const [first] = items;
      return typeof first === "string" && INDEX_PAGE.test(first)
        ? { text, link: first, items: items.slice(1) }
        : { text, items };
    });
  });
}

/** `edit_uri` leads to the content folder, so what follows it is {page}, and not {path}. */
function editUrlOf(config: Table, repository: string | undefined): string | undefined {
  const folder = textOf(config.edit_uri);
  const template = textOf(config.edit_uri_template)?.replace(/\{path(?:!q)?\}/, "{page}");
  const written = template ?? (folder && `${folder.replace(/\/$/, "")}/{page}`);
  if (!written || isExternal(written)) return webUrlOf(written);
  if (!repository) return undefined;
  if (/^[?#]/.test(written)) return repository + written;
  return new URL(written, repository.replace(/\/?$/, "/")).href.replace("%7Bpage%7D", "{page}");
}

function warningsOf(config: Table, source: Source | undefined): Diagnostic[] {
  if (!source) return [];
  const extensions = namedOptions(config.markdown_extensions);
  const fences = [extensions.get("pymdownx.superfences")?.custom_fences]
    .flat()
    .flatMap((fence) => textOf(tableOf(fence).name) ?? []);
  const scripts = [config.extra_javascript].flat().flatMap((script) => textOf(tableOf(script).path ?? script) ?? []);
  return passedOver(locateKey(source, "plugins"), [
    [
      "plugins",
      [...namedOptions(config.plugins).keys()].filter((name) => !KNOWN_PLUGINS.has(name) && !INCLUDERS.has(name)),
    ],
    ["hooks", textsOf(config.hooks)],
    ["extensions", [...extensions.keys()].filter((name) => !KNOWN_EXTENSIONS.has(name) && !INCLUDERS.has(name))],
    ["custom fences", fences.filter((name) => name !== "mermaid" && name !== "math")],
    ["scripts", scripts.filter((script) => !/mathjax|katex|mermaid|polyfill/i.test(script))],
    ["the theme's overrides", textsOf(tableOf(config.theme).custom_dir)],
  ]);
}
