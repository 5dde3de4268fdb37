// Finds layouts and partials, and compiles each once.
import path from "node:path";
import { oncePer } from "../../base/lazy.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { THEME_FOLDER } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { MARKDOWN_EXTENSION } from "../content/addresses.js";
import { readForeignMetadata } from "../content/foreign-metadata.js";
import { DEFAULT_SYNTAX } from "../markdown/syntax.js";
import { type Reader, withSlashes } from "../reader/reader.js";
import { compileTemplate, type Template } from "./compile.js";
import { scan } from "./scanner.js";

const THEME_LAYOUTS = path.join(THEME_FOLDER, "layouts");

/** `from` is the file that names it. A layout that names itself reaches the theme's layout of that name. */
export function findTemplate(reader: Reader, written: string, from?: string, mayLack = false): Template | undefined {
  const name = withSlashes(written);
  const { folders, isUntrusted } = reader.context.config;
  const layouts = isUntrusted ? THEME_LAYOUTS : folders.layouts;
  const isRelative = from !== undefined && /^\.\.?\//.test(name);
  const folder = isRelative ? path.dirname(from) : layouts;
  const search = (candidate: string): string | undefined => {
    const own = reader.findShared(folder, candidate);
    if (isRelative || (own && own !== from)) return own;
    return reader.findShared(THEME_LAYOUTS, candidate.replace(/^theme\//, "")) ?? own;
  };
  const file = search(name) ?? (name.endsWith(".njk") ? undefined : search(`${name}.njk`));
  if (!file && mayLack) return undefined;
  if (!file) throw reader.notFound("template", [folder], name);
  const template = compiled(reader.read(file));
  for (const mistake of template.mistakes) reader.report(mistake);
  return template;
}

const compiled = oncePer((source: Source): Template => {
  const isMarkdown = MARKDOWN_EXTENSION.test(source.path);
  // An included page's metadata is no part of its text.
  const text = mappedFrom(source, isMarkdown ? readForeignMetadata(source).header?.bodyStart : 0);
  return compileTemplate(scan(text, "nunjucks", isMarkdown ? DEFAULT_SYNTAX : undefined), text);
});
