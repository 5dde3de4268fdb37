// The `sidebarTree` filter. A page may have hundreds of rows, and a template's loop over them would slow a build by half.
import { cached } from "../../base/lazy.js";
import { folderOf } from "../../base/paths.js";
import { escapeHtml } from "../../base/text.js";
import { splitLink } from "../../base/urls.js";
import type { SidebarEntry } from "../content/site-view.js";
import { isFromRoot, linkFrom } from "../html/links.js";
import { directionOf } from "../locale/formats.js";
import { themeWord } from "../locale/strings.js";
import type { Run } from "../reader/run.js";
import { withLatinIsolated } from "./bidi.js";

/** How rows are written. */
interface Style {
  asHtml(title: string): string;
  hrefOf(url: string): string;
  gapLabel(): string;
  item(entry: SidebarEntry): string;
}

/** A row's HTML with the rows below it, which is the same on most pages but for how its links start. */
interface Stencil {
  /** What all its links start with, and the folder in that. */
  common: string;
  folder: string;
  /** The way from a page to `folder` goes between these. */
  pieces: string[];
}

const HOLE = "\0";
/** For the entries that pages share, which are frozen. An entry belongs to one language. Null where none can be made. */
const stencils = new WeakMap<SidebarEntry, Stencil | null>();

export function sidebarTree({ reader, page }: Run, top: readonly SidebarEntry[]): string {
  const pageFolder = folderOf(page.url);
  const ways = new Map<string, string>();
  const wayTo = (folder: string): string =>
    cached(ways, folder, () => escapeHtml(linkFrom(page.url, folder)).replace(/^\.\/$/, ""));
  const style: Style = {
    asHtml: directionOf(page.language) === "rtl" ? withLatinIsolated : escapeHtml,
    hrefOf: (url) => escapeHtml(linkFrom(page.url, url)),
    gapLabel: () => escapeHtml(themeWord({ reader, page }, "showAll")),
    item(entry) {
      const stencil = Object.isFrozen(entry) && cached(stencils, entry, () => stencilOf(entry, style));
      // From a folder among the row's own, some of its links take a shorter way than others.
      if (!stencil || pageFolder.startsWith(stencil.common)) return itemHtml(entry, style);
      return stencil.pieces.join(wayTo(stencil.folder));
    },
  };
  return listHtml(top, style);
}

function stencilOf(entry: SidebarEntry, ofPage: Style): Stencil | null {
  const below = (row: SidebarEntry): SidebarEntry[] => [row, ...row.children.flatMap(below)];
  const rows = below(entry);
  const urls = rows.flatMap(({ url }) => url || []);
  // A gap's label comes from a locale file, which may change.
  if (!urls.length || !urls.every(isFromRoot) || rows.some(({ isGap }) => isGap)) return null;
  const common = urls.map((url) => splitLink(url)[0]).reduce(commonStart);
  const folder = folderOf(common);
  const hrefOf = (url: string): string => HOLE + escapeHtml(url.slice(folder.length));
  const style: Style = { ...ofPage, hrefOf, item: (row) => itemHtml(row, style) };
  const pieces = itemHtml(entry, style).split(HOLE);
  return pieces.length === urls.length + 1 ? { common, folder, pieces } : null;
}

function commonStart(one: string, other: string): string {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return one.slice(0, length);
}

function listHtml(entries: readonly SidebarEntry[], style: Style): string {
  let items = "";
  for (const entry of entries) items += style.item(entry);
  return `<ul>\n${items}</ul>`;
}

function itemHtml(entry: SidebarEntry, style: Style): string {
  const { title, titleHtml, number, url, isPart, isOpen, children } = entry;
  const label = (number ? `<b class="ssg-number">${number}</b> ` : "") + (titleHtml ?? style.asHtml(title));
  const link = url ? linkHtml(entry, style.hrefOf(url), entry.isGap ? style.gapLabel() : label) : "";
  if (!children.length) return `<li>${link || `<span${isPart ? ' class="ssg-part"' : ""}>${label}</span>`}</li>\n`;
  // A link must not stand in a <summary>, so a group that has a page gets its fold beside that link.
  const summary = link ? `<summary aria-label="${escapeHtml(title)}">` : `<summary>${label}`;
  return `<li>${link}<details${isOpen ? " open" : ""}>${summary}</summary>${listHtml(children, style)}</details></li>\n`;
}

function linkHtml({ isGap, isCurrent, isElided }: SidebarEntry, href: string, label: string): string {
  if (isGap) return `<a href="${href}" class="ssg-gap">${label}</a>`;
  if (isCurrent) return `<a href="${href}" aria-current="page">${label}</a>`;
  return `<a href="${href}"${isElided ? ' class="ssg-elided"' : ""}>${label}</a>`;
}
