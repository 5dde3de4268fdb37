// Go's packages: each folder with Go files at or below a go.mod.
import path from "node:path";
import { toPosix } from "../../../base/paths.js";
import type { Source } from "../../../base/source.js";
import type { Package, PackageFiles } from "../model.js";
import { nearestAbove, sourceAt } from "./manifests.js";

// module example.org/geom, perhaps in quotes or in brackets
const MODULE_LINE = /^[ \t]*module(?:[ \t]*\(\s*(?:\/\/.*\n\s*)*|[ \t]+)["`]?([^\s"`()]+)/m;
const COMMENT_OR_CLAUSE = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\bpackage[ \t]+([\p{L}\p{N}_]+)/gu;
const NEVER_BUILT = /^\/\/(?:go:build| \+build) ignore$/;
const SKIPPED_BY_GO = /^(?:[._].*|testdata|vendor|node_modules)$/;

// Symbolic links can make a tree of folders endless.
const DEEPEST = 10;

/** The packages of the module whose go.mod lies in a folder, the outermost first. */
export function* goPackagesOf(files: PackageFiles, root: string): Generator<Package> {
  const manifest = path.join(root, "go.mod");
  if (files.kindOf(manifest) !== "file") return;
  let level = [root];
  for (let depth = 0; depth < DEEPEST; depth++) {
    for (const folder of level) {
      const name = packageNameIn(files, folder);
      if (name) yield packageAt(files, folder, name, manifest);
    }
    level = level
      .flatMap((folder) => files.list(folder).folders.map((name) => path.join(folder, name)))
      .filter((folder) => !SKIPPED_BY_GO.test(path.basename(folder)))
      .filter((folder) => !files.list(folder).files.includes("go.mod"));
  }
}

/** The package in the folder that the config names, and the others of its module if that starts there. */
export function namedGoPackages(files: PackageFiles, name: string, place: string): Package[] {
  const folder = /\.go$|go\.mod$/.test(place) && files.kindOf(place) === "file" ? path.dirname(place) : place;
  if (files.kindOf(folder) !== "folder") return [];
  const others = [...goPackagesOf(files, folder)];
  if (!packageNameIn(files, folder)) return others;
  return [packageAt(files, folder, name, nearestAbove(files, folder, "go.mod")), ...others];
}

/** The files of a folder that are not tests, or else those that are. */
export function goFilesIn(files: PackageFiles, folder: string, tests = false): string[] {
  return files
    .list(folder)
    .files.filter((name) => /^[^._].*\.go$/.test(name) && name.endsWith("_test.go") === tests)
    .map((name) => path.join(folder, name));
}

/** The name in a file's package clause, unless no build takes the file. */
export function packageClauseOf({ text }: Source): string | undefined {
  for (const [whole, name] of text.matchAll(COMMENT_OR_CLAUSE)) {
    if (name || NEVER_BUILT.test(whole)) return name;
  }
  return undefined;
}

/** A program is no package: nothing can import it. */
export function packageNameIn(files: PackageFiles, folder: string): string | undefined {
  for (const file of goFilesIn(files, folder)) {
    const source = sourceAt(files, file);
    const name = source && packageClauseOf(source);
    if (name && name !== "main") return name;
  }
  return undefined;
}

function packageAt(files: PackageFiles, folder: string, name: string, manifest: string | undefined): Package {
  const root = manifest ? path.dirname(manifest) : folder;
  const module = manifest && MODULE_LINE.exec(sourceAt(files, manifest)?.text ?? "")?.[1];
  const importPath = path.posix.join(module ?? name, toPosix(path.relative(root, folder)));
  return { language: "go", name, importPath, path: folder, root, manifest };
}
