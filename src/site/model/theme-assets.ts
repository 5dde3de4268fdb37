// The theme's styles and scripts. Their sources are split by job, and a page loads one file of each.
import { readFileSync } from "node:fs";
import path from "node:path";
import { once, require } from "../../base/lazy.js";
import { THEME_FOLDER } from "../../base/paths.js";
import type { Outputs } from "./outputs.js";

/** In the order of the cascade. */
const STYLES = [
  "variables",
  "icons",
  "base",
  "header",
  "menus",
  "versions",
  "columns",
  "sidebar",
  "navigation",
  "lists",
  "home",
  "text",
  "code",
  "lines",
  "tokens",
  "callouts",
  "tabs",
  "figures",
  "articles",
  "series",
  "search",
  "print",
];
const SCRIPTS = ["scheme", "tabs", "copy", "maths", "tables", "navigation", "search", "print"];

/** Indentation, empty lines, and comments that start their line. No string in the theme's sources spans lines. */
const UNREAD_BY_BROWSERS = /^\s*(?:\/\*[\s\S]*?\*\/\s*|\/\/.*\n)|^\s+/gm;

function compactText(name: string): string {
  return readFileSync(path.join(THEME_FOLDER, name), "utf8").replace(UNREAD_BY_BROWSERS, "");
}

const stylesheet = once(() => STYLES.map((name) => compactText(`styles/${name}.css`)).join(""));

/** In strict mode a block keeps each part's names to itself. */
const script = once(
  () => `"use strict";\n${SCRIPTS.map((name) => `{\n${compactText(`scripts/${name}.js`)}}\n`).join("")}`,
);

/** Files that are published only if a page needs them, by their names in assets/. */
const onDemandFiles = once(() => ({
  "ssg-diagrams.js": path.join(THEME_FOLDER, "assets", "ssg-diagrams.js"),
  "mermaid.js": require.resolve("@mermaid-js/tiny/dist/mermaid.tiny.js"),
  // Chromium draws only the core of MathML, so \overline, \cancel and aligned rows need these rules, and they this font.
  "temml.css": require.resolve("temml/dist/Temml-Local.css"),
  "Temml.woff2": require.resolve("temml/dist/Temml.woff2"),
}));

/** A site's own file of the same name takes the place of each. */
export function addThemeAssets(outputs: Outputs): void {
  outputs.offerText("assets/ssg.css", stylesheet());
  outputs.offerText("assets/ssg.js", script());
  for (const [name, file] of Object.entries(onDemandFiles())) outputs.offerCopy(`assets/${name}`, file, true);
}
