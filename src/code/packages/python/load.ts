// From a Python module's dotted name to its file, and what that declares.
import path from "node:path";
import { cached } from "../../../base/lazy.js";
import { declared } from "../declarations.js";
import { faultOf, sourceAt } from "../find/manifests.js";
import { holdsPython } from "../find/python.js";
import { type Entry, moduleEntry, type Package, type PackageFiles } from "../model.js";
import { declarationsIn, type PythonModule } from "./module.js";
import { readPython } from "./read.js";
import { labelsIn } from "./strings.js";
import { withStub } from "./stubs.js";

export interface Loaded extends PythonModule {
  entry: Entry;
  /** The folder of its submodules, if it is a package. */
  folder: string | undefined;
}

// a.py, a.pyx, a.cpython-312-darwin.so
const MODULE_FILE = /^([\p{L}_][\p{L}\p{N}_]*)\.(?:pyi?|pyx|(?:[\w-]+\.)?(?:so|pyd))$/u;

export class Loader {
  private readonly loaded = new Map<string, Loaded | null>();

  constructor(private readonly files: PackageFiles) {}

  /** `name` starts with the package's. No module above it is read. */
  load(found: Package, name: string): Loaded | undefined {
    return cached(this.loaded, `${found.path}:${name}`, () => this.read(found, name) ?? null) ?? undefined;
  }

  /** The module that an entry stands for. */
  of(module: Entry): Loaded {
    return this.load(module.package, module.canonical) as Loaded;
  }

  submodulesOf({ folder }: Loaded): string[] {
    if (!folder) return [];
    const { files, folders } = this.files.list(folder);
    const packages = folders.filter((name) => MODULE_FILE.test(`${name}.py`));
    const names = [
      ...files.flatMap((name) => MODULE_FILE.exec(name)?.[1] ?? []),
      ...packages.filter((name) => holdsPython(this.files, path.join(folder, name))),
    ];
    return [...new Set(names)].filter((name) => name !== "__init__").sort();
  }

  private read(found: Package, name: string): Loaded | undefined {
    const below = name.slice(found.name.length).split(".").slice(1);
    if (below.some((part) => !MODULE_FILE.test(`${part}.py`))) return undefined;
    const place = path.join(found.path.replace(/\.pyi?$/, ""), ...below);
    const isFolder = this.files.kindOf(place) === "folder";
    const asPackage = isFolder ? this.readFiles(path.join(place, "__init__")) : undefined;
    const asFile = asPackage ? undefined : (this.readFiles(place) ?? this.compiled(place));
    const isNamespace = isFolder && !asPackage && !asFile && holdsPython(this.files, place);
    const module = isNamespace ? withoutSource("is a namespace that others may add to") : (asPackage ?? asFile);
    if (!module) return undefined;
    const bare = declared("module", below.at(-1) ?? found.name, module.span, module.doc);
    const declaration = { ...bare, labels: labelsIn(module.doc), members: declarationsIn(module.scope) };
    return { ...module, entry: moduleEntry(found, declaration, name), folder: asFile ? undefined : place };
  }

  private readFiles(stem: string): PythonModule | undefined {
    const [code, stub] = [".py", ".pyi"].map((extension) => sourceAt(this.files, stem + extension));
    const source = code ?? stub;
    if (source) return code && stub ? withStub(readPython(code), readPython(stub)) : readPython(source);
    if (this.files.kindOf(`${stem}.py`) !== "file") return undefined;
    return unreadable(`cannot be read: ${faultOf(this.files, `${stem}.py`)?.message}`);
  }

  private compiled(stem: string): PythonModule | undefined {
    const isItsFile = (name: string): boolean => MODULE_FILE.exec(name)?.[1] === path.basename(stem);
    return this.files.list(path.dirname(stem)).files.some(isItsFile) ? unreadable("is compiled") : undefined;
  }
}

function unreadable(why: string): PythonModule {
  return { ...withoutSource(why), gap: why };
}

function withoutSource(doubt: string): PythonModule {
  return { scope: new Map(), hasComputedExports: true, doubt };
}
