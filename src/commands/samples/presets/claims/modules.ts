// The project's modules as scripts that a process can run at once. Each is read and converted here, once, for all the
// processes.
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { messageOf } from "../../../../base/diagnostics.js";
import { cached, lazy } from "../../../../base/lazy.js";
import { isWithin } from "../../../../base/paths.js";
import type { Package, PackageFiles } from "../../../../code/packages/model.js";
import { entryFiles, importedFile } from "../../../../code/packages/typescript/entries.js";
import type { Script } from "./child/order.js";
import { toCommonJs } from "./commonjs.js";

const resolver = lazy<typeof import("import-meta-resolve")>("import-meta-resolve");

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
const ONLY_TYPES = /\.d\.[cm]?ts$/;
const HAS_MODULE_SYNTAX = /^\s*(?:import\s*[\w{*"']|export\s*[\w{*])/m;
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

  /** The package whose exports a file's samples see: the one around it, or else the project's only one. */
  scopeOf(file: string): { name: string; entry: string } | undefined {
    const usable = this.packages.filter((one) => this.entryOf(one));
    const chosen = innermost(usable, file) ?? (usable.length === 1 ? usable[0] : undefined);
    return chosen && { name: chosen.importPath, entry: this.entryOf(chosen) as string };
  }

  /** The module whose doc comments are in this file, which may only declare it. */
  documentedBy(file: string): string | undefined {
    return ONLY_TYPES.test(file) ? this.resolve(`./${path.basename(file)}`, file) : file;
  }

  /** The file that an import in `from` leads to. Where that is unknown, Node is left to look, and to say so. */
  resolve(specifier: string, from: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const own = this.packages.find(({ importPath }) => `${specifier}/`.startsWith(`${importPath}/`));
    const entry = own && entryFiles(this.files, own, `.${specifier.slice(own.importPath.length)}`)?.[0];
    const around = innermost(this.packages, from) ?? packageAt(path.dirname(from));
    return entry ?? importedFile(this.files, around, from, specifier) ?? installedFile(specifier, from);
  }

  /** `file` is where its imports start. */
  script(code: string, file: string, isTyped = TYPESCRIPT.test(file)): Script {
    try {
      const made = toCommonJs(code, { isTyped, hasJsx: file.endsWith("sx") });
      const specifiers = new Set(Array.from(made.matchAll(REQUIRED), ([, specifier = ""]) => specifier));
      return { file, code: made, imports: new Map([...specifiers].map((one) => [one, this.resolve(one, file)])) };
    } catch (thrown) {
      return { file, code: `throw new SyntaxError(${JSON.stringify(messageOf(thrown))});`, imports: new Map() };
    }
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
  const ways = [
    () => createRequire(from).resolve(specifier),
    () => fileURLToPath(resolver().resolve(specifier, pathToFileURL(from).href)),
  ];
  for (const way of ways) {
    try {
      return way();
    } catch {
      // The next way may find it.
    }
  }
  return undefined;
}
