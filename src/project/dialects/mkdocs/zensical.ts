// Reads zensical.toml, which holds the keys of mkdocs.yml under [project].
import { parseFile } from "../../input/structured.js";
import type { Place } from "../dialect.js";
import { readConfigFile, type Table, tableOf } from "../reading.js";
import type { MkDocsConfig } from "./yaml.js";

/** What is on where the config names no extension. */
const DEFAULT_EXTENSIONS = [
  ..."abbr admonition attr_list def_list footnotes md_in_html toc".split(" "),
  ..."arithmatex betterem caret details emoji highlight inlinehilite keys magiclink mark smartsymbols superfences tabbed tasklist tilde"
    .split(" ")
    .map((name) => `pymdownx.${name}`),
];

/** TOML reads [pymdownx.blocks.tab] as tables in tables. These names hold extensions, and any other holds options. */
const PACKAGES = new Set([
  ...["pymdownx", "pymdownx.blocks", "zensical", "zensical.extensions"],
  ...["markdown", "markdown.extensions", "markdown_include"],
]);

export function readZensicalToml(place: Place, file: string): MkDocsConfig {
  const source = readConfigFile(place, file);
  const whole = tableOf(parseFile(source));
  const config = tableOf(whole.project ?? whole);
  const named = config.markdown_extensions ?? DEFAULT_EXTENSIONS;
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
