// What a tsconfig.json says of where sources lie and what imports mean.
import path from "node:path";
import { isRecord } from "../../../base/values.js";
import { stringsIn, tableAt, valueAt } from "../find/manifests.js";
import type { PackageFiles } from "../model.js";

const LONGEST_EXTENDS = 8;

/** A compiler option, with the folder of the file that sets it. */
function optionOf(files: PackageFiles, file: string, key: string, depth = 0): [unknown, string] | undefined {
  const table = depth < LONGEST_EXTENDS ? tableAt(files, file) : undefined;
  const value = valueAt(table, `compilerOptions.${key}`);
  if (value !== undefined) return [value, path.dirname(file)];
  for (const base of stringsIn(table?.extends)
    .filter((name) => name.startsWith("."))
    .reverse()) {
    const name = base.endsWith(".json") ? base : `${base}.json`;
    const found = optionOf(files, path.resolve(path.dirname(file), name), key, depth + 1);
    if (found) return found;
  }
  return undefined;
}

export function folderOption(files: PackageFiles, file: string, key: string): string | undefined {
  const [value, folder] = optionOf(files, file, key) ?? [];
  return typeof value === "string" && folder ? path.resolve(folder, value) : undefined;
}

/** The places that `paths` and `baseUrl` give a specifier such as "@/queue". */
export function aliasedPlaces(files: PackageFiles, file: string, specifier: string): string[] {
  const baseUrl = folderOption(files, file, "baseUrl");
  const [aliases, folder = ""] = optionOf(files, file, "paths") ?? [];
  const targets = isRecord(aliases) ? (targetsFor(aliases, specifier) ?? []) : [];
  const places = targets.map((target) => path.resolve(baseUrl ?? folder, target));
  return baseUrl ? [...places, path.resolve(baseUrl, specifier)] : places;
}

/**
 * The strings that a table has for a key, at any depth of conditions. A "*" in a key stands for any text, as in
 * `paths` and in the `exports` and `imports` of a package.json. The exact key wins, and then the longest.
 */
export function targetsFor(table: Record<string, unknown>, key: string): string[] | undefined {
  if (Object.hasOwn(table, key)) return leavesOf(table[key]);
  for (const pattern of Object.keys(table).sort((a, b) => b.length - a.length)) {
    const [start = "", end] = (pattern.endsWith("/") ? `${pattern}*` : pattern).split("*");
    if (end === undefined || !key.startsWith(start) || !key.slice(start.length).endsWith(end)) continue;
    const middle = key.slice(start.length, key.length - end.length);
    return leavesOf(table[pattern]).map((leaf) => (leaf.endsWith("/") ? leaf + middle : leaf.split("*").join(middle)));
  }
  return undefined;
}

/** A condition such as "types@<5.4" is left out: it leads to what old compilers get, often a mere notice. */
export function leavesOf(value: unknown): string[] {
  if (typeof value !== "object" || !value) return stringsIn(value);
  return Object.entries(value).flatMap(([condition, target]) =>
    condition.startsWith("types@<") ? [] : leavesOf(target),
  );
}
