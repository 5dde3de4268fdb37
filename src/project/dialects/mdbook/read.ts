// mdBook. SUMMARY.md and {{#include}} work in every site; this adds what book.toml says.
import path from "node:path";
import type { Diagnostic } from "../../../base/diagnostics.js";
import { siteName } from "../../../base/paths.js";
import { locate, type Source } from "../../../base/source.js";
import { isExternal } from "../../../base/urls.js";
import { parseFile } from "../../input/structured.js";
import { type Dialect, FOREIGN, type Place, type Reading, type Redirect } from "../dialect.js";
import {
  guessTitle,
  languagesOf,
  passedOver,
  readConfigFile,
  repositorySettings,
  type Table,
  tableOf,
  textOf,
  textsOf,
  webUrlOf,
} from "../reading.js";
import { markdownChoicesOf } from "./markdown.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  includes: ["mdbook-includes", "mdbook-playpen"],
  nestsIncludes: true,
  underscoreNames: "listed",
};

/** ssg does their work. */
const KNOWN_PREPROCESSORS = ["links", "index", "mermaid", "katex", "alerts", "emojicodes"];

export function readMdBook(place: Place, file: string | undefined): Reading {
  const { root } = place;
  const source = file ? readConfigFile(place, file) : undefined;
  const config = tableOf(source && parseFile(source));
  const book = tableOf(config.book);
  const html = tableOf(tableOf(config.output).html);
  const sourceFolder = textOf(book.src) ?? "src";
  const content = path.resolve(file ? path.dirname(file) : root, sourceFolder);
  const prefixes = Object.entries(tableOf(tableOf(html.code).hidelines));

  const dialect: Dialect = {
    ...CHOICES,
    ...markdownChoicesOf(html),
    hiddenLinePrefixes: Object.fromEntries(prefixes.map(([language, prefix]) => [language, String(prefix)])),
    // A book whose chapters lie beside book.toml has mdBook's output among them.
    skipped:
      path.resolve(root, sourceFolder) === root ? `/${textOf(tableOf(config.build)["build-dir"]) ?? "book"}/` : "",
    redirects: redirectsOf(tableOf(html.redirect), source?.name ?? ""),
  };
  const settings = {
    title: textOf(book.title) ?? guessTitle(place, content),
    description: textOf(book.description),
    content: siteName(root, content),
    languages: languagesOf(book.language),
    math: "katex" in tableOf(config.preprocessor) || undefined,
    editUrl: webUrlOf(html["edit-url-template"])?.replace("{path}", () => path.posix.join(sourceFolder, "{page}")),
    ...repositorySettings(root, webUrlOf(html["git-repository-url"])),
  };
  const description = source ? `the mdBook of ${source.name}` : "an mdBook";
  return { dialect, settings, description, warnings: source ? warningsOf(source, config, html) : [] };
}

/** A target that is no URL is written as a link from the old address. */
function redirectsOf(table: Table, source: string): Redirect[] {
  return Object.entries(table)
    .filter(([from]) => !from.includes("#"))
    .map(([from, written]) => {
      const to = textOf(written) ?? "";
      const isWhole = isExternal(to) || to.startsWith("/");
      return { from, to: isWhole ? to : path.posix.join("/", from.replace(/[^/]*$/, ""), to), source };
    });
}

function warningsOf(source: Source, config: Table, html: Table): Diagnostic[] {
  const offset = Math.max(0, source.text.search(/^\[preprocessor|^additional-/m));
  return passedOver(locate({ source, offset }), [
    ["preprocessors", Object.keys(tableOf(config.preprocessor)).filter((name) => !KNOWN_PREPROCESSORS.includes(name))],
    ["styles", textsOf(html["additional-css"])],
    ["scripts", textsOf(html["additional-js"]).filter((script) => !script.includes("mermaid"))],
    ["redirects of a heading", Object.keys(tableOf(html.redirect)).filter((from) => from.includes("#"))],
  ]);
}
