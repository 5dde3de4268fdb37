// What a Python sample does with its own names.
import type { Node } from "@vscode/tree-sitter-wasm";
import { cached } from "../../../base/lazy.js";
import { targetsOf } from "../../../code/packages/python/statements.js";
import { childText, descendantsOf, partsOf } from "../../../code/packages/trees.js";

export interface Binding {
  /** The call whose result the name gets. */
  call: Node | undefined;
  /** Whether it gets that through `with … as name`. */
  isEntered: boolean;
}

/** For each node that binds, the field that holds the names. */
const BINDERS: Record<string, string> = {
  assignment: "left",
  for_statement: "left",
  for_in_clause: "left",
  named_expression: "name",
  as_pattern: "alias",
  function_definition: "name",
  class_definition: "name",
};
const CATCHES_A_GONE_NAME = /\b(?:ImportError|ModuleNotFoundError|AttributeError|TypeError)\b/;

/** Each name that a sample binds other than by an import, in any scope. */
export function bindingsIn(root: Node): Map<string, Binding[]> {
  const bindings = new Map<string, Binding[]>();
  const add = (name: string, value?: Node | null, isEntered = false): void => {
    cached(bindings, name, () => []).push({ call: value?.type === "call" ? value : undefined, isEntered });
  };
  for (const node of descendantsOf(root, ...Object.keys(BINDERS))) {
    const names = targetsOf(node.childForFieldName(BINDERS[node.type] as string));
    const isEntered = node.type === "as_pattern";
    const assigned = node.type === "assignment" ? node.childForFieldName("right") : null;
    for (const name of names)
      add(name, names.length > 1 ? null : isEntered ? node.firstNamedChild : assigned, isEntered);
  }
  for (const list of descendantsOf(root, "parameters", "lambda_parameters")) {
    for (const parameter of partsOf(list)) add(/[\p{L}\p{N}_]+/u.exec(parameter.text)?.[0] ?? "");
  }
  return bindings;
}

/** `shop.plugin = mine` makes the name. */
export function isOverwritten(attribute: Node): boolean {
  const { parent } = attribute;
  return parent?.type === "assignment" && Boolean(parent.childForFieldName("left")?.equals(attribute));
}

/** Whether the sample is ready for the name to be gone: in a `try`, a `with raises(…)` or an `if hasattr(…)`. */
export function isExpectedToFail(node: Node): boolean {
  for (let block = node.parent; block; block = block.parent) {
    const statement = block.type === "block" ? block.parent : null;
    if (!statement) continue;
    const handlers = partsOf(statement).filter(({ type }) => type === "except_clause" || type === "with_clause");
    const heads = [...handlers, ...(statement.type === "except_clause" ? [statement] : [])];
    if (heads.some(({ text }) => CATCHES_A_GONE_NAME.test(text.split(":\n")[0] as string))) return true;
    const branching = statement.type.endsWith("_clause") ? statement.parent : statement;
    if (/hasattr|version/i.test(childText(branching, "condition") ?? "")) return true;
  }
  return false;
}
