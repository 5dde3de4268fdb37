// Reads each variant of a file, and makes one outline of them all.
import { type Declaration, lastPartOf, noteUnread, type Outline } from "../declaration.js";
import type { Variants } from "./conditionals.js";

export function outlineOfVariants(
  { variants, unseen }: Variants,
  lines: readonly string[],
  read: (leftOut: Uint8Array) => Outline,
): Outline {
  const merged = new Map<string, Declaration>();
  const unread = new Map<string, number>();
  for (const { leftOut, isDead } of variants) {
    const outline = read(leftOut);
    for (const [key, declaration] of byPlace(outline.declarations)) {
      // Stray text under `#if 0` may garble the live code around it, which has been read already.
      if (isDead && !variants[0]?.leftOut[declaration.line]) continue;
      const known = merged.get(key);
      if (!known || (!isDead && isBetter(declaration, known))) merged.set(key, declaration);
    }
    if (!isDead) for (const [word, line] of outline.unread) unread.set(word, unread.get(word) ?? line);
  }
  const outline = { declarations: [...merged.values()].sort((a, b) => a.line - b.line), unread };
  for (const [first, last] of unseen) noteUnread(outline, lines, first, last);
  return outline;
}

/** Gives each declaration a key that is the same in every variant. */
function byPlace(declarations: readonly Declaration[]): [key: string, Declaration][] {
  // One line may hold several of one name, as with a class and its constructor.
  const counts = new Map<string, number>();
  return declarations.map((declaration) => {
    const place = `${declaration.line} ${lastPartOf(declaration.name)}`;
    counts.set(place, (counts.get(place) ?? 0) + 1);
    return [`${place} ${counts.get(place)}`, declaration];
  });
}

/** A later variant may understand what an earlier one did not, or hold an attribute that the earlier left out. */
function isBetter(later: Declaration, earlier: Declaration): boolean {
  if (later.isDoubtful) return false;
  return earlier.isDoubtful || (later.first < earlier.first && later.last === earlier.last);
}
