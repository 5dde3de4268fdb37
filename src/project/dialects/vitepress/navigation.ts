// VitePress's sidebar and header, as ssg's `nav` and `links`.
import type { HeaderItem, Nav, NavGroup } from "../../../base/navigation.js";
import { unescapeHtml, withCapital } from "../../../base/text.js";
import { isRecord, ownValue, tableOf } from "../../../base/values.js";
import { scalarText, webUrlOf } from "../reading.js";

/** The label of a menu whose own is unknown or an icon. */
const MORE = "…";
const NETWORKS: Record<string, string> = {
  github: "GitHub",
  gitlab: "GitLab",
  youtube: "YouTube",
  linkedin: "LinkedIn",
  npm: "npm",
};

/** `sidebars` has each locale's, by the path that its pages start with. */
export function navOf(sidebars: [prefix: string, sidebar: unknown][]): Nav | undefined {
  const lists = sidebars.flatMap(([prefix, sidebar]) =>
    Object.entries(Array.isArray(sidebar) ? { [prefix]: sidebar } : tableOf(sidebar)).flatMap(([key, list]) => {
      const { base, items } = Array.isArray(list) ? { base: undefined, items: list } : tableOf(list);
      const rows = rowsOf(items);
      const based = scalarText(base) ? [{ base: scalarText(base), items: rows }] : rows;
      return rows.length ? [[key.replace(/^\/?/, "/"), based] as const] : [];
    }),
  );
  return lists.length ? (Object.fromEntries(lists) as Nav) : undefined;
}

function rowsOf(items: unknown): NavGroup[] {
  return tablesIn(items).flatMap((item): NavGroup[] => {
    const row: NavGroup = {
      text: labelOf(item.text),
      link: scalarText(item.link),
      base: scalarText(item.base),
      items: rowsOf(item.items),
    };
    // A group is open unless it says that it starts folded.
    if (row.items?.length) row.collapsed = item.collapsed === true;
    return row.link || row.items?.length ? [row] : [];
  });
}

export function headerItemsOf(items: unknown, isInMenu = false): HeaderItem[] {
  return tablesIn(items).flatMap((item): HeaderItem[] => {
    const [text, link, inner] = [labelOf(item.text), scalarText(item.link), headerItemsOf(item.items, true)];
    if (inner.length) return [{ text: text ?? (isInMenu ? undefined : MORE), items: inner }];
    return link ? [{ text: text ?? link.replace(/^https?:\/\//, ""), link }] : [];
  });
}

/** VitePress shows icons, which take little room. Here the first repository gets a link, and several others a menu. */
export function socialItemsOf(items: unknown): HeaderItem[] {
  const links = tablesIn(items).flatMap(({ icon, link, ariaLabel }) => {
    const [url, name] = [webUrlOf(link), scalarText(icon)];
    const ofIcon = name && (ownValue(NETWORKS, name) ?? withCapital(name));
    return url ? [{ text: ofIcon ?? scalarText(ariaLabel) ?? new URL(url).hostname, link: url }] : [];
  });
  if (links.length <= 2) return links;
  const repository = links.find(({ text }) => text === "GitHub" || text === "GitLab");
  return [...(repository ? [repository] : []), { text: MORE, items: links.filter((link) => link !== repository) }];
}

function tablesIn(list: unknown): Record<string, unknown>[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

/** A label may be HTML. */
function labelOf(value: unknown): string | undefined {
  const withoutTags = (scalarText(value) ?? "").replace(/<\/?[a-z][^<>]*>/g, " ");
  return scalarText(unescapeHtml(withoutTags.replace(/\s+/g, " ")));
}
