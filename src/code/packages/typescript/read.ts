// Loads one TypeScript or JavaScript file into declarations, imports and exports.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cachedFor } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../../symbols/trees.js";
import { isHidden } from "../declarations.js";
import { commentOf, docOfFile } from "./comments.js";
import { assignsExports, exportValue, readCommonJs } from "./commonjs.js";
import { declareIn, innerOf, isExportList } from "./declare.js";
import { type Taken, takenBy, takenByDeclarator } from "./imports.js";
import { emptyModule, type ScriptModule } from "./module.js";
import { isJsxFile, mayHideExports, withScriptTree } from "./parse.js";
import { unquoted } from "./signatures.js";
import { typedefsIn } from "./typedefs.js";

export function readScript(source: Source): ScriptModule {
  const read = (root: Node): ScriptModule => moduleOf(source, root);
  return cachedFor(source, "a script's declarations", () => withScriptTree(source.text, isJsxFile(source.path), read));
}

function moduleOf(source: Source, root: Node): ScriptModule {
  const gap = mayHideExports(root, source.text) ? "does not parse" : undefined;
  const module: ScriptModule = { ...emptyModule(gap), doc: docOfFile(source, root) };
  const statements = statementsOf(root);
  const declared = statements.flatMap((statement) => readStatement(source, statement, module));
  for (const list of listsOfAssigned(statements, module.assigned)) readExport(source, list, [], module);
  const isModule = statements.some(({ type }) => type === "export_statement" || type === "import_statement");
  if (/\.d\.[cm]?ts$/.test(source.path)) {
    // A .d.ts exports all that it declares, unless it has a list of exports or an assignment.
    const exported = new Set(module.exports.map(({ as }) => as));
    const others = statements.some(isExportList) ? [] : declared.filter((name) => !exported.has(name));
    for (const name of new Set(others)) module.exports.push({ local: name, as: name });
    if (!isModule) module.doubt ??= "declares globals or other modules";
  } else if (!statements.some(({ type }) => type === "export_statement")) readCommonJs(source, statements, module);
  else if (assignsExports(source)) module.doubt ??= "exports one value, which may have any members";
  if (/\.[cm]?jsx?$/.test(source.path) && /@(?:typedef|callback)\b/.test(source.text)) {
    for (const type of typedefsIn(source, root).filter(({ name }) => !module.declarations.has(name))) {
      module.declarations.set(type.name, type);
      module.exports.push({ local: type.name, as: type.name });
    }
    module.doubt ??= "declares types in comments";
  }
  return module;
}

/** An older .d.ts may put all that it has in one `declare module "name" { … }`. */
function statementsOf(root: Node): Node[] {
  const statements = partsOf(root);
  const only = statements.length === 1 ? innerOf(statements[0] as Node) : undefined;
  const isWrapper = only?.type === "module" && /^["'][^*]*$/.test(childText(only, "name") ?? "");
  return isWrapper ? partsOf(only.childForFieldName("body")) : statements;
}

/** After `export = name`, an `export { a, b }` in `namespace name` is the file's own. */
function listsOfAssigned(statements: readonly Node[], assigned: string | undefined): Node[] {
  if (!assigned) return [];
  return statements
    .map(innerOf)
    .filter((node) => node.type === "internal_module" && childText(node, "name") === assigned)
    .flatMap((namespace) => partsOf(namespace.childForFieldName("body")).filter(isExportList));
}

/** Gives the names that it declares. */
function readStatement(source: Source, statement: Node, module: ScriptModule): string[] {
  const imported = statement.type === "import_statement" ? takenBy(statement) : requiresIn(statement);
  for (const { from, name, as } of imported) module.imports.set(as, { from, name });
  const names = declareIn(module.declarations, source, statement);
  for (const { as } of imported) module.declarations.delete(as);
  if (statement.type === "export_statement") readExport(source, statement, names, module);
  return names;
}

function requiresIn(statement: Node): Taken[] {
  const node = innerOf(statement);
  return /^(?:lexical|variable)_declaration$/.test(node.type) ? partsOf(node).flatMap(takenByDeclarator) : [];
}

function readExport(source: Source, statement: Node, declared: readonly string[], module: ScriptModule): void {
  const words = statement.children.map((child) => child?.type);
  const value = statement.childForFieldName("value");
  const from = childText(statement, "source");
  const isInternal = (node: Node): boolean => isHidden(commentOf(source, node));
  if (declared.length) {
    for (const local of declared) module.exports.push({ local, as: words.includes("default") ? "default" : local });
  } else if (value) exportValue(source, module, "default", statement, value);
  else if (words.includes("=")) exportAssigned(source, statement, module);
  else if (from && words.includes("*"))
    module.exports.push({ from: unquoted(from), name: "*", as: undefined, isInternal: isInternal(statement) });
  else {
    for (const { name, as, node, ...taken } of takenBy(statement)) {
      const target = from ? { from: taken.from, name } : { local: name };
      module.exports.push({ ...target, as, isInternal: [statement, node.parent ?? node].some(isInternal) });
    }
  }
}

/** `export = thing` */
function exportAssigned(source: Source, statement: Node, module: ScriptModule): void {
  const [value] = partsOf(statement);
  if (!value) return;
  exportValue(source, module, "default", statement, value);
  module.assigned = value.text;
  module.doubt ??= "exports one value, which may have any members";
}
