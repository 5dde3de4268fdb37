// The source files behind a package's entry points, and behind the imports of its files.
import path from "node:path";
import { isRecord } from "../../../base/values.js";
import { nearestAbove, sourceAt, stringsIn, tableAt } from "../find/manifests.js";
import type { Package, PackageFiles } from "../model.js";
import { indexOf, SCRIPT_EXTENSION, scriptAt, sourceOfTarget } from "./sources.js";
import { aliasedPlaces, leavesOf, targetsFor } from "./tsconfig.js";

const MAIN_KEYS = ["source", "types", "typings", "module", "main", "browser"];

/**
 * The sources of "." or of a subpath such as "./testing": one for each condition that leads to another. It is
 * undefined where package.json exports no such subpath, and empty where no source was found.
 */
export function entryFiles(files: PackageFiles, found: Package, subpath: string): string[] | undefined {
  if (files.kindOf(found.path) === "file" && subpath === ".") return [found.path];
  if (subpath === "." && found.path !== found.root) return stringsIn(indexOf(files, found.path));
  const manifest = manifestOf(files, found);
  const exports = exportsOf(manifest);
  const exported = exports && targetsFor(exports, subpath);
  if (exports && !exported?.length && subpath !== ".") return undefined;
  const byKeys = MAIN_KEYS.flatMap((key) => stringsIn(manifest[key]));
  const typesByKey = subpath === "." ? stringsIn(manifest.types ?? manifest.typings) : [];
  const targets = exported ? [...exported, ...typesByKey] : subpath === "." ? byKeys : [subpath];
  const traced = [...new Set(targets)].flatMap((target) => sourceOfTarget(files, found.root, target) ?? []);
  const sources = traced.filter((file) => !isDoorToBuild(files, file));
  if (!sources.length) return subpath === "." ? stringsIn(indexOf(files, found.root)) : [];
  const isTyped = (file: string): boolean => /tsx?$/.test(file);
  return [...new Set([...sources.filter(isTyped), ...sources])];
}

/** A few lines that pick one of the built files, as `module.exports = require("./dist/queue.cjs")` does. */
function isDoorToBuild(files: PackageFiles, file: string): boolean {
  const text = sourceAt(files, file)?.text ?? "";
  return /^\s*module\.exports = require\(["']\.\/dist\//m.test(text);
}

/** The subpaths that package.json names, less those with a "*" and those that are no code. */
export function subpathsOf(files: PackageFiles, found: Package): string[] {
  return Object.entries(exportsOf(manifestOf(files, found)) ?? { ".": "index.js" })
    .filter(([key, value]) => !key.includes("*") && leavesOf(value).some((leaf) => SCRIPT_EXTENSION.test(leaf)))
    .map(([key]) => key);
}

/** The file that a relative import, an alias of tsconfig.json or a "#name" of package.json leads to. */
export function importedFile(files: PackageFiles, found: Package, from: string, specifier: string): string | undefined {
  const folder = path.dirname(from);
  if (specifier.startsWith(".")) {
    const place = path.resolve(folder, specifier);
    return scriptAt(files, place) ?? sourceOfTarget(files, found.root, place);
  }
  const { imports } = manifestOf(files, found);
  const targets = specifier.startsWith("#") && isRecord(imports) ? (targetsFor(imports, specifier) ?? []) : [];
  const config = nearestAbove(files, folder, "tsconfig.json");
  return [
    ...targets.map((target) => sourceOfTarget(files, found.root, target)),
    ...(config ? aliasedPlaces(files, config, specifier) : []).map((place) => scriptAt(files, place)),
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
