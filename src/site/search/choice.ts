// Which engine a site gets. One that was written for Pagefind keeps it without being asked.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { unlessRefused } from "../../base/diagnostics.js";
import { findFiles } from "../../base/find-files.js";
import { mappedFrom } from "../../base/mapped-text.js";
import { isEditorLeftover } from "../../base/paths.js";
import type { Body, PageFile } from "../../page/content/page.js";
import { CodeRegions } from "../../page/markdown/code-regions.js";
import { syntaxOf } from "../../page/render/markdown.js";
import type { Config } from "../../project/config/types.js";
import type { SiteSources } from "../model/sources.js";
import type { Engine } from "./document.js";

export interface SearchedSite {
  config: Config;
  model: { sources: SiteSources };
  bodyOf(page: PageFile): Body | undefined;
}

const SIGN = /pagefind\/pagefind\.js|data-pagefind-/;
const ATTRIBUTE = /[\s}]data-pagefind-/;
/** A comment, a script with its code, or a start tag. Each may run to the end, so no text is read twice. */
const MARKUP = /<!--[\s\S]*?(?:-->|$)|<script\b[\s\S]*?(?:<\/script|$)|<[a-z](?:"[^"<]*"|[^<>])*/gi;
const QUOTED_VALUE = /="[^"]*"|='[^']*'/g;
const SCRIPT = /\.[cm]?js$/i;
const HTML = /\.html?$/i;

export function engineOf(site: SearchedSite): Engine | undefined {
  const { search } = site.config.settings;
  if (!search) return undefined;
  return search === "pagefind" || usesPagefind(site) ? "pagefind" : "own";
}

function usesPagefind(site: SearchedSite): boolean {
  const { config, model } = site;
  const { source, settings, folders } = config;
  const { pages, statics, attachments } = model.sources;
  const copied = [...statics, ...attachments].filter((found) => SCRIPT.test(found.path) || HTML.test(found.path));
  const layouts = existsSync(folders.layouts)
    ? findFiles(folders.layouts, ["**"], { followsLinks: true, levels: 8 })
    : [];
  return (
    (source !== undefined && SCRIPT.test(source.name) && SIGN.test(source.text)) ||
    settings.scripts.some((script) => SIGN.test(script)) ||
    pages.some((page) => pageUsesIt(page, site.bodyOf(page), config)) ||
    copied.some(({ file }) => fileUsesIt(file)) ||
    layouts.some((name) => !isEditorLeftover(path.basename(name)) && fileUsesIt(path.join(folders.layouts, name)))
  );
}

function pageUsesIt(page: PageFile, body: Body | undefined, config: Config): boolean {
  if (!body?.source.text.includes("pagefind")) return false;
  const mapped = mappedFrom(body.source, body.start);
  if (page.format !== "markdown") return markupUsesIt(mapped.text);
  const code = new CodeRegions(mapped, syntaxOf(config, page));
  // The page's own build says what is wrong with it.
  return (
    unlessRefused(() =>
      markupUsesIt(mapped.text, (offset) => mapped.text[offset - 1] === "\\" || code.at(offset, 0) !== undefined),
    ) ?? false
  );
}

function fileUsesIt(file: string): boolean {
  try {
    const bytes = readFileSync(file);
    if (!bytes.includes("pagefind")) return false;
    return SCRIPT.test(file) ? SIGN.test(String(bytes)) : markupUsesIt(String(bytes));
  } catch {
    // If the site needs what cannot be read, the build says so.
    return false;
  }
}

/** Only an attribute of a real tag counts, or a script. Text that speaks of Pagefind does not. */
function markupUsesIt(text: string, isShownAsText: (offset: number) => boolean = () => false): boolean {
  const markup = new RegExp(MARKUP);
  for (let found = markup.exec(text); found; found = markup.exec(text)) {
    const { 0: part, index } = found;
    if (!part.includes("pagefind")) continue;
    if (isShownAsText(index)) markup.lastIndex = index + 1;
    else if (/^<script/i.test(part) ? SIGN.test(part) : isTagWithAttribute(part)) return true;
  }
  return false;
}

function isTagWithAttribute(part: string): boolean {
  return !part.startsWith("<!--") && ATTRIBUTE.test(part.replace(QUOTED_VALUE, ""));
}
