// MkDocs and its successors, with the extensions that the Material theme has made usual.
import path from "node:path";
import type { Diagnostic } from "../../../base/diagnostics.js";
import { isWithin, realPath, siteName, withoutExtension } from "../../../base/paths.js";
import { tableOf } from "../../../base/values.js";
import { entriesIn } from "../../input/files.js";
import { type Dialect, FOREIGN, type LiterateNav, type Place, type Reading, type ReadSettings } from "../dialect.js";
import type { Redirect } from "../file-choices.js";
import {
  addressOf,
  languagesOf,
  marksIn,
  passedOver,
  refuseThoseThatHoldBack,
  repositorySettings,
  scalarText,
  textsOf,
  webUrlOf,
} from "../reading.js";
import { blogOf, KNOWN_DATE_FORMAT } from "./blog.js";
import { headerColourOf } from "./header-colour.js";
import { heldBackBy } from "./held-back.js";
import { i18nOf } from "./i18n.js";
import { INCLUDERS, includeChoicesOf } from "./includes.js";
import { foreignFencesOf, KNOWN_EXTENSIONS, markdownChoicesOf } from "./markdown.js";
import { folderMetadataOf } from "./meta.js";
import { mkdocstringsOf, optionsPassedOver } from "./mkdocstrings.js";
import { INDEX_PAGE, labelsWithTags, navOf } from "./nav.js";
import { locateSetting, type MkDocsConfig, type MkDocsProject, sourceWith } from "./project.js";
import { customFolderOf, editUrlOf, picturesOf, scriptsOf } from "./theme.js";
import { asRun, byDefault, enabledPlugins, namedOptions, readMkDocsYaml, type VariableReader } from "./yaml.js";
import { readZensicalToml } from "./zensical.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  hasBareMetadata: true,
  underscoreNames: "published",
  isReadmeAnIndex: "capitals",
  settlesRivals: true,
  linksAreAsServed: true,
};

/** ssg does their work, or they change nothing that a reader sees. */
const KNOWN_PLUGINS = new Set([
  ..."search redirects minify offline optimize privacy mermaid2 section-index".split(" "),
  ..."exclude literate-nav i18n blog meta mkdocstrings autorefs".split(" "),
]);

export function readMkDocs(place: Place, file: string | undefined): Reading {
  const shown = projectOf(place, file, byDefault);
  const guarded = shown.sources.some(({ text }) => text.includes("!ENV")) ? projectOf(place, file, asRun) : shown;
  const project = { ...shown, docs: guarded.docs };
  const { config, sources } = project;
  refuseThoseThatHoldBack(place, locateSetting(project, "plugins"), unknownPluginsOf(guarded));
  const { scripts, addedTexts } = scriptsOf(project);
  const i18n = i18nOf(guarded);
  const hooks = textsOf(config.hooks).map((hook) => path.resolve(project.base, hook));
  const dialect: Dialect = {
    ...CHOICES,
    ...markdownChoicesOf(project),
    ...includeChoicesOf(project),
    ...heldBackBy(guarded, ownFilesAmongPages(project)),
    ...i18n?.choices,
    hasPassedOverCode: unknownPluginsOf(project).length > 0 || hooks.length > 0,
    placeholders: hooks.length ? marksIn(place, hooks) : undefined,
    themeFolder: customFolderOf(project),
    addedTexts,
    redirects: redirectsOf(project),
    logoBackground: headerColourOf(project),
    configSources: sources,
    mkdocstrings: mkdocstringsOf(project),
    folderMetadata: folderMetadataOf(guarded),
    blog: blogOf(project),
    literateNav: literateNavOf(project),
  };
  const articles = dialect.blog && [`${dialect.blog.postFolder}**`];
  return {
    dialect,
    settings: { ...settingsOf(project), ...i18n?.settings, scripts, articles },
    description: sources[0] ? `the MkDocs site of ${sources[0].name}` : "an MkDocs site",
    navSource: sourceWith(project, "nav"),
    warnings: warningsOf(project, dialect, i18n?.passedOver),
  };
}

function projectOf(place: Place, file: string | undefined, readVariable: VariableReader): MkDocsProject {
  const read = file?.endsWith(".toml") ? readZensicalToml : readMkDocsYaml;
  const { config, sources }: MkDocsConfig = file ? read(place, file, readVariable) : { config: {}, sources: [] };
  const base = file ? path.dirname(file) : place.root;
  const docs = path.resolve(base, scalarText(config.docs_dir) ?? "docs");
  const extensions = namedOptions(config.markdown_extensions);
  // The theme is its name alone, or a table.
  const theme = typeof config.theme === "string" ? { name: config.theme } : tableOf(config.theme);
  return { place, config, sources, base, docs, extensions, theme, plugins: enabledPlugins(config.plugins) };
}

