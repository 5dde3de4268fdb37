// Reads the config's `nav` into the entries that a SUMMARY.md would give.
import type { Location } from "../../base/diagnostics.js";
import type { NavGroup, NavItem } from "../../base/navigation.js";
import { locate, positionOfKey, type Source } from "../../base/source.js";
import { basePathOf, isExternal } from "../../base/urls.js";
import { MARKDOWN_EXTENSION } from "../../page/content/addresses.js";
import { readLink } from "../../page/content/loose-links.js";
import { editionOf } from "../../page/content/site-view.js";
import type { SummaryEntry } from "../../page/content/summary.js";
import { sourcesNamedBy } from "./destinations.js";
import type { SiteSources } from "./sources.js";

/** One sidebar. */
export interface NavList {
  /** It serves the pages whose paths start so: "guide/", or "" for all. */
  prefix: string;
  language: string;
  entries: SummaryEntry[];
}

/** The content path of the page that a link names or, if it names none, the link's own path. */
type PathFinder = (name: string) => string;

export function readNav({ settings, dialect, pages, withheld }: SiteSources): NavList[] {
  const { nav, languages, baseUrl } = settings;
  if (!nav) return [];
  const known = new Set([...pages.map((page) => page.path), ...withheld]);
  const languageFolders = [...new Set(pages.map((page) => editionOf(page.path, languages).folder))].filter(Boolean);

  return Object.entries(Array.isArray(nav) ? { "": nav } : nav).map(([key, list]) => {
    const prefix = key.replace(/^\//, "");
    const { language, folder } = editionOf(`${prefix}/`, languages);
    // A link may leave out the folder of its list's language.
    const own = languageFolders.filter((other) => editionOf(other, languages).language === language);
    const searched = folder ? [...own, ""] : ["", ...own];
    const findPath: PathFinder = (name) =>
      searched.flatMap((start) => sourcesNamedBy(start + name)).find((source) => known.has(source)) ?? name;
    const entries = entriesOf(Array.isArray(list) ? list : [list], "", findPath);
    return { prefix, language, entries: dialect.linksAreAsServed ? withAddresses(entries, known, baseUrl) : entries };
  });
}

/** To MkDocs, a link that starts with "/" or "../" and names no page is an address on the site's host. */
function withAddresses(entries: readonly SummaryEntry[], known: ReadonlySet<string>, baseUrl: string): SummaryEntry[] {
  return entries.map((entry) => {
    const { label, path = "", written = "", startsOpen } = entry;
    const children = withAddresses(entry.children, known, baseUrl);
    const isAddress = /^(?:\.\.)?\//.test(written) && !MARKDOWN_EXTENSION.test(path);
    if (!isAddress || (known.has(path) && !basePathOf(baseUrl))) return { ...entry, children };
    const externalUrl = baseUrl ? new URL(written, baseUrl).href : written.replace(/^(?:\.\.\/)+/, "/");
    return { label: label || written, externalUrl, startsOpen, children };
  });
}

function entriesOf(items: readonly NavItem[], outerBase: string, findPath: PathFinder): SummaryEntry[] {
  return items.flatMap((item): SummaryEntry[] => {
    const row: NavGroup = typeof item === "string" ? { link: item } : item;
    const { text: label = "", link, base = outerBase } = row;
    const children = entriesOf(row.items ?? [], base, findPath);
    const startsOpen = row.collapsed === false;
    if (!link) return label ? [{ label, startsOpen, children }] : children;
    // A base need not end at a slash: "/api/use-" and "state" make "/api/use-state".
    const href = isExternal(link) ? link : base + (base.endsWith("/") ? link.replace(/^\//, "") : link);
    if (isExternal(href)) return [{ label: label || href, externalUrl: href, startsOpen, children }];
    const [name, suffix] = readLink(href, "");
    return [{ label, path: findPath(name), suffix, written: link, startsOpen, children }];
  });
}

/** Where a link of `nav` is written: in JSON, JavaScript or YAML, with quotes or without. */
export function locateNavLink(source: Source | undefined, link: string): Location {
  if (!source) return { file: "nav" };
  const key = positionOfKey(source, "nav");
  const { text } = source;
  for (let offset = text.indexOf(link, key.offset); offset >= 0; offset = text.indexOf(link, offset + 1)) {
    const startsValue = /[\s"'`[,]/.test(text[offset - 1] ?? " ");
    const endsValue = /[\s"'`\],}]/.test(text[offset + link.length] ?? " ");
    const isKey = /^["']?:/.test(text.slice(offset + link.length, offset + link.length + 2));
    if (startsValue && endsValue && !isKey) return locate({ source, offset });
  }
  return locate(key);
}
