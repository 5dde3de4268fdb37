// One language's table of contents: the sidebar and the previous and next links come from it.
import type { Link, SidebarEntry } from "../content/site-view.js";
import type { SummaryEntry } from "../content/summary.js";
import type { Entry } from "./entries.js";
import { type Folder, isFolder } from "./folders.js";

interface Row {
  title: string;
  url: string | undefined;
  isPart: boolean;
  /** The row that holds it, or -1. */
  parent: number;
}

export interface OutlineSources {
  summaries: ReadonlyMap<string, readonly SummaryEntry[]>;
  entryAt(path: string): Entry | undefined;
}

// A page's size must not grow with the site, so a long outline is shown only around the page.
const MOST_SHOWN_WHOLE = 120;
const NEIGHBOURS = 12;

export class Outline {
  /** The pages that it reaches, in reading order. */
  readonly pages: Entry[] = [];
  /** Whether a SUMMARY.md decided some of that order. */
  isAuthored = false;
  private readonly sources: OutlineSources;
  private readonly rows: Row[] = [];
  private readonly topRows: number[] = [];
  private readonly rowAt = new Map<string, number>();
  private readonly placeAt = new Map<string, number>();
  private readonly links: Link[] = [];

  constructor(roots: readonly Folder[], sources: OutlineSources) {
    this.sources = sources;
    for (const root of roots) {
      if (root.index && !sources.summaries.has(root.path)) this.addPage(root.index, root.title, -1);
      this.addMembers(root, -1);
    }
  }

  neighbours(url: string): { previous: Link | undefined; next: Link | undefined } {
    const place = this.placeAt.get(url) ?? Number.NaN;
    return { previous: this.links[place - 1], next: this.links[place + 1] };
  }

  sidebar(url: string): SidebarEntry[] {
    const current = this.rowAt.get(url);
    const entries = new Map<number, SidebarEntry>();
    const top: SidebarEntry[] = [];
    for (const index of this.rowsAround(current ?? 0)) {
      const { title, url: rowUrl, isPart, parent } = this.rows[index] as Row;
      const entry = { title, url: rowUrl, isPart, isCurrent: index === current, children: [] };
      entries.set(index, entry);
      (entries.get(parent)?.children ?? top).push(entry);
    }
    return top;
  }

  private rowsAround(centre: number): Iterable<number> {
    const { rows, topRows } = this;
    if (rows.length <= MOST_SHOWN_WHOLE) return rows.keys();
    const first = Math.max(0, Math.min(centre - NEIGHBOURS, rows.length - 2 * NEIGHBOURS - 1));
    const shown = new Set(topRows.length <= 2 * NEIGHBOURS ? topRows : []);
    for (let index = first; index <= first + 2 * NEIGHBOURS; index++) shown.add(index);
    for (let above = rows[first]?.parent ?? -1; above >= 0; above = rows[above]?.parent ?? -1) shown.add(above);
    return [...shown].sort((a, b) => a - b);
  }

  private addMembers(folder: Folder, parent: number): void {
    const summary = this.sources.summaries.get(folder.path);
    this.isAuthored ||= summary !== undefined;
    for (const entry of summary ?? []) this.addSummaryEntry(entry, parent);
    for (const member of summary ? [] : folder.members) {
      const page = isFolder(member) ? member.index : member;
      const row = page
        ? this.addPage(page, page.info.title, parent)
        : this.addRow((member as Folder).title, (member as Folder).url, parent);
      if (isFolder(member)) this.addMembers(member, row);
    }
  }

  private addSummaryEntry({ label, path, externalUrl, isPart, children }: SummaryEntry, parent: number): void {
    const page = path === undefined ? undefined : this.sources.entryAt(path);
    // A draft's label would give it away, so an entry whose page is not published leaves no row.
    const row = page
      ? this.addPage(page, label || page.info.title, parent)
      : path
        ? parent
        : this.addRow(label, externalUrl, parent, isPart);
    for (const child of children) this.addSummaryEntry(child, row);
  }

  private addPage(page: Entry, title: string, parent: number): number {
    const { url } = page.info;
    if (!this.placeAt.has(url)) {
      this.placeAt.set(url, this.links.push({ title, url }) - 1);
      this.pages.push(page);
    }
    return this.addRow(title, url, parent);
  }

  private addRow(title: string, url: string | undefined, parent: number, isPart = false): number {
    const index = this.rows.push({ title, url, isPart, parent }) - 1;
    if (url && !this.rowAt.has(url)) this.rowAt.set(url, index);
    if (parent < 0) this.topRows.push(index);
    return index;
  }
}
