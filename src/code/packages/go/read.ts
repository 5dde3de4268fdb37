// Loads one Go file into declarations.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cachedFor } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { childText, descendantsOf, partsOf, withTree } from "../../symbols/trees.js";
import type { Declaration, Signature } from "../declarations.js";
import type { Doc } from "../doc-lines.js";
import { constraintOf } from "../find/go.js";
import { docAbove } from "./comments.js";
import { plain, signatureOf, typeNameIn, typeOf } from "./types.js";
import { valuesOf } from "./values.js";

export interface GoImport {
  path: string;
  /** The name before the path, if there is one. */
  as: string | undefined;
}

export interface GoFile {
  doc: Doc | undefined;
  imports: GoImport[];
  /** Methods too. Here `belongsTo` is only a candidate: another file may or may not declare that type. */
  declarations: Declaration[];
  /** For each function, the types that it returns, of which it may be a constructor. */
  results: Map<Declaration, string[]>;
  isBroken: boolean;
}

export function readGo(source: Source): GoFile {
  return readOnce(source, "Go's declarations", (root) => fileOf(source, root));
}

export function readOnce<T>(source: Source, what: string, read: (root: Node) => T): T {
  // The grammar wants a line's end after the last declaration.
  return cachedFor(source, what, () => withTree("go", `${source.text}\n`, read));
}

function fileOf(source: Source, root: Node): GoFile {
  const statements = partsOf(root);
  const isBroken = root.hasError && mayHideNames(statements, source.text);
  const file: GoFile = { doc: undefined, imports: [], declarations: [], results: new Map(), isBroken };
  for (const node of statements) {
    const { type } = node;
    if (type === "package_clause") file.doc = docAbove(source, node);
    else if (type === "import_declaration") file.imports.push(...descendantsOf(node, "import_spec").map(importOf));
    else if (type === "type_declaration") file.declarations.push(...typesOf(source, node));
    else if (type === "const_declaration" || type === "var_declaration") {
      for (const value of valuesOf(source, node)) file.declarations.push(value);
    } else if (type === "function_declaration" || type === "method_declaration") {
      const declaration = functionOf(source, node);
      file.declarations.push(declaration);
      if (declaration.kind === "function") file.results.set(declaration, resultsOf(declaration.signature as Signature));
    }
  }
  const builtFor = constraintOf(source);
  if (builtFor) for (const declaration of file.declarations) declaration.builtFor = builtFor;
  return file;
}

/** An error in a function's body hides no name, as long as each declaration still starts a statement. */
function mayHideNames(statements: readonly Node[], text: string): boolean {
  if (statements.some((node) => node.isError || (node.hasError && !node.childForFieldName("body")))) return true;
  const starts = new Set(statements.map(({ startIndex }) => startIndex));
  return [...text.matchAll(/^(?:func|type|var|const)\b/gm)].some(({ index }) => !starts.has(index));
}

function importOf(spec: Node): GoImport {
  return { path: (childText(spec, "path") ?? "").slice(1, -1), as: childText(spec, "name") };
}

function typesOf(source: Source, statement: Node): Declaration[] {
  const specs = partsOf(statement).filter(({ type }) => type === "type_spec" || type === "type_alias");
  const ofAll = docAbove(source, statement);
  return specs.map((spec) =>
    typeOf(source, spec, specs.length > 1 ? spec : statement, docAbove(source, spec) ?? ofAll),
  );
}

function functionOf(source: Source, node: Node): Declaration {
  const [receiver] = partsOf(node.childForFieldName("receiver"));
  const end = node.childForFieldName("body")?.startIndex ?? node.endIndex;
  return {
    ...plain(source, receiver ? "method" : "function", childText(node, "name") ?? "", node, docAbove(source, node)),
    signature: signatureOf(node),
    text: source.text.slice(node.startIndex, end).trimEnd(),
    ...(receiver && { receiver: receiver.text, belongsTo: typeNameIn(childText(receiver, "type")) }),
  };
}

/** A slice or an array of a type counts as the type. */
function resultsOf({ results = [], typeParameters }: Signature): string[] {
  const parameters = typeParameters?.split(/[^\p{L}\p{N}_]+/u) ?? [];
  const names = results.flatMap(({ type }) => typeNameIn(type?.replace(/^\[\w*\]/, "")) ?? []);
  return [...new Set(names)].filter((name) => !parameters.includes(name));
}
