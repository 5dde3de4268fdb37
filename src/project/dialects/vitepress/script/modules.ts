// Reads a config's modules: the file itself, and those of the repository that it imports by a relative path.
import path from "node:path";
import type * as Ast from "acorn";
import { messageOf, SiteError } from "../../../../base/diagnostics.js";
import { acorn, nameOf, namesDeclaredBy, typescriptParser } from "../../../../base/javascript.js";
import { once } from "../../../../base/lazy.js";
import { isWithin, realPath, siteName } from "../../../../base/paths.js";
import { locate, type Source } from "../../../../base/source.js";
import { kindAt } from "../../../input/files.js";
import { parseFile } from "../../../input/structured.js";
import type { Place } from "../../dialect.js";
import { readConfigFile, topOf } from "../../reading.js";
import { type Environment, fromPackage, processIn, spreadInto } from "./globals.js";
import { newMachine } from "./machine.js";
import { memberOf } from "./members.js";
import { Scope } from "./scope.js";
import { declareFunctions } from "./statements.js";
import { attempt, Call, fromJson, type Routine, type Table, tableFrom, Unknown, type Value } from "./values.js";

const EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs", ".json"];
const MODULE_EXTENSION = /\.(?:[cm]?[jt]s|json)$/;

export class Modules {
  readonly sources: Source[] = [];
  /** Why some files could not be read. */
  readonly mistakes: SiteError[] = [];
  private readonly readable: string[];
  private readonly machine = newMachine();
  private readonly exports = new Map<string, Value>();

  /** `project` is the folder that holds .vitepress/. */
  constructor(
    private readonly place: Place,
    project: string,
    private readonly environment: Environment,
  ) {
    this.readable = [topOf(place), project];
  }

  /** For calling the config's functions from outside. */
  callAt(source: Source): Call {
    return new Call({ source, offset: 0 }, this.machine.meter);
  }

  /** The file that an import of `name`, an absolute path, means. */
  find(name: string): string | undefined {
    const stems = [name.replace(/\.[cm]?js$/, ""), path.join(name, "index")];
    const candidates = [name, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
    for (const file of candidates.filter((candidate) => MODULE_EXTENSION.test(candidate))) {
      const real = realPath(file);
      if (!this.readable.some((folder) => isWithin(folder, real))) continue;
      this.place.dependOn(file);
      if (kindAt(real) === "file") return real;
    }
    return undefined;
  }

  /** A table of what a file exports, or undefined if the file cannot be read. */
  exportsOf(file: string): Value {
    if (this.exports.has(file)) return this.exports.get(file);
    const exported: Table = new Map();
    this.exports.set(file, exported);
    try {
      const source = readConfigFile(this.place, file);
      this.sources.push(source);
      if (file.endsWith(".json")) this.readJson(source, exported);
      else this.readScript(source, exported);
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      const at = thrown.at ?? { file: siteName(this.place.root, file) };
      this.mistakes.push(new SiteError(thrown.code, thrown.message, { at, hint: thrown.hint }));
      this.exports.set(file, undefined);
    }
    return this.exports.get(file);
  }

  private readJson(source: Source, exported: Table): void {
    const value = fromJson(parseFile(source));
    if (value instanceof Map) for (const [key, member] of value) exported.set(key, member);
    exported.set("default", value);
  }

  private readScript(source: Source, exported: Table): void {
    const { body } = parse(source);
    const scope = new Scope(this.machine, source);
    const commonJs = tableFrom({ exports: undefined });
    scope.declare("require", this.requireIn(source));
    scope.declare("module", commonJs);
    scope.declare("process", processIn(this.environment, this.callAt(source)));
    const declarations = body.map((node) => ("declaration" in node && node.declaration) || node);
    declareFunctions(declarations, scope);
    for (const node of body) if (node.type === "ImportDeclaration") this.declareImports(node, scope);
    const names: [outer: string, inner: string][] = [];
    for (const node of body) {
      if (node.type === "ExportDefaultDeclaration") {
        const { declaration } = node;
        const value =
          declaration.type === "FunctionDeclaration" ? { ...declaration, type: "FunctionExpression" } : declaration;
        exported.set("default", this.machine.evaluate(value as Ast.Expression, scope));
      } else if (node.type === "ExportAllDeclaration" || (node.type === "ExportNamedDeclaration" && node.source)) {
        this.exportAgain(node, scope, exported);
      } else if (node.type === "ExportNamedDeclaration") {
        if (node.declaration) this.machine.execute([node.declaration], scope);
        names.push(...namesExportedBy(node));
      } else if (node.type !== "ImportDeclaration") {
        this.machine.execute([node], scope);
      }
    }
    for (const [outer, inner] of names) exported.set(outer, scope.lookUp(inner)?.value);
    if (commonJs.get("exports")) exported.set("default", commonJs.get("exports"));
  }

  private declareImports({ specifiers, source: from }: Ast.ImportDeclaration, scope: Scope): void {
    for (const specifier of specifiers) {
      const { type, local } = specifier;
      const name =
        type === "ImportSpecifier" ? nameOf(specifier.imported) : type === "ImportDefaultSpecifier" ? "default" : "*";
      const load = (): Value =>
        this.imported(scope.source, String(from.value), name, scope.callAt(specifier), local.name);
      scope.declareImport(local.name, once(load));
    }
  }

  private exportAgain(
    node: Ast.ExportAllDeclaration | Ast.ExportNamedDeclaration,
    scope: Scope,
    exported: Table,
  ): void {
    const call = scope.callAt(node);
    const take = (name: string): Value => this.imported(scope.source, String(node.source?.value), name, call);
    if (node.type === "ExportNamedDeclaration") {
      for (const [outer, inner] of namesExportedBy(node)) exported.set(outer, take(inner));
    } else if (node.exported) {
      exported.set(nameOf(node.exported), take("*"));
    } else {
      attempt(() => void spreadInto(exported, take("*"), call));
    }
  }

  private requireIn(importer: Source): Routine {
    return ([name], call) => {
      const whole = this.imported(importer, call.text(name), "*", call);
      return whole instanceof Map && whole.has("default") ? whole.get("default") : whole;
    };
  }

  private imported(importer: Source, specifier: string, name: string, call: Call, localName = ""): Value {
    const isWhole = name === "*";
    if (name === "createRequire" && !specifier.startsWith(".")) return () => this.requireIn(importer);
    if (!specifier.startsWith("."))
      return fromPackage(specifier, isWhole || name === "default" ? localName : name, this.environment, call);
    const file = this.find(path.resolve(path.dirname(importer.path), specifier));
    const exported = (file && this.exportsOf(file)) ?? new Unknown(call.at);
    return isWhole ? exported : (attempt(() => memberOf(exported, name, call)) ?? new Unknown(call.at));
  }
}

function parse(source: Source): Ast.Program {
  const parser = /\.[cm]?ts$/.test(source.path) ? typescriptParser() : acorn().Parser;
  try {
    return parser.parse(source.text, { ecmaVersion: "latest", sourceType: "module", locations: true });
  } catch (thrown) {
    const offset = (thrown as { pos?: number }).pos ?? 0;
    throw new SiteError("config", messageOf(thrown).replace(/ \(\d+:\d+\)$/, ""), { at: locate({ source, offset }) });
  }
}

function namesExportedBy({ declaration, specifiers }: Ast.ExportNamedDeclaration): [outer: string, inner: string][] {
  if (!declaration) return specifiers.map(({ exported, local }) => [nameOf(exported), nameOf(local)]);
  return namesDeclaredBy(declaration).map((name) => [name, name]);
}
