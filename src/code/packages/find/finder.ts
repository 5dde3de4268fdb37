// Finds the project's packages, the nearest first, and looks no further than a question needs.
import path from "node:path";
import type { Diagnostic } from "../../../base/diagnostics.js";
import { realPath } from "../../../base/paths.js";
import type { Package, PackageFiles, PackageLanguage, Places } from "../model.js";
import { goPackagesOf, namedGoPackages } from "./go.js";
import { faultOf } from "./manifests.js";
import { namedNodePackage, nodePackageIn } from "./node.js";
import { namedPythonPackage, pythonPackagesIn, pythonPackagesOf } from "./python.js";

/** What lies in these is another project's, or a test's, or is made by a build. */
const NOT_THE_PROJECT =
  /^(?:[._].*|node_modules|vendor|third[_-]party|site-packages|venv|dist|build|target|(?:test|e2e)s?|testdata|fixtures?|examples?|samples?|playground|templates?)$/;

const MANIFEST = /^(?:pyproject\.toml|setup\.(?:py|cfg)|package\.json|go\.mod)$/;

// As deep as packages/group/name/python.
const DEEPEST = 4;

export class Finder {
  private readonly found: Package[] = [];
  private readonly manifests: string[] = [];
  private readonly search: Generator<Package>;

  constructor(
    private readonly files: PackageFiles,
    private readonly places: Places,
  ) {
    this.search = this.everywhere();
  }

  all(): Package[] {
    return [...this.matching(() => true)];
  }

  unreadManifests(): Diagnostic[] {
    this.all();
    return this.manifests.flatMap((file) => faultOf(this.files, file) ?? []);
  }

  first(fits: (found: Package) => boolean): Package | undefined {
    return this.matching(fits).next().value;
  }

  *matching(fits: (found: Package) => boolean): Generator<Package, undefined> {
    for (let index = 0; index < this.found.length || this.findAnother(); index++) {
      const found = this.found[index] as Package;
      if (fits(found)) yield found;
    }
  }

  /** The package that an import's specifier lies in. */
  imported(specifier: string, language: PackageLanguage): Package | undefined {
    const separator = language === "python" ? "." : "/";
    const holds = ({ importPath }: Package): boolean =>
      specifier === importPath || (language !== "go" && specifier.startsWith(importPath + separator));
    return this.first((found) => found.language === language && holds(found));
  }

  private findAnother(): boolean {
    for (let next = this.search.next(); !next.done; next = this.search.next()) {
      const { language, path: place, name } = next.value;
      if (this.found.some((one) => one.path === place && one.language === language && one.name === name)) continue;
      this.found.push(next.value);
      return true;
    }
    return false;
  }

  private *everywhere(): Generator<Package> {
    const { files, places } = this;
    for (const [name, place] of Object.entries(places.named)) yield* this.namedBy(name, place);
    for (const folder of places.pythonPaths) yield* pythonPackagesIn(files, folder, undefined);
    const seen = new Set(places.skipped);
    let level = places.folders;
    for (let depth = 0; depth <= DEEPEST; depth++) {
      level = level.filter((folder) => !seen.has(realPath(folder)) && seen.add(realPath(folder)));
      // One listing tells of all five kinds of manifest, and is one thing for `watch` to follow.
      for (const folder of level) {
        const manifests = files.list(folder).files.filter((name) => MANIFEST.test(name));
        if (!manifests.length) continue;
        this.manifests.push(...manifests.map((name) => path.join(folder, name)));
        yield* pythonPackagesOf(files, folder);
        yield* nodePackageIn(files, folder);
        yield* goPackagesOf(files, folder);
      }
      if (depth < DEEPEST) level = level.flatMap((folder) => this.foldersIn(folder));
    }
  }

  private namedBy(name: string, place: string): Package[] {
    for (const find of [namedPythonPackage, namedGoPackages, namedNodePackage]) {
      const found = find(this.files, name, place);
      if (found.length) return found;
    }
    return [];
  }

  private foldersIn(folder: string): string[] {
    const { files, folders } = this.files.list(folder);
    if (files.includes("__init__.py") && !this.places.folders.includes(folder)) return [];
    // In packages/, a "build" or a "test" is a package like any other.
    const isOwn = (name: string): boolean =>
      path.basename(folder) === "packages" ? name !== "node_modules" : !NOT_THE_PROJECT.test(name);
    return folders.filter(isOwn).map((name) => path.join(folder, name));
  }
}
