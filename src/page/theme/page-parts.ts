// The `shownParts` filter: which of the theme's parts a page wants, by MkDocs's `hide` or by VitePress's keys.
import type { Metadata } from "../content/metadata.js";

interface ShownParts {
  /** Without it, the sidebar is still behind the menu button. */
  sidebar: boolean;
  breadcrumbs: boolean;
  outline: boolean;
  editLink: boolean;
  pager: boolean;
}

export function shownParts(page: Metadata): ShownParts {
  const hidden = [page.hide].flat();
  return {
    sidebar: !hidden.includes("navigation") && page.sidebar !== false,
    breadcrumbs: !hidden.includes("path"),
    outline: !hidden.includes("toc") && page.outline !== false && page.aside !== false,
    editLink: page.editLink !== false,
    pager: !hidden.includes("footer"),
  };
}
