// The filters that the built-in layouts are made of. A site's own layouts and pages can use them too.
import { splitLink } from "../../base/urls.js";
import { groupBy } from "../../base/values.js";
import type { Link, PageInfo, SidebarEntry } from "../content/site-view.js";
import { directionOf, formatDayAndMonth } from "../locale/formats.js";
import type { Filter } from "../reader/run.js";
import { listOf } from "../template/filters.js";
import { safe } from "../template/printing.js";
import { asArticle } from "./article.js";
import { assetLink } from "./assets.js";
import { withLatinIsolated } from "./bidi.js";
import { asHomePage } from "./home-page.js";
import { lineWithLinks } from "./inline-markdown.js";
import { shownParts } from "./page-parts.js";
import { sidebarTree } from "./sidebar-tree.js";
import { titleHtmlOf } from "./title.js";

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 400;
const UNREAD = /<!--[\s\S]*?(?:-->|$)|<(script|style|svg|template|annotation)\b[\s\S]*?(?:<\/\1>|$)/g;
/** The scripts that put no space between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

export const themeFilters: Record<string, Filter> = {
  article: (run, html) => asArticle(run, String(html)),
  sidebarTree: (run, entries) => safe(sidebarTree(run, listOf(entries) as SidebarEntry[])),
  homePage: asHomePage,
  shownParts,
  shownTitle: ({ page }, link) => safe(titleHtmlOf(link as Link, page.language)),
  asset: ({ reader, page }, address) => assetLink(reader, page.url, String(address)),
  isModule: (_, address) => splitLink(String(address))[0].endsWith(".mjs"),
  markdownLine: (run, text) => safe(lineWithLinks(run, String(text))),
  readingTime: (_, html) => minutesToRead(String(html)),
  dayAndMonth: ({ page }, date) => formatDayAndMonth(page.language, String(date)),
  byYear: (_, pages) => byYear(listOf(pages) as PageInfo[]),
  bidi: ({ page }, text) => (directionOf(page.language) === "rtl" ? safe(withLatinIsolated(String(text))) : text),
};

/** Listings count as words too. */
function minutesToRead(html: string): number {
  const text = html.replace(UNREAD, " ").replace(/<[^<>]*>/g, "");
  const characters = text.match(UNSPACED)?.length ?? 0;
  const spaced = characters ? text.replace(UNSPACED, " ") : text;
  const words = spaced.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE));
}

/** Groups in the order of their first pages. The year of those without a date is "". */
function byYear(pages: readonly PageInfo[]): { year: string; items: PageInfo[] }[] {
  const years = groupBy(pages, ({ date = "" }) => date.slice(0, 4));
  return Array.from(years, ([year, items]) => ({ year, items }));
}
