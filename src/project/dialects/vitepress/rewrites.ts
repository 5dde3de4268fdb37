// VitePress's `rewrites`, which publish a page as if it lay at another path.
import path from "node:path";
import { unlessThrown } from "../../../base/diagnostics.js";
import { findFiles } from "../../../base/find-files.js";
import { re2 } from "../../../base/libraries.js";
import { tableOf } from "../../../base/values.js";
import type { Place } from "../dialect.js";
import type { FileChoices, PageMove } from "../file-choices.js";
import { scalarText } from "../reading.js";
import type { SiteConfig } from "./config.js";

type Moves = Partial<Pick<FileChoices, "pageMoves" | "movedPages">>;

const OWN_PATTERN = String.raw`\(((?:[^()]|\([^()]*\))*)\)`;
/** ":slug", ":rest*", ":lang(en|de)" or "(.*)", with the slash before it. */
const PARAMETER = new RegExp(String.raw`(/?)(?::(\w+)(?:${OWN_PATTERN})?|${OWN_PATTERN})([*+?])?`, "g");

/** `refused` gains the rules that ssg cannot follow. */
export function pageMovesOf(config: SiteConfig, place: Place, content: string, refused: string[]): Moves {
  const routine = config.routineAt("rewrites");
  if (routine) return { movedPages: movesByRoutine(routine, place, content) };
  const pageMoves = Object.entries(tableOf(config.get("rewrites"))).flatMap(([from, to]) => {
    const move = typeof to === "string" ? moveOf(withoutLead(from), withoutLead(to)) : undefined;
    if (!move && to !== undefined) refused.push(from);
    return move ?? [];
  });
  return { pageMoves };
}

function moveOf(from: string, to: string): PageMove | undefined {
  const pattern = patternOf(from);
  const names = namesIn(from);
  const groups = namesIn(to).map((name) => names.indexOf(name) + 1);
  const program = unlessThrown(() => re2().RE2JS.compile(pattern));
  if (groups.includes(0) || program?.groupCount() !== names.length) return undefined;
  const target = to.replace(PARAMETER, (_, slash: string) => `${slash}$${groups.shift()}`);
  return staysInSite(target) ? { from: pattern, to: target } : undefined;
}

/** A parameter with no name is known by its place among those. */
function namesIn(rule: string): (string | number)[] {
  let unnamed = 0;
  return Array.from(rule.matchAll(PARAMETER), ([, , name]) => name ?? unnamed++);
}

/** Each parameter becomes one group. */
function patternOf(rule: string): string {
  const { quote } = re2().RE2JS;
  let pattern = "";
  let done = 0;
  for (const match of rule.matchAll(PARAMETER)) {
    const [written, slash, , ofNamed, ofUnnamed, sign] = match;
    const one = `(?:${ofNamed ?? ofUnnamed ?? "[^/]+?"})`;
    const all = sign === "*" || sign === "+" ? `${one}(?:/${one})*` : one;
    const optional = sign === "*" || sign === "?" ? "?" : "";
    pattern += `${quote(rule.slice(done, match.index))}(?:${slash}(${all}))${optional}`;
    done = match.index + written.length;
  }
  return pattern + quote(rule.slice(done));
}

/** A function is asked about each page that there is. */
function movesByRoutine(routine: (page: string) => unknown, place: Place, content: string): Record<string, string> {
  const pages = findFiles(content, ["**/*.md"]);
  for (const folder of new Set([".", ...pages.map((page) => path.dirname(page))]))
    place.dependOn(path.join(content, folder) + path.sep);
  const moves = pages.map((page) => [page, withoutLead(scalarText(routine(page)) ?? page)] as const);
  return Object.fromEntries(moves.filter(([page, moved]) => moved !== page && staysInSite(moved)));
}

function withoutLead(name: string): string {
  return name.replace(/^\.?\//, "");
}

function staysInSite(name: string): boolean {
  return !/(?:^|\/)\.|[\\\p{Cc}]/u.test(name);
}
