// The filters that the built-in layouts are made of. A site's own layouts and pages can use them too.
import { splitLink } from "../../base/urls.js";
import type { Link, PageInfo, SidebarEntry } from "../content/site-view.js";
import { directionOf, formatDayAndMonth } from "../locale/formats.js";
import type { Filter } from "../reader/run.js";
import { listOf } from "../template/filters.js";
import { safe } from "../template/printing.js";
import { asArticle } from "./article.js";
import { assetLink } from "./assets.js";
import { withLatinIsolated } from "./bidi.js";
import { byYear, minutesToRead } from "./blog.js";
import { asHomePage } from "./home-page.js";
import { lineWithLinks } from "./inline-markdown.js";
import { shownParts } from "./page-parts.js";
import { sidebarTree } from "./sidebar-tree.js";
import { titleHtmlOf } from "./title.js";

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
