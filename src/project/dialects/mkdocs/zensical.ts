// Reads zensical.toml, which holds the keys of mkdocs.yml under [project].
import { tableOf } from "../../../base/values.js";
import { parseFile } from "../../input/structured.js";
import type { Place } from "../dialect.js";
import { readConfigFile, type Table } from "../reading.js";
import { USUAL_EXTENSIONS } from "./markdown.js";
import type { MkDocsConfig } from "./project.js";

/** TOML reads [pymdownx.blocks.tab] as tables in tables. These names hold extensions, and any other holds options. */
const PACKAGES = new Set([
  ...["pymdownx", "pymdownx.blocks", "zensical", "zensical.extensions"],
  ...["markdown", "markdown.extensions", "markdown_include"],
]);

export function readZensicalToml(place: Place, file: string): MkDocsConfig {
  const source = readConfigFile(place, file);
  const whole = tableOf(parseFile(source));
  const config = tableOf(whole.project ?? whole);
  const named = config.markdown_extensions ?? USUAL_EXTENSIONS;
  const extensions = Array.isArray(named) ? named : withDottedNames(tableOf(named), "");
  const theme = { name: "material", ...tableOf(config.theme) };
  return { config: { ...config, theme, markdown_extensions: extensions }, sources: [source] };
}

function withDottedNames(table: Table, prefix: string): Table[] {
  return Object.entries(table).flatMap(([key, value]) => {
    const name = prefix + key;
    return PACKAGES.has(name) ? withDottedNames(tableOf(value), `${name}.`) : [{ [name]: value }];
  });
}
