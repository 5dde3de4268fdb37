// Loads one Go file into declarations.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cachedFor } from "../../../base/lazy.js";
import type { Source } from "../../../base/source.js";
import { childText, descendantsOf, partsOf, withTree } from "../../symbols/trees.js";
import type { Declaration } from "../declarations.js";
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
  const clause = statements.findLast(({ type }) => type === "package_clause");
  const imports = statements
    .filter(({ type }) => type === "import_declaration")
    .flatMap((node) => descendantsOf(node, "import_spec").map(importOf));
  const declarations = statements.flatMap((node) => declarationsOf(source, node));
  const builtFor = constraintOf(source);
  if (builtFor) for (const declaration of declarations) declaration.builtFor = builtFor;
  return { doc: clause && docAbove(source, clause), imports, declarations, isBroken };
}

function declarationsOf(source: Source, node: Node): Declaration[] {
  const { type } = node;
  if (type === "type_declaration") return typesOf(source, node);
  if (type === "const_declaration" || type === "var_declaration") return valuesOf(source, node);
  return type === "function_declaration" || type === "method_declaration" ? [functionOf(source, node)] : [];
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
