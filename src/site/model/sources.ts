// What a site's model is made from.
import { type Diagnostic, error } from "../../base/diagnostics.js";
import { ancestorsOf, withoutExtension } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import type { ApiTarget } from "../../page/api/calls.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { PageFile } from "../../page/content/page.js";
import type { SummaryEntry } from "../../page/content/summary.js";
import type { Settings } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";

/** Plain data, from which any thread can make the same model. */
export interface SiteSources {
  settings: Settings;
  dialect: Dialect;
  /** Those that are to be published. */
  pages: PageFile[];
  /** The paths of those that are not. */
  withheld: string[];
  /** The paths of the other files that are held back with them. */
  heldFiles?: string[];
  /** Files that are copied, with their paths in the output folder. */
  attachments: FoundFile[];
  statics: FoundFile[];
  data: FoundFile[];
  locales: FoundFile[];
  /** The file in which `settings.nav` is written. */
  navSource?: Source | undefined;
  /** By content path, for the pages that have any. */
  apiTargets?: ReadonlyMap<string, readonly ApiTarget[]>;
  /** By the folder that each SUMMARY.md lies in. */
  summaries: Map<string, SummaryEntry[]>;
}

export function localeOf(found: FoundFile): string {
  return withoutExtension(found.path).toLowerCase().replaceAll("_", "-");
}

/** Two files that templates would know by one name. */
export function rivalInputs({ data, locales }: SiteSources): Diagnostic[] {
  const names = new Map<string, string>();
  const named = [
    ...data.map((found) => ({ found, name: `data.${withoutExtension(found.path)}` })),
    ...locales.map((found) => ({ found, name: `the ${localeOf(found)} strings` })),
  ];
  return named.flatMap(({ found, name }) => {
    const rival = [name, ...ancestorsOf(name)].map((other) => names.get(other)).find(Boolean);
    names.set(name, found.source);
    const message = `${rival} and ${found.source} both give ${name.replaceAll("/", ".")}`;
    return rival ? [error("duplicate-data", { file: found.source }, message, "rename one of them")] : [];
  });
}
