// What either search engine is given, and where its files go.
import { isRecord } from "../../base/values.js";
import type { GeneratedPage, PageInfo } from "../../page/content/site-view.js";
import type { Settings } from "../../project/config/types.js";

export const INDEX_FOLDER = "ssg-search/";
export const PAGEFIND_FOLDER = "pagefind/";
/** The script that answers the search box, from whichever index the site has. */
export const ENGINE_OUTPUT = "assets/ssg-search-engine.js";

export type Engine = "own" | "pagefind";

/** By output. */
export type SearchFiles = Map<string, Uint8Array>;

export interface SearchDocument {
  url: string;
  title: string;
  language: string;
  /** The page's own part, without its layout. */
  html: string;
  isGenerated?: boolean;
}

export function engineOf({ search }: Settings): Engine | undefined {
  if (!search) return undefined;
  return search === "pagefind" ? "pagefind" : "own";
}

export function isSearchOutput(output: string): boolean {
  return output.startsWith(INDEX_FOLDER) || output.startsWith(PAGEFIND_FOLDER) || output === ENGINE_OUTPUT;
}

/** Nothing for a page whose metadata says `search: false` or, as in MkDocs, `search: { exclude: true }`. */
export function searchDocument(page: PageInfo, html: string): SearchDocument | undefined {
  const { url, title, language, search } = page;
  const isExcluded = search === false || (isRecord(search) && search.exclude === true);
  return isExcluded ? undefined : { url, title, language, html };
}

/** The first page of a folder's or a tag's list is found by its title. What it lists is found for itself. */
export function listDocument({ info, titleKey, list }: GeneratedPage): SearchDocument | undefined {
  const isFirstOfList = isRecord(list) && list.number === 1;
  const { url, title, language } = info;
  return isFirstOfList && !titleKey ? { url, title, language, html: "", isGenerated: true } : undefined;
}
