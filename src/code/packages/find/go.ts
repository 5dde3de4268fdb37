// Go's packages: each folder with Go files at or below a go.mod.
import path from "node:path";
import { toPosix } from "../../../base/paths.js";
import type { Source } from "../../../base/source.js";
import type { Package, PackageFiles } from "../model.js";
import { nearestAbove, sourceAt } from "./manifests.js";

// module example.org/geom, perhaps in quotes or in brackets
const MODULE_LINE = /^[ \t]*module(?:[ \t]*\(\s*(?:\/\/.*\n\s*)*|[ \t]+)["`]?([^\s"`()]+)/m;
const COMMENT_OR_CLAUSE = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\bpackage[ \t]+([\p{L}\p{N}_]+)/gu;
// A file that is tagged "tools" only pins the versions of programs.
const NEVER_BUILT = /^\/\/(?:go:build| \+build) (?:ignore|tools)(?: &&.*)?\s*$/;
const BUILD_LINE = /^\/\/(?:go:build| \+build) (.+)/;
const SYSTEMS =
  "aix|android|darwin|dragonfly|freebsd|illumos|ios|js|linux|netbsd|openbsd|plan9|solaris|wasip1|windows|zos";
const PROCESSORS = "386|amd64|arm|arm64|loong64|mips(?:64)?(?:le)?|ppc64(?:le)?|riscv64|s390x|wasm";
const FILE_SUFFIX = new RegExp(`(?:_(${SYSTEMS}))?(?:_(${PROCESSORS}))?\\.go$`);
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

/** Where a file is built, by its name and its `//go:build` line: "linux && amd64". It is "" for everywhere. */
export function constraintOf(source: Source): string {
  const [, ...byName] = FILE_SUFFIX.exec(source.path) ?? [];
  let written: string | undefined;
  for (const [whole, name] of source.text.matchAll(COMMENT_OR_CLAUSE)) {
    if (name) break;
    written ??= BUILD_LINE.exec(whole)?.[1]?.trim();
  }
  const unwritten = byName.filter((word) => word && !written?.split(/\W/).includes(word));
  const bracketed = written?.includes("||") && unwritten.length ? `(${written})` : written;
  return [...unwritten, bracketed].filter(Boolean).join(" && ");
}

/** A file that every build takes has the first say. A program is no package: nothing can import it. */
export function packageNameIn(files: PackageFiles, folder: string): string | undefined {
  let ofSomeBuilds: string | undefined;
  for (const file of goFilesIn(files, folder)) {
    const source = sourceAt(files, file);
    const name = source && packageClauseOf(source);
    if (!name || name === "main") continue;
    if (!constraintOf(source)) return name;
    ofSomeBuilds ??= name;
  }
  return ofSomeBuilds;
}

function packageAt(files: PackageFiles, folder: string, name: string, manifest: string | undefined): Package {
  const root = manifest ? path.dirname(manifest) : folder;
  const module = manifest && MODULE_LINE.exec(sourceAt(files, manifest)?.text ?? "")?.[1];
  const importPath = path.posix.join(module ?? name, toPosix(path.relative(root, folder)));
  return { language: "go", name, importPath, path: folder, root, manifest };
}
