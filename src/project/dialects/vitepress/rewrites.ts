// VitePress's `rewrites`, which publish a page as if it lay at another path.
import path from "node:path";
import { findFiles } from "../../../base/find-files.js";
import { cached, lazy } from "../../../base/lazy.js";
import type { Place } from "../dialect.js";
import type { PageMove } from "../file-choices.js";
import { tableOf } from "../reading.js";
import type { SiteConfig } from "./config.js";

const re2 = lazy<typeof import("re2js")>("re2js");

const OWN_PATTERN = String.raw`\(((?:[^()]|\([^()]*\))*)\)`;
/** ":slug", ":rest*", ":lang(en|de)" or "(.*)", with the slash before it. */
const PARAMETER = new RegExp(String.raw`(/?)(?::(\w+)(?:${OWN_PATTERN})?|${OWN_PATTERN})([*+?])?`, "g");

/** `refused` gains the rules that ssg cannot follow. */
export function pageMovesOf(config: SiteConfig, place: Place, content: string, refused: string[]): PageMove[] {
  const routine = config.routineAt("rewrites");
  if (routine) return movesByRoutine(routine, place, content);
  return Object.entries(tableOf(config.get("rewrites"))).flatMap(([from, to]) => {
    const move = typeof to === "string" ? moveOf(withoutLead(from), withoutLead(to)) : undefined;
    if (!move && to !== undefined) refused.push(from);
    return move ?? [];
  });
}

function moveOf(from: string, to: string): PageMove | undefined {
  const { RE2JS } = re2();
  const groups = new Map<string, number>();
  let pattern = "";
  let done = 0;
  for (const { 0: written, 1: slash, 2: name, 3: ofName, 4: unnamed, 5: repeat = "", index } of from.matchAll(
    PARAMETER,
  )) {
    const one = `(?:${ofName ?? unnamed ?? "[^/]+?"})`;
    const all = "*+".includes(repeat || " ") ? `${one}(?:/${one})*` : one;
    pattern += `${RE2JS.quote(from.slice(done, index))}(?:${slash}(${all}))${"*?".includes(repeat || " ") ? "?" : ""}`;
    groups.set(name ?? `(${[...groups.keys()].filter((key) => key.startsWith("(")).length}`, groups.size + 1);
    done = index + written.length;
  }
  pattern += RE2JS.quote(from.slice(done));
  let nextUnnamed = 0;
  const target = to.replace(
    PARAMETER,
    (_, slash: string, name?: string) => `${slash}$${groups.get(name ?? `(${nextUnnamed++}`) ?? "?"}`,
  );
  try {
    return RE2JS.compile(pattern).groupCount() === groups.size && !target.includes("$?") && staysInSite(target)
      ? { from: pattern, to: target }
      : undefined;
  } catch {
    return undefined;
  }
}

/** A function is asked about each page that there is. The pages that it moves in the same way share one pattern. */
function movesByRoutine(routine: (page: string) => unknown, place: Place, content: string): PageMove[] {
  const { RE2JS } = re2();
  const pages = findFiles(content, ["**/*.md"]);
  for (const folder of new Set([".", ...pages.map((page) => path.dirname(page))]))
    place.dependOn(path.join(content, folder) + path.sep);
  const alike = new Map<string, { from: string; to: string; rests: string[] }>();
  for (const page of pages) {
    const result = routine(page);
    const moved = typeof result === "string" ? withoutLead(result) : "";
    if (!moved || moved === page || !staysInSite(moved)) continue;
    let shared = 0;
    while (shared < page.length && page.at(-1 - shared) === moved.at(-1 - shared)) shared++;
    const [from, to] = [page.slice(0, page.length - shared), moved.slice(0, moved.length - shared)];
    cached(alike, `${from}\0${to}`, () => ({ from, to, rests: [] })).rests.push(RE2JS.quote(page.slice(from.length)));
  }
  return Array.from(alike.values(), ({ from, to, rests }) => ({
    from: `${RE2JS.quote(from)}(${rests.join("|")})`,
    to: `${to}$1`,
  }));
}

function withoutLead(name: string): string {
  return name.replace(/^\.?\//, "");
}

function staysInSite(name: string): boolean {
  return !/(?:^|\/)\.|[\\\p{Cc}]/u.test(name);
}
