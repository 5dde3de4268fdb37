// mdBook. SUMMARY.md and {{#include}} work in every site; this adds what book.toml says.
import { existsSync } from "node:fs";
import path from "node:path";
import { isWithin, siteName } from "../../../base/paths.js";
import { locate } from "../../../base/source.js";
import { encodePath } from "../../../base/urls.js";
import { tableOf } from "../../../base/values.js";
import { parseFile } from "../../input/structured.js";
import { type Dialect, FOREIGN, type Place, type Reading, type ReadSettings } from "../dialect.js";
import type { AddedFile } from "../file-choices.js";
import {
  guessTitle,
  isScriptReplaced,
  languagesOf,
  passedOver,
  readConfigFile,
  refuseThoseThatHoldBack,
  repositorySettings,
  scalarText,
  type Table,
  textsOf,
  webUrlOf,
} from "../reading.js";
import { HEADING_SCRIPT, headingScriptOf, redirectsOf } from "./redirects.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  includes: ["mdbook-includes", "mdbook-playpen"],
  nestsIncludes: true,
  underscoreNames: "listed",
  isBook: true,
  revealsHiddenLines: true,
  dotNames: ".well-known\n.htaccess",
  titleHeading: "never",
  linksReachOtherBooks: true,
  footnotes: "dashes",
  // No program is written in these. They are mdbook-admonish's callouts, and svgbob's and Kroki's drawings.
  pluginFences: ["admonish", "bob", "svgbob", "kroki"],
  headingIds: { rule: "alphanumeric", separator: "-", includesTerms: true },
};

/** ssg does their work. */
const KNOWN_PREPROCESSORS = ["links", "index", "mermaid", "katex", "alerts", "emojicodes", "tabs"];
const FAVICONS = ["favicon.svg", "favicon.png"];
const TEMPLATES = ["index.hbs", "head.hbs", "header.hbs"];

