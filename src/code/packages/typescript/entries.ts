// The source files behind a package's entry points, and behind the imports of its files.
import path from "node:path";
import { unlessThrown } from "../../../base/diagnostics.js";
import { lazy } from "../../../base/lazy.js";
import { isRecord, tableOf } from "../../../base/values.js";
import { nearestAbove, sourceAt, stringsIn, tableAt } from "../find/manifests.js";
import type { Package, PackageFiles } from "../model.js";
import { indexOf, SCRIPT_EXTENSION, scriptAt, sourceOfTarget } from "./sources.js";
import { tsconfigAt } from "./tsconfig.js";

const MAIN_KEYS = ["source", "types", "typings", "module", "main", "browser"];
const library = lazy<typeof import("resolve.exports")>("resolve.exports");

type Table = Record<string, unknown>;

const FORMATS = [["types", "import"], ["import"], ["types", "require"], ["require"]];
/** The conditions that lead to the usual entry's source, or to its types for a new compiler. */
const OF_SOURCE = /source|^src$|^types@/;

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
  const tables = [tableOf(publishConfig).exports, exports].filter(Boolean).map(bySubpath);
  return tables.length ? Object.assign({}, ...tables) : undefined;
}

/** `usual` is for whoever names no condition. `all` has those first, and then those under each condition. */
function targetsOf(table: Table, key: string): { usual: string[]; all: string[] } {
  const rows = closestRows(table, key);
  const manifest = { name: "", exports: rows, imports: rows };
  const under = (conditions: string[]): string[] =>
    unlessThrown(() => library().resolve(manifest, key, { conditions, unsafe: true })) || [];
  const inEachFormat = (...more: string[]): string[] => FORMATS.flatMap((format) => under([...more, ...format]));
  // A condition such as "types@<5.4" leads to what old compilers get, often a mere notice.
  const named = [...new Set(conditionsIn(Object.values(rows)))].filter((name) => !name.startsWith("types@<"));
  const usual = inEachFormat(...named.filter((name) => OF_SOURCE.test(name)));
  return { usual, all: [...usual, ...named.flatMap((name) => inEachFormat(name)), ...under(named)] };
}

/** Node prefers the pattern with the longest start, but the library the longest pattern. So it sees only the former. */
function closestRows(table: Table, key: string): Table {
  const fitting = Object.entries(table).flatMap((row) => {
    const [start = "", end] = row[0].replace(/\/$/, "/*").split("*");
    const fits = end === undefined ? key === start : key.startsWith(start) && key.endsWith(end);
    return fits ? { row, length: start.length } : [];
  });
  const longest = Math.max(...fitting.map(({ length }) => length));
  return Object.fromEntries(fitting.filter(({ length }) => length === longest).map(({ row }) => row));
}

function conditionsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionsIn);
  return isRecord(value) ? [...Object.keys(value), ...conditionsIn(Object.values(value))] : [];
}
