// One statement of TypeScript or JavaScript, as the declarations that it makes.
import type { Node } from "@vscode/tree-sitter-wasm";
import { LIMITS } from "../../../base/limits.js";
import type { Source } from "../../../base/source.js";
import { childText, descendantsOf, fieldsOf, partsOf } from "../../symbols/trees.js";
import type { Declaration } from "../declarations.js";
import { joined } from "./join.js";
import { bodyText, decoratorsOf, FUNCTION_VALUES, membersOf, unnamedOf } from "./members.js";
import { publicText } from "./public-text.js";
import { fieldText, headOf, plain, signatureOf, withModifiers } from "./signatures.js";

// A longer value is an implementation, and tells a reader nothing of the name's use.
const LONGEST_VALUE = 200;

/** What a statement declares, without the `export` or `declare` around it. */
export function innerOf(statement: Node): Node {
  const inner = statement.childForFieldName("declaration") ?? statement;
  const isWrapper = inner.type === "ambient_declaration" || inner.type === "expression_statement";
  return (isWrapper && partsOf(inner)[0]) || inner;
}

/** An export that declares nothing: `export { a }`, `export * from "b"`, `export = c`. */
export function isExportList(statement: Node): boolean {
  return statement.type === "export_statement" && !statement.childForFieldName("declaration");
}

/** Adds a statement's declarations to a scope, and gives their names. */
export function declareIn(scope: Map<string, Declaration>, source: Source, whole: Node, depth = 0): string[] {
  const node = innerOf(whole);
  return declarationsOf(source, whole, node, depth).map((declaration) => {
    scope.set(declaration.name, joined(scope.get(declaration.name), declaration, node.type !== "function_signature"));
    return declaration.name;
  });
}