export function readMdBook(place: Place, file: string | undefined): Reading {
  const source = file ? readConfigFile(place, file) : undefined;
  const config = tableOf(source && parseFile(source));
  const book = tableOf(config.book);
  const html = tableOf(tableOf(config.output).html);
  const base = file ? path.dirname(file) : place.root;
  const sourceFolder = scalarText(book.src) ?? "src";
  const content = path.resolve(base, sourceFolder);
  const built = path.resolve(base, scalarText(tableOf(config.build)["build-dir"]) ?? "book");
  const theme = path.resolve(base, scalarText(html.theme) ?? "theme");
  const prefixes = Object.entries(tableOf(tableOf(html.code).hidelines));
  const { addedFiles, addedTexts, ...assets } = assetsOf(place, html, base, theme);
  const errorPage = ownErrorPageOf(html, content);
  const hasSmartPunctuation = (html["smart-punctuation"] ?? html["curly-quotes"]) !== false;
  const unknown = Object.keys(tableOf(config.preprocessor)).filter((name) => !KNOWN_PREPROCESSORS.includes(name));
  const at = source && locate({ source, offset: Math.max(0, source.text.search(/^\[preprocessor/m)) });
  if (at) refuseThoseThatHoldBack(place, at, unknown);

  const dialect: Dialect = {
    ...CHOICES,
    extensions: ["book-classes", "book-tabs", ...(hasSmartPunctuation ? (["smart-punctuation"] as const) : [])],
    math: html["mathjax-support"] === true ? "escaped" : "display",
    hasPassedOverCode: unknown.length > 0,
    // Many are called by their names: <!-- toc -->, <!-- cmdrun ls -->
    placeholders: unknown.length ? unknown.flatMap((name) => [`<!-- ${name} `, `<!--${name}`]) : undefined,
    hiddenLinePrefixes: Object.fromEntries(prefixes.map(([language, prefix]) => [language, String(prefix)])),
    // A book whose chapters lie beside book.toml has mdBook's output among them.
    skipped: built !== content && isWithin(content, built) ? `/${siteName(content, built)}/` : "",
    addedFiles,
    addedTexts,
    movedPages: errorPage ? { [errorPage]: "404.md" } : {},
    redirects: redirectsOf(
      { ...(errorPage && { [`/${errorPage.replace(/\.md$/, ".html")}`]: "/404.html" }), ...tableOf(html.redirect) },
      source?.name ?? "",
    ),
    errorPageBasePath: basePathIn(scalarText(html["site-url"]) ?? "/"),
    rustdoc: { edition: scalarText(tableOf(config.rust).edition) ?? "2015" },
    configSources: source ? [source] : [],
  };
  const settings: ReadSettings = {
    title: scalarText(book.title) ?? guessTitle(place, content),
    description: scalarText(book.description),
    content: siteName(place.root, content),
    languages: languagesOf(book.language),
    math: "katex" in tableOf(config.preprocessor) || undefined,
    numbered: html["no-section-label"] !== true,
    search: tableOf(html.search).enable === false ? false : undefined,
    editUrl: webUrlOf(html["edit-url-template"])?.replace("{path}", () => path.posix.join(sourceFolder, "{page}")),
    ...assets,
    ...repositorySettings(place.root, webUrlOf(html["git-repository-url"])),
  };
  if (!at) return { dialect, settings, description: "an mdBook", warnings: [] };
  const warnings = passedOver(at, [
    ["preprocessors", unknown],
    ["the theme's templates", TEMPLATES.filter((name) => existsSync(path.join(theme, name)))],
  ]);
  return { dialect, settings, description: `the mdBook of ${source.name}`, warnings };
}

type Assets = Pick<Dialect, "addedFiles" | "addedTexts"> & Pick<ReadSettings, "stylesheets" | "scripts" | "favicon">;

/** What the site has besides the files of its source folder. */
function assetsOf({ dependOn }: Place, html: Table, base: string, theme: string): Assets {
  const beside = (name: string): AddedFile => ({
    path: path.posix.join("/", name).slice(1),
    file: path.resolve(base, name),
  });
  const styles = textsOf(html["additional-css"]).map(beside);
  const scripts = textsOf(html["additional-js"])
    .filter((script) => !isScriptReplaced(script))
    .map(beside);
  const icons = FAVICONS.map((name) => ({ path: name, file: path.join(theme, name) }));
  for (const { file } of icons) dependOn(file);

  // Without this file, GitHub Pages would hold back every name that starts with "_".
  const addedTexts: Record<string, string> = { ".nojekyll": "" };
  const domain = scalarText(html.cname);
  const headingScript = headingScriptOf(tableOf(html.redirect));
  if (domain) addedTexts.CNAME = `${domain}\n`;
  if (headingScript) addedTexts[HEADING_SCRIPT] = headingScript;

  const addressOf = (added: AddedFile): string => `/${encodePath(added.path)}`;
  return {
    addedFiles: [...styles, ...scripts, ...icons],
    addedTexts,
    stylesheets: styles.map(addressOf),
    scripts: [...(headingScript ? [`/${HEADING_SCRIPT}`] : []), ...scripts.map(addressOf)],
    favicon: icons.find(({ file }) => existsSync(file))?.path,
  };
}

/** The file that `input-404` names in place of 404.md. Hosts look for the error page under that usual name. */
function ownErrorPageOf(html: Table, content: string): string | undefined {
  const name = path.posix.normalize(scalarText(html["input-404"]) ?? "404.md");
  return name !== "404.md" && name.endsWith(".md") && existsSync(path.join(content, name)) ? name : undefined;
}

/** `site-url` is a path such as "/tea/", or a whole URL. */
function basePathIn(siteUrl: string): string {
  const host = "https://host.invalid/";
  return URL.canParse(siteUrl, host) ? new URL(siteUrl, host).pathname.replace(/\/+$/, "") : "";
}
