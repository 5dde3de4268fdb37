// The project's packages, and what a name in them leads to.
import type { Source } from "../../base/source.js";
import type { Declaration } from "./declarations.js";

/** "typescript" is JavaScript too. */
export type PackageLanguage = "python" | "typescript" | "go";

/** Its paths are absolute. */
export interface Package {
  language: PackageLanguage;
  /** What its dotted names start with: "shop", "@acme/queue", "geom". */
  name: string;
  /** What code imports it as. That differs from the name in Go, "example.org/geom", and where the config renames it. */
  importPath: string;
  /** Its folder. For a lone Python module, or a package that the config names by its entry, that file. */
  path: string;
  /** Where the language's tools start: the folder for Python's `sys.path`, or the one of package.json or go.mod. */
  root: string;
  /** The pyproject.toml, setup.*, package.json or go.mod that it was found by. */
  manifest: string | undefined;
  /** As its package.json or pyproject.toml gives it. */
  version?: string | undefined;
}

/** A declaration, as some name reaches it. */
export interface Entry {
  package: Package;
  /** The last part of `path`. A renamed export differs from `declaration.name`. */
  name: string;
  /** The dotted name that led here: "shop.Cart.add". */
  path: string;
  /**
   * The same for all the names of one thing: "shop.cart.Cart.add". In TypeScript it holds the file, as in
   * "quince/src/queue.ts.Queue", and is no name to show.
   */
  canonical: string;
  declaration: Declaration;
  /** The module or the type that declares it, by its canonical name. A module has none. */
  parent: Entry | undefined;
}

/** A name has three answers. */
export type Answer =
  | { is: "there"; entry: Entry }
  /** `owner` is the last thing on the way that is there, and it lacks `name`. */
  | { is: "missing"; owner: Entry; name: string }
  /** `why` completes "ssg cannot tell, because". `foreign` is the full name of what another project declares. */
  | { is: "unknown"; why: string; foreign?: string };

/** A name that a module or a type offers. In Python, only `resolve` reads the module that it comes from. */
export interface Member {
  name: string;
  /** What the language exports, less `_names` in Python and what is private or tagged so in TypeScript. */
  isPublic: boolean;
  origin: "declared" | "imported" | "inherited" | "submodule";
  /** Its place in Python's `__all__`, from 0. */
  exportedAt?: number | undefined;
  /** TypeScript: the statement that would export it from the module that it is taken from. */
  reexport?: string | undefined;
  resolve(): Answer;
}

/** Public names that a module may have, and that its members lack. */
export interface Gap {
  /** It completes "they are missing, because". */
  why: string;
  /** Where it is one name. */
  name?: string;
  /** Where they are a dependency's, the statement that exports them. */
  statement?: string;
}

/** The only way from packages to the disk, so that a page can record what it depends on. Paths are absolute. */
export interface PackageFiles {
  kindOf(path: string): "file" | "folder" | undefined;
  /** The names in a folder, sorted. */
  list(folder: string): { files: string[]; folders: string[] };
  /** The same object for as long as the file stays the same, since what is parsed is kept by it. */
  read(file: string): Source;
}

/** Where to look for packages. Paths are absolute. */
export interface Places {
  /** Searched for manifests, the first before the others. */
  folders: readonly string[];
  /** The config's `packages`: for each name, a folder or an entry file. */
  named: Readonly<Record<string, string>>;
  /** Folders that hold Python packages with no manifest: mkdocstrings's `paths`. */
  pythonPaths: readonly string[];
  /** Output folders. */
  skipped: readonly string[];
}

export function there(entry: Entry): Answer {
  return { is: "there", entry };
}

export function missing(owner: Entry, name: string): Answer {
  return { is: "missing", owner, name };
}

export function unknown(why: string): Answer {
  return { is: "unknown", why };
}

export function foreign(name: string): Answer {
  return { is: "unknown", why: `${name} is not in a package of this project`, foreign: name };
}

export function entryOf(answer: Answer | undefined): Entry | undefined {
  return answer?.is === "there" ? answer.entry : undefined;
}

/** A declaration under the name that it has where it is declared. */
export function childOf(parent: Entry, declaration: Declaration): Entry {
  const { name } = declaration;
  const canonical = `${parent.canonical}.${name}`;
  return { package: parent.package, name, path: canonical, canonical, declaration, parent };
}

export function moduleEntry(found: Package, declaration: Declaration, canonical: string = declaration.name): Entry {
  return { package: found, name: declaration.name, path: canonical, canonical, declaration, parent: undefined };
}

export function moduleOf(entry: Entry): Entry {
  return entry.declaration.kind === "module" || !entry.parent ? entry : moduleOf(entry.parent);
}

/** The same answer, reached by another name. */
export function reachedAs(answer: Answer, path: string, name: string): Answer {
  return answer.is === "there" ? there({ ...answer.entry, name, path }) : answer;
}
