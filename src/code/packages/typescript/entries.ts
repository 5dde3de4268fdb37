// The source files behind a package's entry points, and behind the imports of its files.

import path from "node:path";
import { lazy } from "../../../base/lazy.js";
import { isRecord } from "../../../base/values.js";
import { nearestAbove, sourceAt, stringsIn, tableAt } from "../find/manifests.js";
import type { Package, PackageFiles } from "../model.js";
import { indexOf, SCRIPT_EXTENSION, scriptAt, sourceOfTarget } from "./sources.js";
import { tsconfigAt } from "./tsconfig.js";

const library = lazy<typeof import("resolve.exports")>("resolve.exports");

const FORMATS = [["types", "import"], ["import"], ["types", "require"], ["require"]];
const MAIN_KEYS = ["source", "types", "typings", "module", "main", "browser"];

/**
 * The sources of "." or of a subpath such as "./testing": the usual one, and then those of other conditions. It is
 * undefined where package.json exports no such subpath, and empty where no source was found.
 */
export function entryFiles(files: PackageFiles, found: Package, subpath: string): string[] | undefined {
  if (files.kindOf(found.path) === "file" && subpath === ".") return [found.path];
  if (subpath === "." && found.path !== found.root) return stringsIn(indexOf(files, found.path));
  const manifest = manifestOf(files, found);
  const exports = exportsOf(manifest);
  const [usual = [], ...others] = exports ? targetsOf(exports, subpath) : [];
  const isExported = usual.length > 0 || others.some((targets) => targets.length);
  if (exports && !isExported && subpath !== ".") return undefined;
  const ofMain = (keys: string[]): string[] => (subpath === "." ? keys.flatMap((key) => stringsIn(manifest[key])) : []);
  const unlisted = subpath === "." ? ofMain(MAIN_KEYS) : [subpath];
  const sourcesOf = (targets: string[]): string[] => {
    const traced = [...new Set(targets)].flatMap((target) => sourceOfTarget(files, found.root, target) ?? []);
    const sources = traced.filter((file) => !isDoorToBuild(files, file));
    return [...sources.filter((file) => /tsx?$/.test(file)), ...sources];
  };
  const sources = isExported
    ? [[...usual, ...ofMain(["types", "typings"])], others.flat()].flatMap(sourcesOf)
    : sourcesOf(unlisted);
  return sources.length || subpath !== "." ? [...new Set(sources)] : stringsIn(indexOf(files, found.root));
}

/** What `exports` or `imports` has for a key: first for everyone, and then under each condition that it names. */
function targetsOf(table: Record<string, unknown>, key: string): string[][] {
  // Node prefers the pattern with the longest start, but the library the longest pattern. So it is shown only those.
  const startOf = (pattern: string): string => pattern.split("*")[0] as string;
  const fits = (pattern: string): boolean =>
    key.startsWith(startOf(pattern)) && key.endsWith(pattern.split("*")[1] ?? "");
  const patterns = Object.keys(table).filter((one) => one === key || (/\*|\/$/.test(one) && fits(one)));
  const longest = Math.max(...patterns.map((one) => startOf(one).length));
  const rows = Object.fromEntries(
    patterns.filter((one) => startOf(one).length === longest).map((one) => [one, table[one]]),
  );
  const under = (...conditions: string[]): string[] => {
    try {
      return stringsIn(
        library().resolve({ name: "", exports: rows, imports: rows }, key, { conditions, unsafe: true }),
      );
    } catch {
      return [];
    }
  };
  const inEachFormat = (...conditions: string[]): string[] =>
    FORMATS.flatMap((format) => under(...conditions, ...format));
  // A condition such as "types@<5.4" leads to what old compilers get, often a mere notice.
  const named = [...new Set(conditionsIn(Object.values(rows)))].filter((name) => !name.startsWith("types@<"));
  const usual = inEachFormat(...named.filter((name) => /source|^src$|^types@/.test(name)));
  return [usual, ...named.map((name) => inEachFormat(name)), under(...named)];
}

function conditionsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionsIn);
  return isRecord(value) ? [...Object.keys(value), ...conditionsIn(Object.values(value))] : [];
}

/** A few lines that pick one of the built files, as `module.exports = require("./dist/queue.cjs")` does. */
function isDoorToBuild(files: PackageFiles, file: string): boolean {
  const text = sourceAt(files, file)?.text ?? "";
  return /^\s*module\.exports = require\(["']\.\/dist\//m.test(text);
}

/** The subpaths that package.json names, less those with a "*" and those that are no code. */
export function subpathsOf(files: PackageFiles, found: Package): string[] {
  const exports = exportsOf(manifestOf(files, found)) ?? { ".": "index.js" };
  const isCode = (key: string): boolean =>
    targetsOf(exports, key)
      .flat()
      .some((target) => SCRIPT_EXTENSION.test(target));
  return Object.keys(exports).filter((key) => !key.includes("*") && isCode(key));
}

/** The file that a relative import, an alias of tsconfig.json or a "#name" of package.json leads to. */
export function importedFile(files: PackageFiles, found: Package, from: string, specifier: string): string | undefined {
  const folder = path.dirname(from);
  if (specifier.startsWith(".")) {
    const place = path.resolve(folder, specifier);
    return scriptAt(files, place) ?? sourceOfTarget(files, found.root, place);
  }
  const { imports } = manifestOf(files, found);
  const targets = specifier.startsWith("#") && isRecord(imports) ? targetsOf(imports, specifier).flat() : [];
  const config = nearestAbove(files, folder, "tsconfig.json");
  return [
    ...targets.map((target) => sourceOfTarget(files, found.root, target)),
    ...((config && tsconfigAt(files, config).placesOf?.(specifier)) || []).map((place) =>
      scriptAt(files, path.resolve(place)),
    ),
  ].find(Boolean);
}

function manifestOf(files: PackageFiles, { manifest }: Package): Record<string, unknown> {
  return (manifest && tableAt(files, manifest)) || {};
}

/** By subpath. What a publisher puts in place of `exports` counts too. */
function exportsOf({ exports, publishConfig }: Record<string, unknown>): Record<string, unknown> | undefined {
  const bySubpath = (value: unknown): Record<string, unknown> =>
    isRecord(value) && Object.keys(value).some((key) => key.startsWith(".")) ? value : { ".": value };
  const tables = [isRecord(publishConfig) ? publishConfig.exports : undefined, exports].filter(Boolean).map(bySubpath);
  return tables.length ? Object.assign({}, ...tables) : undefined;
}
