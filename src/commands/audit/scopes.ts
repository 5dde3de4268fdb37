// The names that a sample of Python, Go, JavaScript or TypeScript binds, and how far each reaches.
import type { Node } from "@vscode/tree-sitter-wasm";
import { descendantsOf, fieldsOf, partsOf } from "../../code/symbols/trees.js";

export interface Binding {
  name: Node;
  /** The statement, the parameter or the list of parameters that binds it. */
  declaration: Node;
  scope: Node;
}

/** In place of a field: all of a node's children. */
const ALL = "";

/** For each node that binds, the field that holds its names. The grammars call no two different things alike. */
const BINDERS: Record<string, string> = {
  // Python
  as_pattern: "alias",
  assignment: "left",
  case_pattern: ALL,
  class_definition: "name",
  for_in_clause: "left",
  for_statement: "left",
  function_definition: "name",
  import_from_statement: "name",
  import_statement: "name",
  lambda_parameters: ALL,
  named_expression: "name",
  parameters: ALL,
  // JavaScript and TypeScript
  arrow_function: "parameter",
  catch_clause: "parameter",
  class_declaration: "name",
  enum_declaration: "name",
  for_in_statement: "left",
  formal_parameters: ALL,
  function_declaration: "name",
  function_expression: "name",
  function_signature: "name",
  generator_function_declaration: "name",
  import_clause: ALL,
  interface_declaration: "name",
  type_alias_declaration: "name",
  variable_declarator: "name",
  // Go
  const_spec: "name",
  import_spec: "name",
  parameter_declaration: "name",
  range_clause: "left",
  receive_statement: "left",
  short_var_declaration: "left",
  type_spec: "name",
  type_switch_statement: "alias",
  var_spec: "name",
  variadic_parameter_declaration: "name",
};

/** The same for what stands between a binder and its names. */
const PATTERNS: Record<string, string> = {
  aliased_import: "alias",
  assignment_pattern: "left",
  default_parameter: "name",
  import_specifier: "name",
  object_assignment_pattern: "left",
  optional_parameter: "pattern",
  pair_pattern: "value",
  required_parameter: "pattern",
  typed_default_parameter: "name",
};
const LIST =
  /_pattern$|^(?:pattern_list|expression_list|as_pattern_target|typed_parameter|tuple|named_imports|namespace_import)$/;
const NAME = /^(?:(?:type_|package_)?identifier|shorthand_property_identifier_pattern)$/;
const FUNCTION = /^(?:lambda|func_literal|arrow_function|(?:generator_)?function(?:_\w+)?|method_\w+|\w+_signature)$/;
const BLOCK = /^(?:(?:statement_)?block|catch_clause|(?:for|for_in|if|\w+_switch)_statement|\w+_case)$/;

export function bindingsIn(root: Node, language: string): Binding[] {
  // Python's blocks hold no names of their own.
  const isScope = ({ type }: Node): boolean =>
    FUNCTION.test(type) || (language === "python" ? type === "class_definition" : BLOCK.test(type));
  return descendantsOf(root, ...Object.keys(BINDERS)).flatMap((declaration) => {
    const field = BINDERS[declaration.type];
    const names = (field ? fieldsOf(declaration, field) : partsOf(declaration)).flatMap(namesIn);
    // A function's own name belongs to what lies around it.
    let scope = field === "name" ? declaration.parent : declaration;
    while (names.length && scope && !isScope(scope)) scope = scope.parent;
    return names.map((name) => ({ name, declaration, scope: scope ?? root }));
  });
}

function namesIn(node: Node): Node[] {
  if (NAME.test(node.type)) return [node];
  // `import a.b` binds only a.
  if (node.type === "dotted_name") return partsOf(node).slice(0, 1);
  const field = PATTERNS[node.type];
  if (field) return fieldsOf(node, node.childForFieldName("alias") ? "alias" : field).flatMap(namesIn);
  return LIST.test(node.type) ? partsOf(node).flatMap(namesIn) : [];
}

export function holds(outer: Node, inner: Node): boolean {
  return outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex;
}