function settingsOf(project: MkDocsProject): ReadSettings {
  const { config, place, docs, theme } = project;
  return {
    title: scalarText(config.site_name),
    description: scalarText(config.site_description),
    author: scalarText(config.site_author),
    footer: scalarText(config.copyright),
    baseUrl: webUrlOf(config.site_url)?.replace(/[?#].*/, ""),
    content: siteName(place.root, docs),
    prettyUrls: config.use_directory_urls !== false,
    languages: languagesOf(theme.language ?? theme.locale),
    nav: config.nav ? navOf(project, config.nav) : undefined,
    editUrl: editUrlOf(project),
    stylesheets: textsOf(config.extra_css).map(addressOf),
    ...picturesOf(project),
    ...repositorySettings(place.root, webUrlOf(config.repo_url), scalarText(config.repo_name)),
  };
}

/** MkDocs's templates and output are no content, wherever they lie. A theme's pictures and styles among the pages are. */
function ownFilesAmongPages(project: MkDocsProject): string[] {
  const docs = realPath(project.docs);
  const below = (folder: string | undefined, patterns: string[]): string[] =>
    folder && folder !== docs && isWithin(docs, folder)
      ? patterns.map((end) => `/${siteName(docs, folder)}/${end}`)
      : [];
  return [
    "/templates/",
    ...textsOf(project.config.extra_templates).map((name) => `/${name}`),
    ...below(realPath(path.resolve(project.base, scalarText(project.config.site_dir) ?? "site")), [""]),
    ...below(customFolderOf(project), ["**/*.html", "**/*.md", "**/*.py", "**/*.pyc"]),
  ];
}

function redirectsOf(project: MkDocsProject): Redirect[] {
  const source = sourceWith(project, "redirect_maps")?.name ?? "";
  return Object.entries(tableOf(project.plugins.get("redirects")?.redirect_maps)).map(([page, to]) => {
    const stem = withoutExtension(page.replace(INDEX_PAGE, "/index.md"));
    const isFile = project.config.use_directory_urls === false || INDEX_PAGE.test(page);
    return { from: isFile ? `${stem}.html` : `${stem}/`, to: scalarText(to) ?? "", source };
  });
}

function literateNavOf({ plugins }: MkDocsProject): LiterateNav | undefined {
  const options = plugins.get("literate-nav");
  if (!options) return undefined;
  return { fileName: scalarText(options.nav_file) ?? "SUMMARY.md", hasImplicitIndex: options.implicit_index === true };
}

function isUnknown(name: string): boolean {
  return !KNOWN_EXTENSIONS.has(name) && !INCLUDERS.has(name);
}

function unknownPluginsOf({ plugins }: MkDocsProject): string[] {
  return [...plugins.keys()].filter((name) => !KNOWN_PLUGINS.has(name) && isUnknown(name));
}

function warningsOf(
  project: MkDocsProject,
  { mkdocstrings, blog }: Dialect,
  ofI18n: string[] | undefined,
): Diagnostic[] {
  const { config, extensions } = project;
  const key = ["plugins", "hooks", "custom_dir"].find((one) => sourceWith(project, one)) ?? "markdown_extensions";
  return passedOver(locateSetting(project, key), [
    ["plugins", unknownPluginsOf(project)],
    ["hooks", textsOf(config.hooks)],
    ["extensions", [...extensions.keys()].filter(isUnknown)],
    ["custom fences", foreignFencesOf(project)],
    ["mkdocstrings's options", optionsPassedOver(mkdocstrings?.options)],
    ["i18n's options", ofI18n ?? (project.plugins.has("i18n") ? ["languages"] : [])],
    ["the blog's format of dates", blog && !KNOWN_DATE_FORMAT.test(blog.dateFormat) ? [blog.dateFormat] : []],
    ["macros in nav", labelsWithTags(project, config.nav ? navOf(project, config.nav) : [])],
    ["the theme's templates", hasTemplates(customFolderOf(project)) ? textsOf(project.theme.custom_dir) : []],
    ["extra templates", textsOf(config.extra_templates)],
  ]);
}

function hasTemplates(folder: string | undefined): boolean {
  return (folder ? entriesIn(folder) : []).some(({ name }) => name.endsWith(".html") || name === "partials");
}
