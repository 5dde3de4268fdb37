// The statements of a Python block, with those that lie in an `if` or a `try`, and the names that each binds.
import type { Node } from "@vscode/tree-sitter-wasm";
import { LIMITS } from "../../../base/limits.js";
import { childText, descendantsOf, fieldsOf, partsOf } from "../../symbols/trees.js";
import type { Import } from "./module.js";

export interface Statement {
  node: Node;
  /** The statement after it, which may be its docstring. */
  next: Node | undefined;
  /** Whether it lies directly in an `if` or an `except`, and so only stands in for an earlier binding. */
  isFallback: boolean;
}

const HOLDS_STATEMENTS =
  /^(?:block|ERROR|(?:if|try|with|for|while|match)_statement|(?:elif|else|except|finally|case)_clause)$/;
const FALLBACKS = ["if_statement", "except_clause"];
const PATTERNS = /^(?:pattern_list|(?:tuple|list|list_splat)_pattern|as_pattern_target|tuple|list)$/;

export function* statementsIn(block: Node | null, isFallback = false, depth = 0): Generator<Statement> {
  const nodes = depth < LIMITS.dataDepth ? partsOf(block) : [];
  for (const [index, node] of nodes.entries()) {
    const { type } = node;
    yield { node, next: nodes[index + 1], isFallback };
    if (!HOLDS_STATEMENTS.test(type) || isMainGuard(node)) continue;
    const isBranch = FALLBACKS.includes(type) || (isFallback && /^(?:block|elif_clause|else_clause)$/.test(type));
    yield* statementsIn(node, isBranch, depth + 1);
  }
}

function isMainGuard(node: Node): boolean {
  return node.type === "if_statement" && /^__name__ ?== ?["']__main__/.test(childText(node, "condition") ?? "");
}

/** The names and attributes on the left of an assignment: `a, (b, self.c)`. */
export function targetsOf(node: Node | null): string[] {
  if (!node) return [];
  if (PATTERNS.test(node.type)) return partsOf(node).flatMap(targetsOf);
  return node.type === "identifier" || node.type === "attribute" ? [node.text] : [];
}

/** The names that an import statement binds, each with the node that spells it. */
export function importsOf(statement: Node): { bound: string; binding: Import; node: Node }[] {
  const from = statement.type === "future_import_statement" ? "__future__" : childText(statement, "module_name");
  const module = from?.replace(/\s/g, "");
  const isOptional = statement.parent?.parent?.type === "try_statement";
  const star = partsOf(statement).find(({ type }) => type === "wildcard_import");
  if (star && module) {
    const binding: Import = { kind: "import", module, name: "*", isRedundant: false, isOptional };
    return [{ bound: `*${module}`, binding, node: star }];
  }
  return fieldsOf(statement, "name").map((node) => {
    const name = childText(node, "name") ?? node.text;
    const alias = childText(node, "alias");
    // `import a.b` binds a, and `import a.b as c` binds a.b.
    const bound = alias ?? (name.split(".")[0] as string);
    const target = module ? { module, name } : { module: alias ? name : bound, name: undefined };
    return { bound, binding: { kind: "import", ...target, isRedundant: alias === name, isOptional }, node };
  });
}

/** The grammar is older than the language, and an error in a function or in type parameters hides no name. */
export function mayHideNames(root: Node, text: string): boolean {
  const isSheltered = ({ parent }: Node): boolean =>
    parent !== null && (/^(?:function_definition|type_parameter)$/.test(parent.type) || isSheltered(parent));
  if (root.isError || !descendantsOf(root, "ERROR").every(isSheltered)) return true;
  const starts = new Set(descendantsOf(root, "function_definition", "class_definition").map((one) => one.startIndex));
  return [...text.matchAll(/^(?:async def|def|class) \w+[(:[]/gm)].some(({ index }) => !starts.has(index));
}
