// An ssg.lock that git could not merge. What either side had accepted counts as accepted.
import { type Lock, pageIn } from "./lock-entries.js";

type Part = "both" | "ours" | "base" | "theirs";

/** By the part that a line lies in: the marks that may end it, each with the part that follows. */
const NEXT_PART: Record<Part, Record<string, Part>> = {
  both: { "<": "ours" },
  ours: { "|": "base", "=": "theirs" },
  base: { "=": "theirs" },
  theirs: { ">": "both" },
};
const MARK = /^([<|=>])\1{6,}(?: |$)/;

/** The lines of each side, with the other's left empty. Undefined if there is no conflict, or only a piece of one. */
export function sidesOf(lines: readonly string[]): [ours: string[], theirs: string[]] | undefined {
  const ours: string[] = [];
  const theirs: string[] = [];
  let part: Part = "both";
  let hasConflict = false;
  for (const line of lines) {
    const mark = MARK.exec(line)?.[1];
    const next: Part | undefined = mark ? NEXT_PART[part][mark] : part;
    if (!next) return undefined;
    part = next;
    hasConflict ||= mark !== undefined;
    ours.push(!mark && (part === "both" || part === "ours") ? line : "");
    theirs.push(!mark && (part === "both" || part === "theirs") ? line : "");
  }
  return hasConflict && part === "both" ? [ours, theirs] : undefined;
}

export function joinLocks(sides: readonly Lock[]): Lock {
  const joined: Lock = { remark: "its merge conflict is mended", sides, pages: new Map() };
  for (const [name, { sources, originals, urls, listings }] of sides.flatMap(({ pages }) => [...pages])) {
    const page = pageIn(joined, name);
    page.sources.push(...sources);
    page.originals.push(...originals);
    page.urls.push(...urls.filter(({ url }) => !page.urls.some((known) => known.url === url)));
    page.listings.push(...listings);
  }
  return joined;
}
