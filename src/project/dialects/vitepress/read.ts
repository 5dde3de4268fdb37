// VitePress. Its config is code, so nothing is read from it and none of it runs.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, warning } from "../../../base/diagnostics.js";
import { siteName } from "../../../base/paths.js";
import { type Dialect, FOREIGN, type Place, type Reading } from "../dialect.js";
import { guessTitle } from "../reading.js";
import { MARKDOWN_CHOICES } from "./markdown.js";

const CHOICES: Dialect = {
  ...FOREIGN,
  ...MARKDOWN_CHOICES,
  includes: ["vitepress-snippets", "vitepress-includes"],
  nestsIncludes: true,
  hidesRustLines: false,
  underscoreNames: "published",
  skipped: "dist/",
  copiesOnlyWhatIsUsed: true,
  isReadmeAnIndex: false,
  linksMayOmitExtension: true,
};

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].flatMap((extension) => [
  `config.${extension}`,
  `config/index.${extension}`,
]);

export function readVitePress(place: Place, marker: string | undefined): Reading {
  const { root } = place;
  const docs = path.join(root, "docs");
  const content = marker ? path.dirname(marker) : existsSync(docs) ? docs : root;
  const settings = {
    title: guessTitle(place, content),
    content: siteName(root, content),
    static: siteName(root, path.join(content, "public")),
  };
  const description = marker ? `the VitePress site of ${siteName(root, marker)}/` : "a VitePress site";
  return { dialect: CHOICES, settings, description, warnings: marker ? warningsOf(place, marker) : [] };
}

/** An author who has given ssg the sidebar knows that the config is not read. */
function warningsOf({ root, givenKeys, dependOn }: Place, folder: string): Diagnostic[] {
  const config = CONFIG_NAMES.map((name) => path.join(folder, name)).find(existsSync);
  if (!config || givenKeys.includes("nav")) return [];
  dependOn(config);
  const message = "this config is code, so ssg passes over it: its title, sidebar, rewrites, theme and plugins";
  const hint = 'in ssg.config.json, set "dialect": "vitepress" and "title", and paste the sidebar in as "nav"';
  return [warning("foreign-config", { file: siteName(root, config), line: 1, column: 1 }, message, hint)];
}
