// What a Python sample does with its own names.
import type { Node } from "@vscode/tree-sitter-wasm";
import { childText, partsOf } from "../../../code/packages/trees.js";
import type { Binding } from "../scopes.js";

const CATCHES_A_GONE_NAME = /\b(?:ImportError|ModuleNotFoundError|AttributeError|TypeError)\b/;

/** The call whose result a declaration gives to its one name: `name = call()`, or `with call() as name`. */
export function callBoundBy({ name, declaration }: Binding): Node | undefined {
  const [target, value] =
    declaration.type === "as_pattern"
      ? [declaration.lastNamedChild, declaration.firstNamedChild]
      : [declaration.firstNamedChild, declaration.childForFieldName("right")];
  const isPlain = /^(?:as_pattern|assignment)$/.test(declaration.type) && target?.text === name.text;
  return isPlain && value?.type === "call" ? value : undefined;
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
