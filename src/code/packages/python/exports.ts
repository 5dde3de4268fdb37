// The statements that build a module's __all__.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../trees.js";
import type { Export, PythonModule } from "./module.js";
import { stringIn } from "./strings.js";

const SEQUENCES =
  /^(?:list|tuple|set|expression_list|parenthesized_expression|list_splat|binary_operator|argument_list)$/;

/** Takes `__all__ = …`, `__all__ += …`, `__all__.extend(…)` and `__all__.append(…)`. */
export function noteExports(source: Source, expression: Node, module: PythonModule): void {
  const isCall = /^__all__\.(?:extend|append)$/.test(childText(expression, "function") ?? "");
  if (!isCall && childText(expression, "left") !== "__all__") return;
  const value = expression.childForFieldName(isCall ? "arguments" : "right");
  if (!value) return;
  const earlier = module.exports ?? [];
  const exports = expression.type === "assignment" ? [] : [...earlier];
  const waiting = [value];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const found: Export[] | undefined = node.text === "__all__" ? earlier : exportsIn(source, node);
    if (found) exports.push(...found);
    else if (SEQUENCES.test(node.type)) waiting.push(...partsOf(node).reverse());
    else module.hasComputedExports = true;
  }
  module.exports = exports;
}

function exportsIn(source: Source, node: Node): Export[] | undefined {
  const name = stringIn(source, node);
  if (name !== undefined) return [name];
  const isOfAnother = node.type === "attribute" && childText(node, "attribute") === "__all__";
  return isOfAnother ? [{ of: childText(node, "object") ?? "" }] : undefined;
}
