// From a path that an import or a package.json gives to the source file behind it.
import path from "node:path";
import { isWithin, toPosix } from "../../../base/paths.js";
import { sourceAt } from "../find/manifests.js";
import type { PackageFiles } from "../model.js";
import { tsconfigAt } from "./tsconfig.js";

export const SCRIPT_EXTENSION: RegExp = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Typed sources come first, since they say more. */
const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".d.mts", ".d.cts", ".js", ".jsx", ".mjs", ".cjs"];
const SOURCE_FOLDERS = ["src", "source", "lib", "."];
/** The folders that a build makes, and those in them for each format. */
const BUILT = /^(?:dist\w*|dist-\w+|lib|build|out|output|esm?|es\d+|[cm]js|umd|commonjs|types|typings|modern|legacy)$/;

const BUNDLER_CONFIG =
  /^(?:(?:tsup|tsdown|rollup|rolldown|vite|webpack|build|bunup)(?:\.\w+)?\.config|build)\.[cm]?[jt]s$/;
// 'src/index.ts' or `queue: resolve(__dirname, "src/queue.ts")`, with its key if it has one
const INPUT =
  /(?:(?<![\w./-])([\w./-]{1,80})["']?: ?(?:[\w.]{1,40}\([\w., ]{0,40})?)?["'`]([\w./-]{1,200}\.(?:[cm]?[jt]s|[jt]sx))["'`]/g;

/** The file that an import of this path reads: "queue.js" may be queue.ts, and "queue" may be queue/index.ts. */
export function scriptAt(files: PackageFiles, place: string): string | undefined {
  const isFile = (file: string): boolean => files.kindOf(file) === "file";
  if (/\.(?:[cm]?ts|tsx)$/.test(place) && isFile(place)) return place;
  const stem = place.replace(SCRIPT_EXTENSION, "");
  const stems = stem === place ? [stem, path.join(stem, "index")] : [stem];
  const format = /\.([cm])js$/.exec(place)?.[1];
  const extensions = format ? [`.${format}ts`, `.d.${format}ts`, `.${format}js`, ...EXTENSIONS] : EXTENSIONS;
  return stems.flatMap((one) => extensions.map((extension) => one + extension)).find(isFile);
}

/** The source that a build makes a file from. That comes before the file itself, which may be out of date. */
export function sourceOfTarget(files: PackageFiles, root: string, target: string): string | undefined {
  const place = path.resolve(root, target);
  if (!isWithin(root, place)) return undefined;
  const parts = toPosix(path.relative(root, place)).replace(SCRIPT_EXTENSION, "").split("/");
  const isBuilt = parts.length > 1 && BUILT.test(parts[0] as string);
  const asItIs = scriptAt(files, place);
  const compiled = byTsconfig(files, root, place);
  if (compiled || (asItIs && !isBuilt)) return compiled ?? asItIs;
  // dist/esm/a/b may be made from a source called esm/a/b or a/b.
  const firstOwn = parts.findIndex((part, index) => !BUILT.test(part) || index === parts.length - 1);
  const names = parts.slice(0, firstOwn + 1).map((_, index) => parts.slice(index).join("/"));
  const ownNames = isBuilt ? names.slice(1) : names;
  // A lib/ or types/ that is there is more often written by hand than built.
  if (asItIs && /^(?:lib|typ)/.test(parts[0] as string)) return asItIs;
  return byBundler(files, root, ownNames) ?? byConvention(files, root, ownNames) ?? asItIs;
}

/** Where nothing says which source an entry is made from, a package's main one is its index. */
export function indexOf(files: PackageFiles, root: string): string | undefined {
  const [input, another] = new Set(inputsOf(files, root).map(({ file }) => file));
  const byName = byConvention(files, root, ["index", "main", "mod"]);
  return byName ?? (input && !another ? scriptAt(files, input) : undefined);
}

function byTsconfig(files: PackageFiles, root: string, place: string): string | undefined {
  const configs = files.list(root).files.filter((name) => /^tsconfig.*\.json$/.test(name));
  for (const config of configs.map((name) => path.join(root, name))) {
    const { outDir, declarationDir, rootDir } = tsconfigAt(files, config).folders;
    const output = [outDir, declarationDir].find((folder) => folder && folder !== root && isWithin(folder, place));
    if (!output) continue;
    const below = path.relative(output, place).replace(SCRIPT_EXTENSION, "");
    const source = rootDir ? scriptAt(files, path.join(rootDir, below)) : byConvention(files, root, [below]);
    if (source && !isWithin(output, source)) return source;
  }
  return undefined;
}

function byBundler(files: PackageFiles, root: string, names: readonly string[]): string | undefined {
  const inputs = inputsOf(files, root);
  // queue.min and queue.esm are made from the input "queue".
  const wanted = [...names, ...names.map((name) => name.replace(/\.[^/]*$/, ""))];
  const isInput = (key: string | undefined, name: string): boolean =>
    key === name || (key !== "index" && name.endsWith(`/${key}`));
  const sources = wanted.flatMap((name) => inputs.filter(({ key }) => isInput(key, name)));
  return sources.find(({ file }) => files.kindOf(file) === "file")?.file;
}

/** The source files that a bundler's config mentions, found in its text. */
function inputsOf(files: PackageFiles, root: string): { key: string | undefined; file: string }[] {
  const configs = files.list(root).files.filter((name) => BUNDLER_CONFIG.test(name));
  const text = configs.map((name) => sourceAt(files, path.join(root, name))?.text ?? "").join("\n");
  return [...text.replace(/\b(?:from|import|require\() ?["'].*/g, "").matchAll(INPUT)]
    .map(([, key, name = ""]) => ({ key: key?.replace(SCRIPT_EXTENSION, ""), file: path.resolve(root, name) }))
    .filter(({ file }) => !/^(?:dist|build|out)\b/.test(path.relative(root, file)));
}

function byConvention(files: PackageFiles, root: string, names: readonly string[]): string | undefined {
  for (const name of names) {
    for (const folder of SOURCE_FOLDERS.map((one) => path.join(root, one))) {
      const file = files.kindOf(folder) === "folder" ? scriptAt(files, path.join(folder, name)) : undefined;
      if (file) return file;
    }
  }
  return undefined;
}
