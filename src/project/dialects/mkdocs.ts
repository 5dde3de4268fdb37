// MkDocs, with the extensions that its Material theme has made usual.

import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, SiteError } from "../../base/diagnostics.js";
import type { NavItem } from "../../base/navigation.js";
import { isWithin, realPath, siteName, withoutExtension } from "../../base/paths.js";
import { locateKey, type Source } from "../../base/source.js";
import { encodePath, isExternal } from "../../base/urls.js";
import { kindAt } from "../input/files.js";
import { type Dialect, FOREIGN, type Place, type Reading, type Redirect } from "./dialect.js";
import { namedOptions, readMkDocsYaml } from "./mkdocs-yaml.js";
import {
  languagesOf,
  passedOver,
  repositorySettings,
  type Table,
  tableOf,
  textOf,
  textsOf,
  webUrlOf,
} from "./reading.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  extensions: [
    "attribute-lists",
    "markdown-in-html",
    "abbreviations",
    "keys",
    "icons",
    "table-of-contents",
    "bars-in-code",
    "tight-headings",
    "wide-list-items",
  ],
  includes: ["mkdocs-snippets"],
  nestsIncludes: true,
  hasMarkdownTitles: true,
  hidesRustLines: false,
  underscoreNames: "published",
  linksAreAsServed: true,
};

/** These would misread an ordinary page, so they are on only where the config names what they stand in for. */
const ONLY_IF_NAMED = [
  { name: "inline-languages", by: ["pymdownx.inlinehilite"] },
  { name: "marked-text", by: ["pymdownx.mark"] },
  { name: "inserted-text", by: ["pymdownx.caret"] },
  { name: "superscripts", by: ["pymdownx.caret"] },
  { name: "subscripts", by: ["pymdownx.tilde"] },
  { name: "cross-references", by: ["autorefs", "mkdocstrings"] },
];

const PYMDOWN_EXTENSIONS = [
  ..."arithmatex betterem caret details emoji extra highlight inlinehilite keys magiclink mark saneheaders".split(" "),
  ..."snippets superfences tabbed tasklist tilde blocks.admonition blocks.details blocks.tab".split(" "),
];
/** ssg does their work, or they change no page's text. */
const KNOWN_EXTENSIONS = new Set([
  ..."abbr admonition attr_list codehilite def_list extra fenced_code footnotes md_in_html meta".split(" "),
  ..."sane_lists smarty tables toc mdx_truly_sane_lists github-callouts".split(" "),
  ...PYMDOWN_EXTENSIONS.map((name) => `pymdownx.${name}`),
]);
const KNOWN_PLUGINS = new Set("search redirects minify offline optimize privacy mermaid2".split(" "));
const INDEX_PAGE = /(?:^|\/)(?:index|README)\.md$/;

export function readMkDocs(place: Place, file: string | undefined): Reading {
  const { root } = place;
  const { config, sources } = file ? readMkDocsYaml(place, file) : { config: {} as Table, sources: [] };
  const base = file ? path.dirname(file) : root;
  const docs = path.resolve(base, textOf(config.docs_dir) ?? "docs");
  const theme = tableOf(config.theme);
  const extensions = namedOptions(config.markdown_extensions);
  const snippets = extensions.get("pymdownx.snippets") ?? {};
  const plugins = namedOptions(config.plugins);
  const isNamed = (name: string): boolean => extensions.has(name) || plugins.has(name);
  const prettyUrls = config.use_directory_urls !== false;
  const redirectMap = tableOf(plugins.get("redirects")?.redirect_maps);
  const logo = textOf(theme.logo);
  const repository = webUrlOf(config.repo_url);
  const sourceWith = (key: string): Source | undefined => sources.find(({ text }) => text.includes(`${key}:`));

  const dialect: Dialect = {
    ...CHOICES,
    extensions: [...CHOICES.extensions, ...ONLY_IF_NAMED.filter(({ by }) => by.some(isNamed)).map(({ name }) => name)],
    includeFolders: textsOf(snippets.base_path ?? ".").map((folder) => includeFolder(folder, base, docs)),
    dedentsIncludes: snippets.dedent_subsections === true,
    appendedIncludes: textsOf(snippets.auto_append),
    math: extensions.has("pymdownx.arithmatex") ? "arithmatex" : "display",
    hasSmartPunctuation: extensions.has("smarty"),
    headingIds: headingIdsOf(extensions.get("toc") ?? {}),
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

/** A base path may be a file, which its folder reaches as well. */
function includeFolder(written: string, base: string, docs: string): string {
  const folder = path.resolve(
    base,
    written.replace("$config_dir", () => base).replace("$docs_dir", () => docs),
  );
  return kindAt(folder) === "file" ? path.dirname(folder) : realPath(folder);
}

function headingIdsOf(toc: Table): Dialect["headingIds"] {
  const separator = typeof toc.separator === "string" ? toc.separator : "-";
  const slugify = JSON.stringify(toc.slugify ?? "");
  if (slugify.includes("slugify_unicode")) return { rule: "unicode", separator };
  if (!slugify.includes("pymdownx.slugs")) return { rule: "ascii", separator };
  const isLowerCase = /"case":"(?:lower|fold)|slugs\.(?:uslugify|gfm)(?!_cased)/.test(slugify);
  return { rule: isLowerCase ? "keeps-spaces" : "keeps-case", separator };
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
    ["plugins", [...namedOptions(config.plugins).keys()].filter((name) => !KNOWN_PLUGINS.has(name))],
    ["hooks", textsOf(config.hooks)],
    ["extensions", [...extensions.keys()].filter((name) => !KNOWN_EXTENSIONS.has(name))],
    ["custom fences", fences.filter((name) => name !== "mermaid" && name !== "math")],
    ["scripts", scripts.filter((script) => !/mathjax|katex|mermaid|polyfill/i.test(script))],
    ["the theme's overrides", textsOf(tableOf(config.theme).custom_dir)],
  ]);
}
