// The project's modules as scripts that a process can run at once. Each is read and converted here, once, for all the
// processes.
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { unlessThrown } from "../../../../base/diagnostics.js";
import { cached } from "../../../../base/lazy.js";
import { resolver } from "../../../../base/libraries.js";
import { isWithin } from "../../../../base/paths.js";
import { sourceAt } from "../../../../code/packages/find/manifests.js";
import type { Package, PackageFiles } from "../../../../code/packages/model.js";
import { entryFiles, importedFile } from "../../../../code/packages/typescript/entries.js";
import { SCRIPT_EXTENSION, scriptAt } from "../../../../code/packages/typescript/sources.js";
import { presetFault } from "../tools.js";
import type { InScope, Script } from "./child/order.js";
import { toCommonJs } from "./commonjs.js";

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
const ONLY_TYPES = /\.d\.[cm]?ts$/;
const HAS_MODULE_SYNTAX = /^\s*(?:import\s*[\w{*"']|export\s*[\w{*])/m;
/** import * as name from "specifier", const name = require("specifier") */
const WHOLE_IMPORT = /\b(?:import|as|const|let|var) ([\w$]+) *(?:from *|= *require\()["']([^"'\n]+)["'](?!\)\.)/g;
const REQUIRED = /\brequire\(\s*["']([^"'\n]+)["']\s*\)/g;

export class Modules {
  private readonly packages: readonly Package[];
  private readonly files: PackageFiles;
  private readonly scripts = new Map<string, Script | null>();
  private readonly entries = new Map<Package, string | null>();

  constructor({ packages, files }: { packages: readonly Package[]; files: PackageFiles }) {
    this.packages = packages;
    // A file of declarations would be preferred to the code beside it.
    this.files = { ...files, kindOf: (file) => (ONLY_TYPES.test(file) ? undefined : files.kindOf(file)) };
  }

  /** The package around a page or a source file, or else the project's only one. And then that source file. */
  scopeOf(file: string): InScope[] {
    const usable = this.packages.filter((one) => this.entryOf(one));
    const own = innermost(usable, file) ?? (usable.length === 1 ? usable[0] : undefined);
    const isSource = SCRIPT_EXTENSION.test(file);
    // On a page, `_` may be the library that this one replaces.
    const aliases = own ? this.aliasesOf(own).filter((name) => isSource || name !== "_") : [];
    const documented = isSource ? scriptAt(this.files, file) : undefined;
    return [
      ...(own ? [{ file: this.entryOf(own) as string, aliases }] : []),
      ...(documented ? [{ file: documented, aliases: [] }] : []),
    ];
  }

  /** Its name, and those that its README imports it by. */
  private aliasesOf({ root, importPath }: Package): string[] {
    const readme = sourceAt(this.files, path.join(root, "README.md"))?.text ?? "";
    const imports = [...readme.matchAll(WHOLE_IMPORT)].filter(([, , specifier]) => specifier === importPath);
    const inCamelCase = path.posix.basename(importPath).replace(/[-.](\w)/g, (_, first: string) => first.toUpperCase());
    return [inCamelCase, ...imports.map(([, name = ""]) => name)];
  }

  /** The file that an import in `from` leads to. Where that is unknown, Node is left to look, and to say so. */
  resolve(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const own = this.packages.find(({ importPath }) => `${specifier}/`.startsWith(`${importPath}/`));
    const entry = own && entryFiles(this.files, own, `.${specifier.slice(own.importPath.length)}`)?.[0];
    const around = innermost(this.packages, from) ?? packageAt(path.dirname(from));
    const found = entry ?? importedFile(this.files, around, from, specifier) ?? installedFile(specifier, from);
    const hint = 'build it, or name its entry file in the "packages" of the config';
    if (!found && own?.importPath === specifier) throw presetFault("claims", `find the code of "${specifier}"`, hint);
    // A bundler may have been told to look in the source folder.
    return found ?? scriptAt(this.files, path.join(around.root, "src", specifier));
  }

  /** `file` is where its imports start. */
  script(code: string, file: string, isTyped = TYPESCRIPT.test(file)): Script {
    const made = toCommonJs(code, { typescript: isTyped, jsx: file.endsWith("sx") });
    const specifiers = new Set(Array.from(made.matchAll(REQUIRED), ([, specifier = ""]) => specifier));
    return { file, code: made, imports: new Map([...specifiers].map((one) => [one, this.resolve(one, file)])) };
  }

  /** The scripts of these files and of all that they import, less those that Node loads as they are. */
  reachedFrom(starts: Iterable<string | undefined>): Map<string, Script> {
    const reached = new Map<string, Script>();
    const files = new Set(starts);
    for (const file of files) {
      const script = file && cached(this.scripts, file, () => this.scriptOf(file));
      if (!script) continue;
      reached.set(script.file, script);
      for (const imported of script.imports.values()) files.add(imported);
    }
    return reached;
  }

  private scriptOf(file: string): Script | null {
    if (file.split(path.sep).includes("node_modules") || this.files.kindOf(file) !== "file") return null;
    const { text } = this.files.read(file);
    return TYPESCRIPT.test(file) || HAS_MODULE_SYNTAX.test(text) ? this.script(text.replace(/^#!/, "//"), file) : null;
  }

  private entryOf(own: Package): string | null {
    return cached(this.entries, own, () => entryFiles(this.files, own, ".")?.[0] ?? null);
  }
}

function innermost(packages: readonly Package[], file: string): Package | undefined {
  return packages.filter(({ root }) => isWithin(root, file)).sort((a, b) => b.root.length - a.root.length)[0];
}

function packageAt(root: string): Package {
  return { language: "typescript", name: "", importPath: "", path: root, root, manifest: undefined };
}

/** A dependency may offer itself to `require` only, or to `import` only. */
function installedFile(specifier: string, from: string): string | undefined {
  const required = unlessThrown(() => createRequire(from).resolve(specifier));
  return required ?? unlessThrown(() => fileURLToPath(resolver().resolve(specifier, pathToFileURL(from).href)));
}
