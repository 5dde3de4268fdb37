// Atom feeds and sitemaps. The feed libraries mark every title as HTML or pad text with white space,
// either of which changes what an author wrote, and these two formats are a few lines each.
import { escapeHtml } from "../../base/text.js";
import { absoluteUrl, urlOf } from "../../base/urls.js";
import { dateOfChange, newestFirst } from "../../page/content/dates.js";
import { type Author, authorsOf } from "../../page/content/metadata.js";
import type { PageInfo } from "../../page/content/site-view.js";
import type { Settings } from "../../project/config/types.js";

const PROLOGUE = '<?xml version="1.0" encoding="utf-8"?>\n';
const SITEMAP_NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
// The protocol allows 50,000 URLs and 50 MB in a file.
const SITEMAP_URLS = 50_000;
const SITEMAP_CHARACTERS = 50_000_000;

/** XML has no way to write most control characters. */
function escapeXml(text: string): string {
  return escapeHtml(text).replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
}

function element(name: string, text: unknown): string {
  return typeof text === "string" && text ? `<${name}>${escapeXml(text)}</${name}>` : "";
}

function timeOf(date = "1970-01-01"): string {
  return date.includes("T") ? date : `${date}T00:00:00Z`;
}

function authorElement({ name, email, url }: Author): string {
  return `<author>${element("name", name)}${element("email", email)}${element("uri", url)}</author>`;
}

export interface Feed {
  output: string;
  home: string;
  language: string;
  /** Newest first. The links in `html` are absolute. */
  entries: { page: PageInfo; html: string }[];
}

export function feedXml(settings: Settings, { output, home, language, entries }: Feed): string {
  const { title, description, baseUrl, author } = settings;
  const link = (rel: string, url: string): string =>
    `<link rel="${rel}" href="${escapeXml(absoluteUrl(baseUrl, url))}"/>`;
  const [lastChange] = newestFirst(entries.map(({ page }) => ({ date: dateOfChange(page) })));
  const lines = [
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${escapeXml(language)}">`,
    element("id", absoluteUrl(baseUrl, urlOf(output))),
    `<title>${escapeXml(title)}</title>`,
    element("subtitle", description),
    element("updated", timeOf(lastChange?.date)),
    authorElement({ name: author || title || baseUrl }),
    link("self", urlOf(output)),
    link("alternate", home),
    ...entries.flatMap(({ page, html }) => [
      "<entry>",
      element("id", absoluteUrl(baseUrl, page.url)),
      element("title", page.title),
      element("published", timeOf(page.date)),
      element("updated", timeOf(dateOfChange(page))),
      ...authorsOf(page).map(authorElement),
      link("alternate", page.url),
      ...(page.tags ?? []).map((tag) => `<category term="${escapeXml(tag)}"/>`),
      element("summary", page.isArticle ? page.excerpt : page.description),
      `<content type="html">${escapeXml(html)}</content>`,
      "</entry>",
    ]),
    "</feed>\n",
  ];
  return PROLOGUE + lines.filter(Boolean).join("\n");
}

/** sitemap.xml and, where one file cannot hold every page, the parts that it lists. */
export function sitemapFiles(baseUrl: string, pages: readonly PageInfo[]): [output: string, text: string][] {
  const parts: string[][] = [[]];
  let characters = 0;
  for (const page of pages) {
    const line = `<url>${element("loc", absoluteUrl(baseUrl, page.url))}${element("lastmod", dateOfChange(page))}</url>\n`;
    characters += line.length;
    if (parts.at(-1)?.length === SITEMAP_URLS || characters > SITEMAP_CHARACTERS) {
      parts.push([]);
      characters = line.length;
    }
    parts.at(-1)?.push(line);
  }
  const document = (root: string, lines: string[]): string =>
    `${PROLOGUE}<${root} ${SITEMAP_NAMESPACE}>\n${lines.join("")}</${root}>\n`;
  const files = parts.map((lines, index): [string, string] => [
    parts.length > 1 ? `sitemap-${index + 1}.xml` : "sitemap.xml",
    document("urlset", lines),
  ]);
  if (files.length === 1) return files;
  const index = files.map(([output]) => `<sitemap>${element("loc", baseUrl + output)}</sitemap>\n`);
  return [["sitemap.xml", document("sitemapindex", index)], ...files];
}
