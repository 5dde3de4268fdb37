// The statements that build a module's __all__.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../../symbols/trees.js";
import type { Declaration } from "../declarations.js";
import { declarationsIn, type Export, type PythonModule } from "./module.js";
import { stringIn } from "./strings.js";

const SEQUENCES =
  /^(?:list|tuple|set|expression_list|parenthesized_expression|list_splat|binary_operator|argument_list)$/;
const CHANGE = /\b__all__(?:\.(?:append|extend|insert)\b| ?\+=)/;
const EXPORTER = /^(?:\w+\.)*_?(?:export(?:ed)?|public|add_to_all)(?:\(|$)/;

/** Takes `__all__ = …`, `__all__ += …`, `__all__.extend(…)` and `__all__.append(…)`. */
export function noteExports(source: Source, expression: Node, module: PythonModule): void {
  const isCall = /^__all__\.(?:extend|append)$/.test(childText(expression, "function") ?? "");
  if (!isCall && childText(expression, "left") !== "__all__") return;
  const value = expression.childForFieldName(isCall ? "arguments" : "right");
  if (!value) return;
  // Either branch of an `if` or a `try` may be the one that runs.
  const isInBranch = expression.parent?.parent?.type !== "module";
  const earlier = module.exports ?? [];
  const exports = expression.type === "assignment" && !isInBranch ? [] : [...earlier];
  const waiting = [value];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const found: Export[] | undefined = node.text === "__all__" ? earlier : exportsIn(source, node);
    if (found) exports.push(...found);
    else if (SEQUENCES.test(node.type)) waiting.push(...partsOf(node).reverse());
    else module.hasComputedExports = true;
  }
  module.exports = exports;
}

/** Adds what decorators export: one called `export` or `public`, or one of this module that changes `__all__`. */
export function noteDecorated(source: Source, module: PythonModule): void {
  if (!module.exports) return;
  const declarations = declarationsIn(module.scope);
  const changesExports = ({ span, kind }: Declaration): boolean =>
    (kind === "function" || kind === "class") && CHANGE.test(source.text.slice(span?.start, span?.end));
  const changers = declarations.filter(changesExports).map(({ name }) => name);
  const isExporter = (decorator: string): boolean =>
    EXPORTER.test(decorator) || changers.includes(decorator.split("(")[0] as string);
  const decorated = declarations.filter(({ decorators }) => decorators?.some(isExporter));
  module.exports.push(...decorated.map(({ name }) => name));
  // It is called in some other way.
  if (changers.length && !decorated.length) module.hasComputedExports = true;
}

function exportsIn(source: Source, node: Node): Export[] | undefined {
  const name = stringIn(source, node);
  if (name !== undefined) return [name];
  const isOfAnother = node.type === "attribute" && childText(node, "attribute") === "__all__";
  return isOfAnother ? [{ of: childText(node, "object") ?? "" }] : undefined;
}
