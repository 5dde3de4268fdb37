// Python's packages: beside a pyproject.toml or a setup.*, in src/, or where the build tool says.
import path from "node:path";
import { tableOf } from "../../../base/values.js";
import type { Package, PackageFiles } from "../model.js";
import { sourceAt, stringsIn, tableAt, valueAt } from "./manifests.js";

const MANIFESTS = ["pyproject.toml", "setup.cfg", "setup.py"];
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const NEVER_SHIPPED = /^(?:tests?|testing|docs?|docs_src|examples?|scripts|tools|benchmarks?|setup|conftest|noxfile)$/;

/** The keys of pyproject.toml that name a folder which holds packages. */
const KEYS_OF_ROOTS = [
  "tool.setuptools.packages.find.where",
  "tool.hatch.build.sources",
  "tool.hatch.build.targets.wheel.sources",
  "tool.pdm.build.package-dir",
  "tool.maturin.python-source",
  "tool.uv.build-backend.module-root",
];
/** Those that name a package's own folder. */
const KEYS_OF_FOLDERS = [
  "tool.hatch.build.packages",
  "tool.hatch.build.targets.wheel.packages",
  "tool.scikit-build.wheel.packages",
];
/** Those that name a module, which may be one file or a folder with no __init__.py. */
const KEYS_OF_NAMES = [
  "project.name",
  "tool.poetry.name",
  "tool.flit.module.name",
  "tool.setuptools.py-modules",
  "tool.maturin.module-name",
  "tool.uv.build-backend.module-name",
];

