// wrong-call: a Go sample gives one of the project's functions too few or too many arguments, or miscounts its results.
import type { Node } from "@vscode/tree-sitter-wasm";
import { count } from "../../../base/text.js";
import type { Signature } from "../../../code/packages/declarations.js";
import { isType } from "../../../code/packages/go/assemble.js";
import { type Entry, entryOf } from "../../../code/packages/model.js";
import { descendantsOf, fieldsOf, partsOf } from "../../../code/symbols/trees.js";
import { packageRule } from "../gone-name/findings.js";
import type { Rule } from "../rule.js";
import { calleeIn, GoTypes } from "./types.js";

export const wrongCalls: Rule = packageRule("wrong-call", ["go"], (findings) => {
  const types = new GoTypes(findings);
  for (const call of descendantsOf(types.root, "call_expression")) {
    const written = calleeIn(call);
    const callee = entryOf(types.memberAt(written));
    const { signature, hasRivals } = callee?.declaration ?? {};
    if (!callee || !signature || hasRivals || call.hasError) continue;
    // `pkg.Type.Method(value)` takes its receiver as an argument.
    const operand = entryOf(types.memberAt(written?.firstNamedChild));
    if ((operand && isType(operand.declaration)) || written?.text.startsWith("(*")) continue;
    const fault = faultInArguments(call, signature, findings.sample.statements) ?? faultInResults(call, signature);
    const at = (written?.lastNamedChild ?? call).startPosition;
    if (fault) findings.report(at, callee.package, callee.name, `${callee.path} ${fault}`, () => sourceHas(callee));
  }
});

export function sourceHas({ declaration }: Entry): string {
  return `the source has: ${declaration.text?.replace(/\s+/g, " ")}`;
}

function faultInArguments(call: Node, { parameters }: Signature, code: string): string | undefined {
  const list = call.childForFieldName("arguments");
  const given = partsOf(list);
  // Dots are not in the tree as they are written, and a comment may stand for what is left out.
  const isElided =
    !list || list.text !== code.slice(list.startIndex, list.endIndex) || list.namedChildCount > given.length;
  const isVariadic = parameters.at(-1)?.kind === "rest";
  const needed = parameters.length - Number(isVariadic);
  // One call may give all the arguments, and `list...` any number of them.
  const mayBeMore =
    given.at(-1)?.type === "variadic_argument" || (given.length === 1 && given[0]?.type === "call_expression");
  const isWrong = given.length < needed ? !mayBeMore : given.length > needed && !isVariadic;
  if (isElided || !isWrong) return undefined;
  return `takes ${isVariadic ? "at least " : ""}${count(needed, "argument")}, and this call has ${given.length}`;
}

function faultInResults(call: Node, { results = [] }: Signature): string | undefined {
  const values = call.parent;
  const statement = values?.type === "expression_list" && partsOf(values).length === 1 ? values.parent : undefined;
  if (!statement || !/^(?:short_var_declaration|assignment_statement|var_spec)$/.test(statement.type)) return undefined;
  const names = statement.type === "var_spec" ? fieldsOf(statement, "name") : partsOf(statement.firstNamedChild);
  if (names.length === results.length) return undefined;
  return `gives ${count(results.length, "result")}, and this takes ${names.length}`;
}