/** An expression that is given a name, by `const`, `export default` or `exports.name =`. */
export function valueNamed(source: Source, name: string, whole: Node, value: Node | null): Declaration {
  if (value?.type === "class") return classOf(source, name, whole, value);
  if (value && [...FUNCTION_VALUES, "method_definition"].includes(value.type)) {
    const declaration = functionOf(source, name, whole, value);
    const head = (declaration.text ?? "")
      .replace(/^(?:async\s*)?(?:function\b[^(<]*|[\w$]+(?=\())?/, "")
      .replace(/\s*=>$/, "");
    const parameters = value.childForFieldName("parameter") ? `(${head})` : head;
    const keyword = declaration.labels.includes("async") ? "async function" : "function";
    return { ...declaration, text: `${keyword} ${name}${parameters}` };
  }
  const text = value && value.text.length <= LONGEST_VALUE ? publicText(source, value) : undefined;
  return { ...plain(source, "constant", name, whole), value: text, text: `const ${name}${text ? ` = ${text}` : ""}` };
}

function declarationsOf(source: Source, whole: Node, node: Node, depth: number): Declaration[] {
  const name = childText(node, "name") ?? "default";
  switch (node.type) {
    case "function_declaration":
    case "generator_function_declaration":
    case "function_signature":
      return [functionOf(source, name, whole, node)];
    case "class_declaration":
    case "abstract_class_declaration":
      return [classOf(source, name, whole, node)];
    case "interface_declaration":
      return [typeOf(source, "interface", whole, node, "body")];
    case "enum_declaration":
      return [typeOf(source, "enum", whole, node, "body")];
    case "type_alias_declaration":
      return [typeOf(source, "type", whole, node, "value")];
    case "lexical_declaration":
    case "variable_declaration":
      return partsOf(node).flatMap((declarator) => variablesOf(source, whole, node, declarator));
    case "internal_module":
    case "module":
      return /^["']/.test(name) ? [] : [namespaceOf(source, name, whole, node, depth)];
    case "import_alias":
      return [{ ...plain(source, "constant", partsOf(node)[0]?.text ?? "", whole), text: node.text }];
    default:
      return [];
  }
}

function functionOf(source: Source, name: string, whole: Node, node: Node): Declaration {
  const declaration = withModifiers(plain(source, "function", name, whole), node);
  return { ...declaration, signature: signatureOf(source, node), text: headOf(source, node, "body") };
}

function classOf(source: Source, name: string, whole: Node, node: Node): Declaration {
  const clauses = partsOf(partsOf(node).find(({ type }) => type === "class_heritage"));
  const clause = (type: string): Node | undefined => clauses.find((one) => one.type === type);
  const base = clause("extends_clause");
  return {
    ...withModifiers(plain(source, "class", name, whole), node),
    decorators: decoratorsOf(node),
    typeParameters: fieldText(source, node, "type_parameters"),
    bases: base ? [publicText(source, base).replace(/^extends\s*/, "")] : [],
    implements: partsOf(clause("implements_clause")).map(({ text }) => text),
    members: membersOf(source, node.childForFieldName("body")),
    overloads: unnamedOf(source, node.childForFieldName("body")),
    text: headOf(source, node, "body"),
  };
}

/** An interface, an enum or an alias. `field` holds what it stands for. */
function typeOf(source: Source, kind: Declaration["kind"], whole: Node, node: Node, field: string): Declaration {
  const value = node.childForFieldName(field);
  const body = kind !== "type" || value?.type === "object_type" ? value : null;
  const clause = partsOf(node).find(({ type }) => type === "extends_type_clause");
  const head = headOf(source, node, field) + (kind === "type" ? " =" : "");
  const calls = unnamedOf(source, body);
  const inBraces = body && bodyText(source, body, kind === "enum" ? "," : ";");
  return {
    ...plain(source, kind, childText(node, "name") ?? "", whole),
    typeParameters: fieldText(source, node, "type_parameters"),
    bases: clause ? fieldsOf(clause, "type").map((base) => publicText(source, base)) : [],
    type: kind === "type" ? fieldText(source, node, field) : undefined,
    members: membersOf(source, body),
    ...(calls.length ? { overloads: calls } : {}),
    text: inBraces ? `${head} ${inBraces}` : publicText(source, node).replace(/;$/, ""),
  };
}

function variablesOf(source: Source, whole: Node, statement: Node, declarator: Node): Declaration[] {
  const target = declarator.childForFieldName("name");
  if (!target) return [];
  const keyword = statement.firstChild?.text ?? "const";
  const kind = keyword === "const" ? "constant" : "variable";
  if (target.type !== "identifier") {
    return namesInPattern(target).map((name) => ({ ...plain(source, kind, name, whole), text: `${keyword} ${name}` }));
  }
  const declaration = valueNamed(source, target.text, whole, declarator.childForFieldName("value"));
  const type = fieldText(source, declarator, "type");
  if (declaration.kind !== "constant" && !type) return [declaration];
  const { value } = declaration;
  const text = `${keyword} ${target.text}${type ? `: ${type}` : ""}${value ? ` = ${value}` : ""}`;
  return [{ ...plain(source, kind, target.text, whole), type, value, text }];
}

/** The names that a parameter or the left of a declaration binds: `{ a, b: [c], d = e }`. */
function namesInPattern(pattern: Node): string[] {
  const isDefaultValue = (node: Node): boolean => Boolean(node.parent?.childForFieldName("right")?.equals(node));
  return descendantsOf(pattern, "identifier", "shorthand_property_identifier_pattern")
    .filter((node) => !isDefaultValue(node) && (node.equals(pattern) || node.parent?.type.endsWith("pattern")))
    .map(({ text }) => text);
}

/** `namespace a.b { … }` is b in a. One that is only declared exports all its names, unless it has a list of exports. */
function namespaceOf(source: Source, dotted: string, whole: Node, node: Node, depth: number): Declaration {
  const statements = depth < LIMITS.dataDepth ? partsOf(node.childForFieldName("body")) : [];
  const isAmbient = /\.d\.[cm]?ts$/.test(source.path) || node.parent?.type === "ambient_declaration";
  const exportsAll = isAmbient && !statements.some(isExportList);
  const scope = new Map<string, Declaration>();
  for (const statement of statements) {
    if (exportsAll || statement.type === "export_statement") declareIn(scope, source, statement, depth + 1);
  }
  let members = [...scope.values()];
  for (const name of dotted.split(".").reverse())
    members = [{ ...plain(source, "namespace", name, whole), members, text: `namespace ${name}` }];
  return members[0] as Declaration;
}
