// The generated pages that list others: home pages, folder indexes and tag pages.
import { cached } from "../../base/lazy.js";
import { naturalKey, sortedBy } from "../../base/text.js";
import { urlOf } from "../../base/urls.js";
import { newestFirst } from "../../page/content/dates.js";
import type { GeneratedPage, Link, ListPart, PageInfo } from "../../page/content/site-view.js";
import { type Folder, isFolder } from "./folders.js";
import type { Outputs } from "./outputs.js";

type ListItem = Link & { date?: string | undefined; count?: number; isArticle?: boolean };

export interface ListPage extends Pick<GeneratedPage, "template" | "titleKey"> {
  folder: string;
  title: string;
  description?: string;
  language: string;
  items: readonly ListItem[];
}

export const ARTICLES_TEMPLATE = "articles.njk";
const PAGE_SIZE = 50;
const TAGS_PER_PAGE = 500;

export function addListPages(outputs: Outputs, list: ListPage, size = PAGE_SIZE): void {
  const first = `${list.folder}index.html`;
  if (outputs.isFree(first)) addListFrom(outputs, list, first, size);
}

/** `first` may be a written page, and the list then starts below its text. Returns that page's part of it. */
export function addListFrom(outputs: Outputs, list: ListPage, first: string, size = PAGE_SIZE): ListPart {
  const { folder, items, template, titleKey, ...about } = list;
  const count = Math.max(1, Math.ceil(items.length / size));
  const files = Array.from({ length: count }, (_, index) => {
    if (index === 0) return first;
    let output = `${folder}page/${index + 1}/index.html`;
    for (let dashes = "-"; !outputs.isFree(output); dashes += "-")
      output = `${folder}page${dashes}${index + 1}/index.html`;
    return output;
  });
  const urls = files.map(urlOf);
  const parts = files.map((output, index) => {
    const shown = items.slice(index * size, (index + 1) * size);
    const part = { items: shown, number: index + 1, count, previous: urls[index - 1], next: urls[index + 1] };
    const info = { ...about, url: urlOf(output), source: "" };
    outputs.offer({ kind: "generated", output, source: info.url, page: { info, template, titleKey, list: part } });
    return part;
  });
  return parts[0] as ListPart;
}

/** Articles are listed with their excerpts, unless other pages are among them. */
export function templateFor(items: readonly ListItem[]): string {
  return items.length && items.every(({ isArticle }) => isArticle) ? ARTICLES_TEMPLATE : "list.njk";
}

/** Folders first, then pages from the newest, then those without a date in their reading order. */
export function itemsIn({ members, articles }: Folder): ListItem[] {
  if (articles) return articles.map(({ info }) => info);
  const folders = members
    .filter(isFolder)
    .flatMap(({ title, url, index }) => (url ? [index?.info ?? { title, url }] : []));
  return [...folders, ...newestFirst(members.flatMap((member) => (isFolder(member) ? [] : [member.info])))];
}

/** Returns the URL of each tag, by the tag in lower case. */
export function addTagPages(outputs: Outputs, root: string, language: string, pages: PageInfo[]): Map<string, string> {
  const tagged = new Map<string, { title: string; items: Set<PageInfo> }>();
  for (const page of pages) {
    for (const title of page.tags ?? [])
      cached(tagged, title.toLowerCase(), () => ({ title, items: new Set<PageInfo>() })).items.add(page);
  }
  const urls = new Map<string, string>();
  const slugs = new Set(["page"]);
  const overview = sortedBy(tagged, ([key]) => naturalKey(key)).flatMap(([key, { title, items }]) => {
    let slug = slugOf(key);
    for (let repeat = 2; slugs.has(slug); repeat++) slug = `${slugOf(key)}-${repeat}`;
    slugs.add(slug);
    const folder = `${root}tags/${slug}/`;
    const newest = newestFirst([...items]);
    addListPages(outputs, { folder, title, language, template: templateFor(newest), items: newest });
    if (!outputs.targets.has(`${folder}index.html`)) return [];
    urls.set(key, urlOf(folder));
    return [{ title, url: urlOf(folder), count: items.size }];
  });
  const page = { folder: `${root}tags/`, title: "", titleKey: "theme.tags", language, template: "tags.njk" };
  if (overview.length) addListPages(outputs, { ...page, items: overview }, TAGS_PER_PAGE);
  return urls;
}

export function slugOf(tag: string): string {
  const words = tag
    .normalize("NFC")
    .replaceAll("+", "-plus-")
    .replaceAll("#", "-sharp-")
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return [...(words?.join("-") ?? "tag")].slice(0, 60).join("");
}
