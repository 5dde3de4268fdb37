// The names that `import`, `export … from` and `require` take from another module. Samples are read by this too.
import type { Node } from "@vscode/tree-sitter-wasm";
import { childText, descendantsOf, type MaybeNode, partsOf } from "../../symbols/trees.js";
import type { Import } from "./module.js";
import { unquoted } from "./signatures.js";

export interface Taken extends Import {
  /** What the file calls it. */
  as: string;
  node: Node;
}

/** `statement` is an import, or an export with a `from`. */
export function takenBy(statement: Node): Taken[] {
  const required = partsOf(statement).find(({ type }) => type === "import_require_clause");
  const from = unquoted(childText(required ?? statement, "source") ?? "");
  const clause = partsOf(statement).find(({ type }) => type === "import_clause");
  const byDefault = partsOf(clause).filter(({ type }) => type === "identifier");
  const whole = [required ?? [], descendantsOf(statement, "namespace_import", "namespace_export")].flat();
  return [
    ...byDefault.map((node) => ({ from, name: "default", as: node.text, node })),
    ...whole.map((node) => ({ from, name: "*", as: unquoted(partsOf(node)[0]?.text ?? "default"), node })),
    ...descendantsOf(statement, "import_specifier", "export_specifier").map((specifier) => {
      const node = specifier.childForFieldName("name") ?? specifier;
      return { from, name: unquoted(node.text), as: unquoted(childText(specifier, "alias") ?? node.text), node };
    }),
  ];
}

/** The module in `require("x")` or `await import("x")`. */
export function requiredBy(value: MaybeNode): string | undefined {
  const call = value?.type === "await_expression" ? partsOf(value)[0] : value;
  const callee = call?.type === "call_expression" ? childText(call, "function") : undefined;
  if (callee !== "require" && (callee !== "import" || call === value)) return undefined;
  const [argument] = partsOf(call?.childForFieldName("arguments"));
  return argument?.type === "string" ? unquoted(argument.text) : undefined;
}

/** `const x = require("x")` and `const { a, b: c } = require("x")`. */
export function takenByDeclarator(declarator: Node): Taken[] {
  const from = requiredBy(declarator.childForFieldName("value"));
  const target = declarator.childForFieldName("name");
  if (from === undefined || !target) return [];
  if (target.type === "identifier") return [{ from, name: "*", as: target.text, node: target }];
  return partsOf(target.type === "object_pattern" ? target : undefined).flatMap((part) => {
    const node = part.type === "shorthand_property_identifier_pattern" ? part : part.childForFieldName("key");
    return node ? [{ from, name: unquoted(node.text), as: childText(part, "value") ?? node.text, node }] : [];
  });
}
