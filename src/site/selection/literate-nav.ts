// The literate-nav plugin: a folder in the navigation stands for its SUMMARY.md or its pages, and "*" for those not named.
import path from "node:path";
import { type Diagnostic, warning } from "../../base/diagnostics.js";
import { gitignoreMatcher } from "../../base/globs.js";
import type { NavGroup, NavItem } from "../../base/navigation.js";
import { ancestorsOf } from "../../base/paths.js";
import { compareText } from "../../base/text.js";
import { decodeUrl, encodePath, isExternal } from "../../base/urls.js";
import type { SummaryEntry } from "../../page/content/summary.js";
import { INDEX_PAGE, sectionOf } from "../../project/dialects/mkdocs/nav.js";
import { compilePattern, patternOfWildcard } from "../../project/dialects/path-patterns.js";
import type { SiteSources } from "../model/sources.js";
import { readableName } from "../model/titles.js";

/** Makes one `nav` of the config's and of all the summaries. Each translation gets its own. */
export function withLiterateNav(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { dialect, settings, summaries } = sources;
  const { literateNav, translations } = dialect;
  const isByPath = settings.nav !== undefined && !Array.isArray(settings.nav);
  const lists = Array.isArray(settings.nav) ? { "/": settings.nav } : settings.nav;
  if (!literateNav || (isByPath && !translations)) return sources;
  const present = withoutMissingRows(sources, diagnostics);
  const folders = translations?.published.map((locale) => `${locale}/`) ?? [];
  const navIn = (folder: string): NavItem[] => {
    const pages = present.pages.filter(({ path }) => (folders.find((one) => path.startsWith(one)) ?? "") === folder);
    const reader = new NavReader({ ...present, pages }, literateNav.hasImplicitIndex);
    const rows = lists?.[`/${folder}`];
    return Array.isArray(rows) && !summaries.has(folder) ? reader.expand(rows, folder) : reader.itemsOfFolder(folder);
  };
  const nav = folders.length ? Object.fromEntries(["", ...folders].map((one) => [`/${one}`, navIn(one)])) : navIn("");
  return { ...sources, settings: { ...settings, nav } };
}

/** Their lines are known here, and would not be in `nav`. */
function withoutMissingRows(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const known = new Set([...sources.pages.map((page) => page.path), ...sources.withheld]);
  const isDraft = gitignoreMatcher(sources.dialect.drafts);
  const present = (entries: readonly SummaryEntry[]): SummaryEntry[] =>
    entries.flatMap((entry) => {
      const { path: name = "", at } = entry;
      const children = present(entry.children);
      if (!at || !name.endsWith(".md") || known.has(name) || isDraft(name)) return [{ ...entry, children }];
      diagnostics.push(warning("missing-chapter", at, `there is no page "${name}"`));
      return children;
    });
  return { ...sources, summaries: new Map(Array.from(sources.summaries, ([folder, rows]) => [folder, present(rows)])) };
}

class NavReader {
  private readonly summaries: SiteSources["summaries"];
  /** The pages, with each folder's index first, and then the folders with their slashes. */
  private readonly paths: string[];
  /** What has a row already, so that no wildcard gives it another, and no folder holds itself. */
  private readonly seen = new Set<string>();
  /** The folders that a row names, which a wildcard before that row must leave to it. */
  private readonly reserved = new Set<string>();

  constructor(
    { pages, summaries }: SiteSources,
    private readonly hasImplicitIndex: boolean,
  ) {
    const keyOf = (name: string): string => name.replace(INDEX_PAGE, (end) => (end.startsWith("/") ? "/" : ""));
    const files = pages.map((page) => page.path).sort((a, b) => compareText(keyOf(a), keyOf(b)));
    const folders = new Set(files.flatMap(ancestorsOf).map((folder) => `${folder}/`));
    this.paths = [...files, ...folders];
    this.summaries = summaries;
  }

  itemsOfFolder(folder: string): NavItem[] {
    this.seen.add(folder);
    const summary = this.summaries.get(folder);
    if (!summary) return this.matching("*", folder);
    const index = this.hasImplicitIndex
      ? this.matching("index.md", folder).concat(this.matching("README.md", folder))
      : [];
    // Only the lists count, and not the prose around them.
    const rows = summary.filter(({ isPart, isUnnumbered }) => !isPart && !isUnnumbered);
    return [...index, ...this.expand(rows.map(asItem), folder)];
  }

  /** `folder` is where wildcards start. */
  expand(items: readonly NavItem[], folder: string): NavItem[] {
    for (const item of items) this.noteNamed(item);
    return items.flatMap((item): NavItem[] => {
      if (typeof item === "string") return isWildcard(item) ? this.matching(item, folder) : [item];
      const { text, link = "", items: own = [] } = item;
      const written = decodeUrl(link).replace(/^\.?\//, "");
      // The config names a translation's folders as if they lay at the top.
      const named = this.paths.includes(written) ? written : folder + written;
      if (isWildcard(link)) return [sectionOf(text, this.matching(link, folder))];
      if (!named.endsWith("/") || !this.paths.includes(named)) return [{ ...item, items: this.expand(own, folder) }];
      return this.seen.has(named) ? [] : [sectionOf(text, this.itemsOfFolder(named))];
    });
  }

  private noteNamed(item: NavItem): void {
    const { link = "", items = [] }: NavGroup = typeof item === "string" ? { link: item } : item;
    if (link && !link.endsWith("/")) this.seen.add(decodeUrl(link));
    else if (link) this.reserved.add(decodeUrl(link));
    for (const inner of items) this.noteNamed(inner);
  }

  private matching(wildcard: string, folder: string): NavItem[] {
    const whole = path.posix.join(folder, wildcard);
    const steps = whole.replace(/\/$/, "").split("/");
    const tests = steps.map((step) => compilePattern(patternOfWildcard(step)));
    const fits = (name: string): boolean => {
      const parts = name.replace(/\/$/, "").split("/");
      const isOfItsKind = name.endsWith("/") || !whole.endsWith("/");
      return isOfItsKind && parts.length === tests.length && parts.every((part, index) => tests[index]?.(part));
    };
    return this.paths.filter(fits).flatMap((name): NavItem[] => {
      if (this.seen.has(name) || this.reserved.has(name)) return [];
      this.seen.add(name);
      if (!name.endsWith("/")) return [encodePath(name)];
      const items = this.itemsOfFolder(name);
      return items.length ? [sectionOf(readableName(path.posix.basename(name)), items)] : [];
    });
  }
}

function isWildcard(link: string): boolean {
  return link.includes("*") && !isExternal(link);
}

/** A row with no link whose text holds a "*" is a wildcard. */
function asItem({ label, path: contentPath, externalUrl, children }: SummaryEntry): NavItem {
  const link = externalUrl ?? (contentPath && encodePath(contentPath));
  if (!link && !children.length && isWildcard(label)) return label;
  return { text: label, link, items: children.map(asItem) };
}
