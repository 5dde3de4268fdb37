// The sidebars of one language: one as a rule, and several where `nav` is keyed by path.
import { inReadingOrder } from "../../base/navigation.js";
import { decodeUrl, urlOf } from "../../base/urls.js";
import { addListPages, slugOf } from "./lists.js";
import { MOST_SIBLINGS, Outline } from "./outline.js";
import type { Outputs } from "./outputs.js";
import type { Row } from "./rows.js";

/** A table of contents, for the pages whose paths start with `prefix`. */
export interface Contents {
  prefix: string;
  root: Row;
}

const ROWS_PER_PAGE = 500;
const NO_OUTLINE = new Outline({ title: "", url: undefined, children: [] });

/** `paths` are a page's other names that a prefix may match. A page that none matches gets a sidebar that lists it. */
export type OutlineFinder = (url: string, paths: readonly string[]) => Outline;

export function outlineAmong(contents: readonly Contents[]): OutlineFinder {
  const longestPrefixFirst = contents.toSorted((a, b) => b.prefix.length - a.prefix.length);
  const outlines = longestPrefixFirst.map(({ prefix, root }) => ({ prefix, outline: new Outline(root) }));
  return (url, paths) => {
    const names = [decodeUrl(url.slice(1)), ...paths];
    const chosen =
      outlines.find(({ prefix }) => names.some((name) => name.startsWith(prefix))) ??
      outlines.find(({ outline }) => outline.has(url));
    return chosen?.outline ?? NO_OUTLINE;
  };
}

/** Gives each list that the sidebar cuts short a page with all of it. `folder` is that of the language's home page. */
export function addFullLists(outputs: Outputs, root: Row, folder: string, language: string): void {
  for (const group of inReadingOrder([root])) {
    if (group.children.length <= MOST_SIBLINGS || group.listUrl) continue;
    const name = folder + (group === root ? "contents" : `contents-${slugOf(group.title.toLowerCase())}`);
    let listFolder = `${name}/`;
    for (let repeat = 2; !outputs.isFree(`${listFolder}index.html`); repeat++) listFolder = `${name}-${repeat}/`;
    const items = group.children.flatMap((row) => {
      const url = inReadingOrder([row]).find((inner) => inner.url)?.url;
      return url ? [{ title: row.title, url }] : [];
    });
    const titleKey = group === root ? "theme.contents" : undefined;
    const page = { folder: listFolder, title: group.title, titleKey, language, template: "list.njk", items };
    addListPages(outputs, page, ROWS_PER_PAGE);
    group.listUrl = urlOf(listFolder);
  }
}
