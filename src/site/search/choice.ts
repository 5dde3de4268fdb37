// Which engine a site gets. One that was written for Pagefind keeps it without being asked.
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { isEditorLeftover } from "../../base/paths.js";
import type { Body, PageFile } from "../../page/content/page.js";
import type { Config } from "../../project/config/types.js";
import type { SiteSources } from "../model/sources.js";
import type { Engine } from "./document.js";

export interface SearchedSite {
  config: Config;
  model: { sources: SiteSources };
  bodyOf(page: PageFile): Body | undefined;
}

const SIGNS = ["pagefind/pagefind.js", "data-pagefind-"];
const SCRIPT_OR_PAGE = /\.(?:[cm]?js|html?)$/i;
const DEEPEST_LAYOUT = 8;

export function engineOf(site: SearchedSite): Engine | undefined {
  const { search } = site.config.settings;
  if (!search) return undefined;
  return search === "pagefind" || namesPagefind(site) ? "pagefind" : "own";
}

function namesPagefind(site: SearchedSite): boolean {
  const { config, model } = site;
  const { pages, statics, attachments } = model.sources;
  const copied = [...statics, ...attachments].filter((found) => SCRIPT_OR_PAGE.test(found.path));
  return (
    hasSign(config.source?.text ?? "") ||
    pages.some((page) => hasSign(site.bodyOf(page)?.source.text ?? "")) ||
    copied.some(({ file }) => hasSignAt(file, 0)) ||
    hasSignAt(config.folders.layouts, DEEPEST_LAYOUT)
  );
}

function hasSign(text: string | Buffer): boolean {
  return text.includes("pagefind") && SIGNS.some((sign) => text.includes(sign));
}

/** In a file, or in any file down to `depth` folders below a folder. */
function hasSignAt(place: string, depth: number): boolean {
  try {
    const stats = statSync(place);
    if (stats.isFile()) return hasSign(readFileSync(place));
    const names = stats.isDirectory() && depth > 0 ? readdirSync(place) : [];
    return names.some((name) => !isIgnored(name) && hasSignAt(path.join(place, name), depth - 1));
  } catch {
    // If the site needs what cannot be read, the build says so.
    return false;
  }
}

function isIgnored(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || isEditorLeftover(name);
}
