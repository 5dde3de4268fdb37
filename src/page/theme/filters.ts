// The filters that the built-in layouts are made of. A site's own layouts and pages can use them too.
import type { SidebarEntry } from "../content/site-view.js";
import { directionOf } from "../locale/formats.js";
import type { Filter } from "../reader/run.js";
import { listOf } from "../template/filters.js";
import { safe } from "../template/printing.js";
import { asArticle } from "./article.js";
import { withLatinIsolated } from "./bidi.js";
import { asHomePage } from "./home-page.js";
import { shownParts } from "./page-parts.js";
import { sidebarTree } from "./sidebar-tree.js";

export const themeFilters: Record<string, Filter> = {
  article: (run, html) => asArticle(run, String(html)),
  sidebarTree: (run, entries) => safe(sidebarTree(run, listOf(entries) as SidebarEntry[])),
  homePage: asHomePage,
  shownParts: ({ page }) => shownParts(page),
  bidi: ({ page }, text) => (directionOf(page.language) === "rtl" ? safe(withLatinIsolated(String(text))) : text),
};
