// The config's `nav`, in the form of ssg's own.
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import type { NavGroup, NavItem } from "../../../base/navigation.js";
import { encodePath } from "../../../base/urls.js";
import { tableOf } from "../../../base/values.js";
import { kindAt } from "../../input/files.js";
import { locateSetting, type MkDocsProject } from "./project.js";

export const INDEX_PAGE = /(?:^|\/)(?:index|README)\.md$/;
const VARIABLE = /\{\{ *([\w.]+) *\}\}/g;

/** An entry is a page, or a table with one label. */
export function navOf(project: MkDocsProject, entries: unknown): NavItem[] {
  return [entries].flat().flatMap((entry): NavItem[] => {
    if (typeof entry === "string") return [linkOf(project, entry)];
    if (Array.isArray(entry))
      throw new SiteError("config", "a list in nav needs a label", { at: locateSetting(project, "nav") });
    return Object.entries(tableOf(entry)).map(([label, value]) => {
      const text = withVariables(label, project);
      if (typeof value === "string") return { text, link: linkOf(project, value) };
      return sectionOf(text, navOf(project, value));
    });
  });
}

/** A section that opens with its index page links to it. */
export function sectionOf(text: string | undefined, items: NavItem[]): NavGroup {
  const [first, ...others] = items;
  const isIndex = typeof first === "string" && INDEX_PAGE.test(first) && !first.includes("*");
  return isIndex ? { text, link: first, items: others } : { text, items };
}

/** The macros plugin reads a label as a template. ssg fills in the names of `extra`, and warns of any other tag. */
function withVariables(label: string, { plugins, config }: MkDocsProject): string {
  if (!plugins.has("macros")) return label;
  const variables = { ...tableOf(config.extra), extra: config.extra, config };
  return label.replace(VARIABLE, (tag, name: string) => {
    const value = name.split(".").reduce((holder: unknown, key) => tableOf(holder)[key], variables);
    return typeof value === "string" ? value : tag;
  });
}

export function labelsWithTags(project: MkDocsProject, items: readonly NavItem[]): string[] {
  return items.flatMap((item) => {
    if (typeof item === "string" || !project.plugins.has("macros")) return [];
    return [...(item.text?.match(/\{[{%].*/) ?? []), ...labelsWithTags(project, item.items ?? [])];
  });
}

/** MkDocs takes an entry for a file's name first, so the "#" of "c#.md" starts no fragment. */
function linkOf({ docs }: MkDocsProject, written: string): string {
  const isFile = /[#?%]/.test(written) && !written.includes("\0") && kindAt(path.join(docs, written));
  return isFile ? encodePath(written) : written;
}
