// The `shownParts` filter: which of the theme's parts a page wants, by MkDocs's `hide` or by VitePress's keys.
import type { Navigation } from "../content/navigation.js";
import type { PageInfo } from "../content/site-view.js";
import type { Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";

interface ShownParts {
  /** Without it, the sidebar is still behind the menu button. */
  sidebar: boolean;
  breadcrumbs: boolean;
  outline: boolean;
  editLink: boolean;
  pager: boolean;
}

/** The same value as the templates' `nav`. */
export function navigationOf(reader: Reader, page: PageInfo): Navigation {
  return reader.remember("nav", () => reader.ask("navigation", page.url));
}

export function shownParts({ reader, page }: Run): ShownParts {
  const isInBlog = reader.context.config.settings.articles.length > 0 && navigationOf(reader, page).isInBlog;
  const hidden = [page.hide].flat();
  return {
    sidebar: isInBlog ? page.sidebar === true : !hidden.includes("navigation") && page.sidebar !== false,
    breadcrumbs: !isInBlog && !hidden.includes("path"),
    outline: !hidden.includes("toc") && page.outline !== false && page.aside !== false,
    editLink: page.editLink !== false,
    pager: !hidden.includes("footer"),
  };
}
