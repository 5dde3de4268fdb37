// The source files behind a package's entry points, and behind the imports of its files.
import path from "node:path";
import { isRecord } from "../../../base/values.js";
import { nearestAbove, sourceAt, stringsIn, tableAt } from "../find/manifests.js";
import type { Package, PackageFiles } from "../model.js";
import { targetsOf } from "./conditions.js";
import { indexOf, SCRIPT_EXTENSION, scriptAt, sourceOfTarget } from "./sources.js";
import { tsconfigAt } from "./tsconfig.js";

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
  const { usual, all } = targetsOf(exports ?? {}, subpath);
  if (exports && !all.length && subpath !== ".") return undefined;
  const ofMain = (keys: string[]): string[] => (subpath === "." ? keys.flatMap((key) => stringsIn(manifest[key])) : []);
  const unlisted = subpath === "." ? ofMain(MAIN_KEYS) : [subpath];
  const sourcesOf = (targets: string[]): string[] => {
    const traced = [...new Set(targets)].flatMap((target) => sourceOfTarget(files, found.root, target) ?? []);
    const sources = traced.filter((file) => !isDoorToBuild(files, file));
    return [...sources.filter((file) => /tsx?$/.test(file)), ...sources];
  };
  const choices = all.length ? [[...usual, ...ofMain(["types", "typings"])], all] : [unlisted];
  const sources = choices.flatMap(sourcesOf);
  return sources.length || subpath !== "." ? [...new Set(sources)] : stringsIn(indexOf(files, found.root));
}

/** A few lines that pick one of the built files, as `module.exports = require("./dist/queue.cjs")` does. */
function isDoorToBuild(files: PackageFiles, file: string): boolean {
  const text = sourceAt(files, file)?.text ?? "";
  return /^\s*module\.exports = require\(["']\.\/dist\//m.test(text);
}

/** The subpaths that package.json names, less those with a "*" and those that are no code. */
export function subpathsOf(files: PackageFiles, found: Package): string[] {
  const exports = exportsOf(manifestOf(files, found)) ?? { ".": "index.js" };
  const isCode = (key: string): boolean => targetsOf(exports, key).all.some((file) => SCRIPT_EXTENSION.test(file));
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
  const targets = specifier.startsWith("#") && isRecord(imports) ? targetsOf(imports, specifier).all : [];
  const config = nearestAbove(files, folder, "tsconfig.json");
  const aliased = (config && tsconfigAt(files, config).placesOf?.(specifier)) || [];
  return [
    ...targets.map((target) => sourceOfTarget(files, found.root, target)),
    ...aliased.map((place) => scriptAt(files, path.resolve(place))),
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
