// What a module exports through `export *`, through any number of modules and round any circle.
import path from "node:path";
import { isHidden } from "../declarations.js";
import type { Answer, Gap } from "../model.js";
import type { Export, Import, Loaded } from "./module.js";

/** An export of a module, or of one that lies `depth` times `export *` behind it. */
export interface Reached {
  exported: Export;
  by: Loaded;
  depth: number;
  isHeldBack: boolean;
}

/** The module that a specifier leads to, or why there is none. */
export type Behind = (module: Loaded, specifier: string) => Loaded | Answer;

export function isStar(exported: Export): exported is Export & Import {
  return exported.as === undefined;
}

/** In the source's order. Of two with one name, the nearer counts. */
export function namedExports(module: Loaded, behind: Behind): Reached[] {
  const all = reachedFrom(module, behind).filter(({ exported: { as }, depth }) => as && (as !== "default" || !depth));
  const farthestFirst = all.toSorted((a, b) => a.depth - b.depth).reverse();
  const nearest = new Map(farthestFirst.map((one) => [one.exported.as, one]));
  return all.filter((one) => nearest.get(one.exported.as) === one);
}

export function gapsOf(module: Loaded, behind: Behind): Gap[] {
  const nameOf = ({ entry, file }: Loaded): string => entry.declaration.span?.source.name ?? path.basename(file);
  const gapOf = (one: Loaded): Gap[] => (one.gap ? [{ why: `${nameOf(one)} ${one.gap}` }] : []);
  const ofStars = reachedFrom(module, behind).flatMap(({ exported, by, isHeldBack }): Gap | Gap[] => {
    const taken = "from" in exported ? exported : by.imports.get(exported.local);
    if (!taken || isHeldBack) return [];
    const from = behind(by, taken.from);
    if (!("is" in from)) return gapOf(from);
    const why = `${nameOf(by)} exports from "${taken.from}", whose source was not found`;
    if (from.is !== "unknown" || !from.foreign) return { why };
    return isStar(exported) ? { why, statement: `export * from "${taken.from}";` } : [];
  });
  return [...gapOf(module), ...ofStars];
}

/** Those behind an `export *` come after it. */
function reachedFrom(start: Loaded, behind: Behind): Reached[] {
  const lastFirst = (by: Loaded, depth: number, isHeld: boolean): Reached[] =>
    by.exports.map((exported) => ({ exported, by, depth, isHeldBack: isHeld || !!exported.isInternal })).reverse();
  const reached: Reached[] = [];
  const seen = new Set([start]);
  const waiting = lastFirst(start, 0, false);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    reached.push(next);
    const from = isStar(next.exported) ? behind(next.by, next.exported.from) : undefined;
    if (!from || "is" in from || seen.has(from)) continue;
    seen.add(from);
    waiting.push(...lastFirst(from, next.depth + 1, next.isHeldBack || isHidden(from.entry.declaration)));
  }
  return reached;
}
