// The entries of all the tables of contents that authors wrote: what they call each page, and which name none.
import { type Diagnostic, warning } from "../../base/diagnostics.js";
import { gitignoreMatcher } from "../../base/globs.js";
import { inReadingOrder } from "../../base/navigation.js";
import { withoutExtension } from "../../base/paths.js";
import { didYouMean } from "../../base/text.js";
import { editionOf } from "../../page/content/site-view.js";
import { pathsIn, type SummaryEntry } from "../../page/content/summary.js";
import type { Entry } from "./entries.js";
import { locateNavLink, type NavList } from "./nav-config.js";
import type { Outputs } from "./outputs.js";
import type { RowSources } from "./rows.js";
import type { SiteSources } from "./sources.js";

// Each hint compares a name with that of every page.
const MOST_HINTS = 1000;
const SITE_TAG = /(?<!`)\{\{\s*(?:site|data)\./;

/** In a language that `nav` speaks for, no SUMMARY.md counts. */
export function chaptersOf({ summaries, settings }: SiteSources, navLists: readonly NavList[]): SummaryEntry[] {
  const withNav = new Set(navLists.map(({ language }) => language));
  const inUse = [...summaries].filter(([folder]) => !withNav.has(editionOf(folder, settings.languages).language));
  return inReadingOrder([...navLists.flatMap(({ entries }) => entries), ...inUse.flatMap(([, entries]) => entries)]);
}

/** The first label of each page, by its content path. That of a link to a section names the section. */
export function labelsOf(chapters: readonly SummaryEntry[]): Map<string, string> {
  const labels = new Map<string, string>();
  for (const { path, label, suffix } of chapters) {
    if (path && label && !suffix && !labels.has(path)) labels.set(path, label);
  }
  return labels;
}

/** A book that has no index page opens with its first chapter, which keeps its own address too. */
export function addFirstChapterAsHome(sources: SiteSources, entries: readonly Entry[], outputs: Outputs): void {
  if (!sources.dialect.isBook) return;
  const pages = new Map(entries.map(({ file }) => [file.path, file]));
  const page = pages.get(pathsIn(sources.summaries.get("") ?? []).find((path) => pages.has(path)) ?? "");
  if (page) outputs.offer({ kind: "mirror", output: "index.html", source: page.source, page });
}

/** A table of contents is no template. */
export function labelsWithTags(chapters: readonly SummaryEntry[], { navSource }: SiteSources): Diagnostic[] {
  return chapters
    .filter(({ label }) => label.includes("{{") && SITE_TAG.test(label))
    .map(({ label, at }) => {
      const place = at ?? locateNavLink(navSource, label);
      const hint = "leave the label out, and put the tag in the page's title";
      return warning("metadata", place, `the tag in the label "${label}" is not filled in`, hint);
    });
}

export function missingChapters(
  chapters: readonly SummaryEntry[],
  { pages, withheld, navSource, dialect }: SiteSources,
  destinationOf: RowSources["destinationOf"],
): Diagnostic[] {
  const drafts = new Set(withheld);
  const isNamedAsDraft = gitignoreMatcher(dialect.drafts);
  const isDraft = (path: string): boolean => drafts.has(path) || (path !== "" && isNamedAsDraft(path));
  const missing = chapters.filter(({ path }) => path !== undefined && !destinationOf(path) && !isDraft(path));
  // A link of `nav` may leave out the extension.
  const names = missing.length ? pages.flatMap(({ path }) => [path, withoutExtension(path)]) : [];
  return missing.map(({ path = "", at, written = "" }, index) => {
    const hint = index < MOST_HINTS ? didYouMean(path, names) : undefined;
    return warning("missing-chapter", at ?? locateNavLink(navSource, written), `there is no page "${path}"`, hint);
  });
}
