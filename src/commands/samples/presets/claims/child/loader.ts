// Runs the scripts that ssg has made of the project's modules and of the samples' statements.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { isObject } from "./compare.js";
import type { Hooks, Script } from "./order.js";
import { usage } from "./surroundings.js";

/** The name of a statement's script in a stack trace. */
export const SAMPLE = "ssg-sample";

interface Module {
  exports: unknown;
}

export class Loader {
  private readonly loaded = new Map<string, Module>();

  constructor(private readonly scripts: ReadonlyMap<string, Script>) {}

  /** `name` is a file, or a specifier for Node to look for. */
  load(name: string, from = name): unknown {
    const known = this.loaded.get(name);
    if (known) return known.exports;
    const script = this.scripts.get(name);
    const { unsteady } = usage;
    try {
      if (!script) return createRequire(from)(name);
      const module: Module = { exports: {} };
      this.loaded.set(name, module);
      const given = this.namesFor(script, module);
      compileFunction(script.code, Object.keys(given), { filename: name }).apply(module.exports, Object.values(given));
      return module.exports;
    } catch (thrown) {
      this.loaded.delete(name);
      throw thrown;
    } finally {
      // Many libraries draw a random key as they load, which is in none of their results.
      usage.unsteady = unsteady;
    }
  }

  /** Not in strict mode, since `with` needs that, and since samples often assign to names that they never declare. */
  async run(script: Script, scope: object, hooks: Hooks): Promise<void> {
    // The CommonJS build of a module with only a default export is mostly that export itself.
    const require = (specifier: string): unknown => {
      const module = this.load(script.imports.get(specifier) ?? specifier, script.file);
      const isOneFunction =
        isObject(module) && typeof module.default === "function" && Object.keys(module).length === 1;
      return isOneFunction && module.__esModule ? module.default : module;
    };
    const given = { ...this.namesFor(script, { exports: {} }), require, __ssg: hooks, __scope: scope };
    const code = `with (__scope) return (async () => {;${script.code}\n})();`;
    await compileFunction(code, Object.keys(given), { filename: SAMPLE })(...Object.values(given));
  }

  private namesFor({ file, imports }: Script, module: Module): Record<string, unknown> {
    const require = (specifier: string): unknown => this.load(imports.get(specifier) ?? specifier, file);
    const [__filename, __dirname] = [file, path.dirname(file)];
    const __importMeta = { url: pathToFileURL(file).href, filename: __filename, dirname: __dirname, env: {} };
    const __export = (name: string, get: () => unknown): unknown =>
      Object.defineProperty(module.exports, name, { get, enumerable: true });
    return { __export, exports: module.exports, require, module, __filename, __dirname, __importMeta };
  }
}