// find_packages("lib") in setup.py; "where = lib" in setup.cfg
const ROOTS_IN_SETUP = [/find_(?:namespace_)?packages\(\s*(?:where ?= ?)?["']([\w./-]+)/g, /^where ?= ?([\w./-]+)/gm];
// package_dir={"shop": "lib"} in setup.py; "package_dir =\n  shop = lib" in setup.cfg
const PACKAGE_DIR = /\bpackage_dir ?= ?(\{[^{}]*\}|(?<=^package_dir ?= ?).*(?:\n[ \t].*)*)/m;
const NAME_AND_FOLDER = /(?<![\w.])([\w.]*)(?:["']: ?["']| ?= ?)([\w./-]+)/g;
// name="shop" and py_modules=["shop"] in setup.py; name = shop in setup.cfg
const NAME_IN_SETUP = /\b(?:name|py_modules) ?= ?\[?["']?([\w.-]+)/g;

/** The packages of the project whose manifest lies in a folder. */
export function pythonPackagesOf(files: PackageFiles, folder: string): Package[] {
  const manifests = MANIFESTS.map((name) => path.join(folder, name)).filter((file) => files.kindOf(file) === "file");
  if (!manifests.length) return [];
  const table = tableAt(files, path.join(folder, "pyproject.toml"));
  const setup = MANIFESTS.slice(1)
    .map((name) => sourceAt(files, path.join(folder, name))?.text ?? "")
    .join("\n");
  const inTable = (keys: string[]): string[] => keys.flatMap((key) => stringsIn(valueAt(table, key)));
  const inSetup = (pattern: RegExp): string[] => Array.from(setup.matchAll(pattern), (match) => match[1] as string);
  const placed = packageDirsIn(table, setup);
  const roots = [
    ...inTable(KEYS_OF_ROOTS),
    ...inTable(KEYS_OF_FOLDERS).map((name) => path.dirname(name)),
    ...stringsIn([valueAt(table, "tool.poetry.packages")].flat().map((row) => valueAt(row, "from"))),
    ...placed.map(([name, to]) => (name ? path.dirname(to) : to)),
    ...ROOTS_IN_SETUP.flatMap(inSetup),
    "src",
    ".",
  ];
  const names = [...inTable(KEYS_OF_NAMES), ...inSetup(NAME_IN_SETUP)].flatMap(importNames);
  const shipped = [...names, ...inTable(KEYS_OF_FOLDERS).map((name) => path.basename(name))];
  const isShipped = ({ name, path: place, root }: Package): boolean =>
    shipped.includes(name) ||
    (!NEVER_SHIPPED.test(name) && (hasInit(files, place) || (root !== folder && files.kindOf(place) === "folder")));
  const renamed = placed.flatMap(([name, to]) => (name ? packageAt(path.resolve(folder, to), name, manifests[0]) : []));
  const inRoots = [...new Set(roots.map((root) => path.resolve(folder, root)))]
    .flatMap((root) => pythonPackagesIn(files, root, manifests[0]))
    .filter((found) => isShipped(found) && !renamed.some((one) => one.path === found.path));
  const [version] = inTable(["project.version", "tool.poetry.version"]);
  return [...renamed, ...inRoots].filter((one) => holdsPython(files, one.path)).map((one) => ({ ...one, version }));
}

/** All that Python could import from a folder on its path. */
export function pythonPackagesIn(files: PackageFiles, root: string, manifest: string | undefined): Package[] {
  const listed = files.list(root);
  const modules = listed.files.filter((name) => /\.pyi?$/.test(name) && !name.startsWith("__"));
  return [...listed.folders, ...modules]
    .map((name) => packageAt(path.join(root, name), name.replace(/\.pyi?$/, ""), manifest))
    .filter(({ name, path: place }) => IDENTIFIER.test(name) && (manifest || holdsPython(files, place)));
}

/** The config may name the package's folder, its file, or a folder that it is found from. */
export function namedPythonPackage(files: PackageFiles, name: string, place: string): Package[] {
  if (/^__init__\.pyi?$/.test(path.basename(place))) return namedPythonPackage(files, name, path.dirname(place));
  if (files.kindOf(place) === "file") return /\.pyi?$/.test(place) ? [packageAt(place, name, undefined)] : [];
  if (hasInit(files, place)) return [packageAt(place, name, undefined)];
  const below = [...pythonPackagesOf(files, place), ...pythonPackagesIn(files, place, undefined)];
  const found = below.find((one) => one.name === name);
  if (found) return [found];
  const names = files.list(place).files;
  const isOtherLanguage = names.some((file) => file === "package.json" || /\.(?:go|[jt]s)$/.test(file));
  return !isOtherLanguage && holdsPython(files, place) ? [packageAt(place, name, undefined)] : [];
}

function packageAt(place: string, name: string, manifest: string | undefined): Package {
  return { language: "python", name, importPath: name, path: place, root: path.dirname(place), manifest };
}

/** setuptools's `package-dir`: the folder of each package, whatever that is called, and under "" that of all others. */
function packageDirsIn(table: unknown, setup: string): [name: string, folder: string][] {
  const inTable = tableOf(valueAt(table, "tool.setuptools.package-dir"));
  const inSetup = PACKAGE_DIR.exec(setup)?.[1]?.matchAll(NAME_AND_FOLDER) ?? [];
  const pairs = [...Object.entries(inTable), ...Array.from(inSetup, (pair) => pair.slice(1))];
  return pairs.map(([name, folder]) => [name, String(folder)]);
}

/** "Acme-Shop" is imported as acme_shop, or lies in the namespace acme. */
function importNames(project: string): string[] {
  const words = project.split(/[-.]/);
  return [words.join("_"), words.join("_").toLowerCase(), (words[0] as string).toLowerCase()];
}

function hasInit(files: PackageFiles, folder: string): boolean {
  return ["__init__.py", "__init__.pyi"].some((name) => files.kindOf(path.join(folder, name)) === "file");
}

/** A folder with no __init__.py is a namespace, if there is Python near the top of it. */
export function holdsPython(files: PackageFiles, place: string, levels = 2): boolean {
  if (/\.pyi?$/.test(place) || hasInit(files, place)) return true;
  const listed = files.list(place);
  if (listed.files.some((name) => /\.pyi?$/.test(name))) return true;
  const folders = levels ? listed.folders.filter((name) => IDENTIFIER.test(name) && name !== "node_modules") : [];
  return folders.some((name) => holdsPython(files, path.join(place, name), levels - 1));
}
