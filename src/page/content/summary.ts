// Reads mdBook's SUMMARY.md: nested lists of links, with part titles between them.
import path from "node:path";
import type { Link, List, ListItem, Nodes } from "mdast";
import { type Location, startOf } from "../../base/diagnostics.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { inReadingOrder } from "../../base/navigation.js";
import { composed } from "../../base/paths.js";
import { locate, type Source } from "../../base/source.js";
import { onOneLine } from "../../base/text.js";
import { decodeUrl, isExternal, splitLink } from "../../base/urls.js";
import { parseMarkdown } from "../markdown/parser.js";

export interface SummaryEntry {
  label: string;
  /** A part title stands between chapters and has no page. */
  isPart?: boolean;
  /** Whether it stands outside the lists, as a preface does. */
  isUnnumbered?: boolean;
  /** The file that it names, from the content folder. */
  path?: string;
  /** The query and the #fragment after that path. */
  suffix?: string;
  externalUrl?: string;
  /** Whether a group is unfolded on every page. */
  startsOpen?: boolean;
  /** Where a SUMMARY.md has its link. */
  at?: Location;
  /** Its link as the config's `nav` spells it, by which its place can be found. */
  written?: string;
  children: SummaryEntry[];
}

/** `folder` is where the file lies in the content folder: "" or "en/". */
export function parseSummary(source: Source, folder: string): SummaryEntry[] {
  const placeOf = (node: Nodes): Location => locate({ source, offset: node.position?.start.offset ?? 0 });
  const entryFor = (label: string, href: string, node: Nodes, children: SummaryEntry[]): SummaryEntry => {
    if (isExternal(href)) return { label, externalUrl: href, children };
    const file = decodeUrl(splitLink(href)[0]).replaceAll("\\", "/");
    if (!file) return { label, children };
    const resolved = composed(path.posix.join(file.startsWith("/") ? "." : folder || ".", file));
    return { label, path: resolved, at: placeOf(node), children };
  };

  const listEntries = (list: List, depth: number): SummaryEntry[] => {
    if (depth > LIMITS.summaryDepth)
      throw overLimit("chapters are nested too deeply", LIMITS.summaryDepth, placeOf(list));
    return list.children.flatMap((item) => itemEntries(item, depth));
  };

  const itemEntries = (item: ListItem, depth: number): SummaryEntry[] => {
    const children = item.children.flatMap((child) => (child.type === "list" ? listEntries(child, depth + 1) : []));
    const own = item.children.find((child) => child.type !== "list" && child.type !== "html");
    if (!own) return children;
    const [link] = linksIn(own);
    if (link) return [entryFor(wordsIn(link), link.url, link, children)];
    // A file name with a space in it is no link to Markdown, but it is plain what its author meant.
    const [, label = wordsIn(own), href = ""] = /^\[([^\]]*)\]\(([^)]*)\)$/.exec(wordsIn(own)) ?? [];
    return [entryFor(label, href, own, children)];
  };

  const blocks = parseMarkdown(source.text, startOf(source.name)).children;
  return blocks
    .filter((block) => block.type !== "html" && block.type !== "definition")
    .flatMap((block, index): SummaryEntry[] => {
      if (block.type === "list") return listEntries(block, 1);
      const links = linksIn(block).map((link) => entryFor(wordsIn(link), link.url, link, []));
      // The first heading names the summary itself.
      const isPart = block.type === "heading" && !links.length && index > 0;
      return isPart
        ? [{ label: wordsIn(block), isPart, children: [] }]
        : links.map((one) => ({ ...one, isUnnumbered: true }));
    });
}

/** The files that the entries name, in reading order. */
export function pathsIn(entries: readonly SummaryEntry[]): string[] {
  return inReadingOrder(entries).flatMap((entry) => entry.path ?? []);
}

/** A node and all below it, in order. No recursion: emphasis can nest deeper than the stack. */
function* descendants(root: Nodes): Generator<Nodes> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if ("children" in node) for (const child of node.children.toReversed()) pending.push(child);
  }
}

function linksIn(node: Nodes): Link[] {
  return [...descendants(node)].filter((inner) => inner.type === "link");
}

function wordsIn(node: Nodes): string {
  const words = [...descendants(node)].map((inner) => ("value" in inner && inner.type !== "html" ? inner.value : ""));
  return onOneLine(words.join(""));
}
