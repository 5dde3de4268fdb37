// One table of contents, and each page's view of it: the sidebar, the breadcrumbs, and the previous and next links.
import { cached } from "../../base/lazy.js";
import { deepFreeze } from "../../base/values.js";
import type { Crumb, Link, SidebarEntry } from "../../page/content/site-view.js";
import type { Row } from "./rows.js";

interface Place {
  row: Row;
  /** Among its siblings. */
  position: number;
  parent: Place | undefined;
  /** The part title that it stands under. */
  part: Row | undefined;
}

// A page's size must not grow with the site. So a larger tree leaves out the rows of its folded groups,
const MOST_ROWS = 250;
// and a longer list of siblings shows only those on each side of the page.
export const MOST_SIBLINGS = 120;
const NEIGHBOURS = 12;

function titleHtmlOf({ title, page }: Row): string | undefined {
  return page?.info.titleHtml && page.info.title === title ? page.info.titleHtml : undefined;
}

export class Outline {
  private readonly places = new Map<string, Place>();
  /** For each row, the first page whose sidebar shows it unfolded. */
  private readonly entrances = new Map<Row, string>();
  private readonly readingOrder: Link[] = [];
  private readonly turnOf = new Map<string, number>();
  private readonly shared = new Map<Row, SidebarEntry>();
  private size = 0;

  constructor(
    /** It has no label, and its children are the top level. */
    private readonly root: Row,
  ) {
    this.index(root.children, undefined);
  }

  has(url: string): boolean {
    return this.places.has(url);
  }

  neighbours(url: string): { previous: Link | undefined; next: Link | undefined } {
    const turn = this.turnOf.get(url) ?? Number.NaN;
    return { previous: this.readingOrder[turn - 1], next: this.readingOrder[turn + 1] };
  }

  /** The parts and groups that hold a page, the outermost first. */
  breadcrumbs(url: string): Crumb[] {
    const holders = this.wayTo(url).flatMap(({ part, row }) => (part ? [part, row] : [row]));
    return holders.slice(0, -1).map((row) => ({ title: row.title, url: row.url }));
  }

  sidebar(url: string): SidebarEntry[] {
    return this.entriesBelow(this.root, this.wayTo(url));
  }

  /** `way` holds the rows that lead from this group down to the current page, if it is below. */
  private entriesBelow(group: Row, way: readonly Place[]): SidebarEntry[] {
    const rows = group.children;
    const [next] = way;
    const entryOf = (row: Row): SidebarEntry => (row === next?.row ? this.entryOf(row, way) : this.sharedEntryOf(row));
    if (rows.length <= MOST_SIBLINGS) return rows.map(entryOf);

    const shown = 2 * NEIGHBOURS + 1;
    const first = Math.max(0, Math.min((next?.position ?? 0) - NEIGHBOURS, rows.length - shown));
    const gap = this.entryOf({ title: "…", url: group.listUrl, children: [] }, []);
    gap.isGap = true;
    const before = first > 0 ? [gap] : [];
    const after = first + shown < rows.length ? [gap] : [];
    return [...before, ...rows.slice(first, first + shown).map(entryOf), ...after];
  }

  /** A row looks the same from every page that is not below it, so those pages share one entry. */
  private sharedEntryOf(row: Row): SidebarEntry {
    return cached(this.shared, row, () => deepFreeze(this.entryOf(row, [])));
  }

  /** `way` starts with the row's own place, or is empty if the current page is elsewhere. */
  private entryOf(row: Row, way: readonly Place[]): SidebarEntry {
    const isGroup = row.children.length > 0;
    const mayBeElided = isGroup && way.length === 0 && this.size > MOST_ROWS;
    const entrance = mayBeElided ? this.entrances.get(row) : undefined;
    const isElided = entrance !== undefined;
    const hasChildren = isGroup && !isElided;
    return {
      title: row.title,
      titleHtml: titleHtmlOf(row),
      number: row.number,
      url: entrance ?? row.url,
      isPart: row.isPart ?? false,
      isCurrent: way.length === 1,
      isOpen: hasChildren && (way.length > 0 || row.startsOpen === true),
      isElided,
      isGap: false,
      children: hasChildren ? this.entriesBelow(row, way.slice(1)) : [],
    };
  }

  /** From the top level down to the page's own row. */
  private wayTo(url: string): Place[] {
    const way: Place[] = [];
    for (let place = this.places.get(url); place; place = place.parent) way.unshift(place);
    return way;
  }

  private index(rows: readonly Row[], parent: Place | undefined): void {
    let part: Row | undefined;
    for (const [position, row] of rows.entries()) {
      const { title, url, page } = row;
      const place = { row, position, parent, part };
      this.size++;
      if (row.isPart) part = row;
      // A page that is listed twice has its first place.
      if (url && !this.places.has(url)) this.settle(url, place);
      // Articles lead to one another by date, and are no stop between other pages.
      if (url && page && !page.isArticle && !this.turnOf.has(url))
        this.turnOf.set(url, this.readingOrder.push({ title, titleHtml: titleHtmlOf(row), url }) - 1);
      this.index(row.children, place);
    }
  }

  private settle(url: string, place: Place): void {
    this.places.set(url, place);
    const hasSidebar = place.row.page !== undefined || url === place.row.listUrl;
    if (!hasSidebar) return;
    for (let above: Place | undefined = place; above && !this.entrances.has(above.row); above = above.parent)
      this.entrances.set(above.row, url);
  }
}
