// Runs a plugin's `pages` hook. That happens once, before the content folder is listed.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import { composed } from "../../base/paths.js";
import { settled } from "../../base/settled.js";
import { isRecord } from "../../base/values.js";
import type { MadePage, Plugin, SiteContext } from "../config/plugin.js";
import type { Config } from "../config/types.js";
import { kindAt, SourceFiles } from "../input/files.js";
import { failureOf, nameToRead } from "./hooks.js";

const PAGE_EXTENSION = /\.(?:md|markdown|html|njk|tmpl)$/i;
/** "/a", "C:a", "a/../b" or a control character. */
const NO_PLAIN_PATH = /^\/|^[a-z]:|(?:^|\/)\.\.(?:\/|$)|\p{Cc}/iu;

/** Adds the plugin's pages to `made`, by the absolute path that each would have. `watched` gains what decides them. */
export async function makePages(
  plugin: Plugin,
  config: Config,
  { made, warn, watched }: { made: Map<string, MadePage>; warn: SiteContext["warn"]; watched: Set<string> | undefined },
): Promise<void> {
  if (!plugin.pages) return;
  const files = new SourceFiles(config);
  const reads = new Set<string>();
  const read = (name: string): string => {
    const file = files.find(config.root, nameToRead(config.root, name), (looked) => watched?.add(looked));
    if (!file) throw new SiteError("missing-file", `cannot find the file "${name}"`);
    reads.add(file);
    return files.read(file).text;
  };
  try {
    const pages: unknown = await settled(plugin.pages({ root: config.root, read, warn }), LIMITS.pluginSeconds);
    if (!Array.isArray(pages)) throw new Error("it must return a list of { path, text }");
    for (const page of pages.map(checked)) {
      const file = path.join(config.folders.content, page.path);
      watched?.add(file);
      if (kindAt(file)) throw new Error(`it makes "${page.path}", but ${files.nameOf(file)} is there already`);
      if (made.has(file)) throw new Error(`"${page.path}" is made twice`);
      made.set(file, { ...page, reads: [...reads] });
    }
  } catch (thrown) {
    throw failureOf(plugin, "the pages hook", thrown);
  }
}

function checked(page: unknown): Omit<MadePage, "reads"> {
  if (!isRecord(page) || typeof page.path !== "string" || typeof page.text !== "string")
    throw new Error('each page must have "path" and "text", both of them strings');
  const name = composed(page.path).replaceAll("\\", "/");
  if (NO_PLAIN_PATH.test(name)) throw new Error(`"${page.path}" is no path inside the content folder`);
  if (!PAGE_EXTENSION.test(name)) throw new Error(`"${page.path}" is no page's name, such as "guide/a.md"`);
  // As a file's text would be, once it is read.
  const text = page.text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return { path: path.posix.normalize(name), text };
}
