// Looks through a package's files as text, which is much quicker than parsing them.
import path from "node:path";
import { cachedFor } from "../../base/lazy.js";
import type { Source } from "../../base/source.js";
import { goFilesIn } from "./find/go.js";
import { sourceAt } from "./find/manifests.js";
import type { Package, PackageFiles } from "./model.js";
import { SCRIPT_EXTENSION } from "./typescript/sources.js";

const NOT_SOURCE = /^(?:\..*|__\w+__|node_modules|dist|docs?|examples?|tests?|fixtures)$/;

// Symbolic links can make a tree of folders endless.
const DEEPEST = 8;

export function sourcesOf(files: PackageFiles, found: Package): Source[] {
  return cachedFor(found, "sources", () => pathsOf(files, found).flatMap((file) => sourceAt(files, file) ?? []));
}

function pathsOf(files: PackageFiles, found: Package): string[] {
  if (found.language === "go") return goFilesIn(files, found.path);
  const extension = found.language === "python" ? /\.pyi?$/ : SCRIPT_EXTENSION;
  const below = (folder: string, depth: number): string[] => {
    const listed = files.list(folder);
    const folders = depth < DEEPEST ? listed.folders.filter((name) => !NOT_SOURCE.test(name)) : [];
    return [
      ...listed.files.filter((name) => extension.test(name)).map((name) => path.join(folder, name)),
      ...folders.flatMap((name) => below(path.join(folder, name), depth + 1)),
    ];
  };
  return files.kindOf(found.path) === "file" ? [found.path] : below(found.path, 0);
}

/** The dotted name of a file of a Python package. */
export function pythonModuleOf(found: Package, file: string): string {
  const below = path.relative(found.path, file);
  const parts = below.replace(/\.pyi?$/, "").split(path.sep);
  return [found.name, ...parts.filter((part) => part && part !== "__init__")].join(".");
}
