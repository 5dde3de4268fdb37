// What counts as a declaration in each language. To add a language, add a row.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { MaybeNode } from "./trees.js";

/** The names that a node declares. A name may carry its owner: "Page.Save". */
type Namer = (node: Node) => (string | undefined)[];

export type Language = TreeLanguage | LanguageWithMacros;

/** C and C++, which the folder c/ reads one statement at a time. */
interface LanguageWithMacros {
  /** The second is for what the first does not parse, since a ".h" file may be in either language. */
  grammars: string[];
  extensions: string[];
}

/** A language whose grammar reads a whole file. */
export interface TreeLanguage {
  grammar: string;
  /** File extensions, and the names that `lang` may give. */
  extensions: string[];
  declarations: Record<string, Namer>;
  /** Declarations that count only outside the bodies of `functions`. */
  variables: Record<string, Namer>;
  functions: string[];
  /** Parents that belong to the declaration, such as `export`. */
  wrappers?: string[];
  /** Attributes that the grammar keeps beside the declaration, not in it. */
  attributes?: string[];
  /** The name that a declaration lends to those inside it, where that is not its own. */
  scopeName?(node: Node): string | undefined;
  /** Owners that a name may be written with or without: that of all in the file, and that of one declaration. */
  fileOwner?(root: Node): string | undefined;
  optionalOwner?(node: Node): string | undefined;
  /** Whether a node only announces what another of the same name defines. */
  isForward?(node: Node): boolean;
  /** Whether neighbours of one name are one declaration: overload signatures, a getter and its setter. */
  joinsNamesakes?: boolean;
  docstring?(node: Node): Node | undefined;
  /** Lines that may lie between a "///" comment and its declaration. */
  gapAfterDoc?: RegExp;
  /** The nodes that open and close a heredoc. */
  heredoc?: { start: string; end: string };
  /** Whether it has #if. */
  hasConditionals?: boolean;
  /** Whether blocks have no closing line, so that a block's last comment may lie right above the next declaration. */
  hasIndentedBlocks?: boolean;
}

const field = (node: MaybeNode, name: string): Node | undefined => node?.childForFieldName(name) ?? undefined;
const fields = (node: Node, name: string): Node[] => node.childrenForFieldName(name).filter((child) => child !== null);
const children = (node: Node | undefined, type: string): Node[] =>
  (node?.namedChildren ?? []).filter((child): child is Node => child?.type === type);
const named: Namer = (node) => fields(node, "name").map((name) => name.text.replace(/^["'$]|["']$/g, ""));
const each = (types: string, namer: Namer = named): Record<string, Namer> =>
  Object.fromEntries(types.split(" ").map((type) => [type, namer]));
const declarators: Namer = (node) => children(node, "variable_declarator").flatMap(boundNames);
const bareType = (node: Node | undefined): string | undefined =>
  node?.descendantsOfType("type_identifier")[0]?.text ?? node?.text;

/** The names in `a`, `{ a, b }` or `a, b`. */
function boundNames(node: Node): string[] {
  const target = field(node, "name") ?? field(node, "left");
  if (!target || !/pattern|_list$/.test(target.type)) return target ? [target.text] : [];
  const names = target.descendantsOfType(["identifier", "shorthand_property_identifier_pattern", "constant"]);
  return names.flatMap((name) => name?.text ?? []);
}

const isFunctionValue = (node: Node | undefined): boolean => /function|^class$/.test(node?.type ?? "");

const ECMASCRIPT = {
  declarations: {
    ...each("function_declaration generator_function_declaration function_signature method_definition"),
    ...each("class_declaration abstract_class_declaration interface_declaration type_alias_declaration"),
    ...each("enum_declaration internal_module module abstract_method_signature public_field_definition"),
    method_signature: named,
    field_definition: (node) => [field(node, "property")?.text],
    pair: (node) => (isFunctionValue(field(node, "value")) ? [field(node, "key")?.text.replace(/["']/g, "")] : []),
    assignment_expression: (node) =>
      isFunctionValue(field(node, "right"))
        ? [field(node, "left")?.text.replace(/^(?:module\.)?exports\.|^this\.|prototype\./, "")]
        : [],
    lexical_declaration: (node) =>
      children(node, "variable_declarator")
        .filter((declarator) => isFunctionValue(field(declarator, "value")))
        .flatMap(boundNames),
  },
  variables: each("lexical_declaration variable_declaration", declarators),
  functions: [
    "function_declaration",
    "generator_function_declaration",
    "function_expression",
    "arrow_function",
    "method_definition",
    "for_statement",
  ],
  wrappers: ["export_statement", "ambient_declaration", "expression_statement"],
  attributes: ["decorator"],
  joinsNamesakes: true,
} satisfies Partial<TreeLanguage>;

export const LANGUAGES: readonly Language[] = [
  {
    grammar: "go",
    extensions: ["go"],
    declarations: {
      ...each("function_declaration type_spec type_alias"),
      method_declaration: (node) => [`${bareType(field(node, "receiver"))}.${field(node, "name")?.text}`],
    },
    variables: each("const_spec var_spec"),
    functions: ["function_declaration", "method_declaration", "func_literal"],
    // A name in a group shows the whole group, without which `iota` would mean nothing.
    wrappers: ["type_declaration", "const_declaration", "var_declaration", "var_spec_list"],
  },
  { grammar: "javascript", extensions: ["js", "mjs", "cjs", "jsx", "javascript"], ...ECMASCRIPT },
  { grammar: "typescript", extensions: ["ts", "mts", "cts", "typescript"], ...ECMASCRIPT },
  { grammar: "tsx", extensions: ["tsx"], ...ECMASCRIPT },
  {
    grammar: "python",
    extensions: ["py", "pyi", "pyw", "python"],
    declarations: {
      ...each("function_definition class_definition"),
      type_alias_statement: (node) => [field(node, "left")?.text.replace(/\[.*/s, "")],
    },
    variables: { assignment: boundNames },
    functions: ["function_definition"],
    wrappers: ["decorated_definition", "expression_statement", "assignment"],
    // In `x = y = 0`, y is no member of x.
    scopeName: (node) => (node.type === "assignment" ? "" : undefined),
    hasIndentedBlocks: true,
    joinsNamesakes: true,
    docstring: (node) =>
      children(field(node, "body")?.firstNamedChild ?? undefined, "string").find(
        (text) => text.parent?.type === "expression_statement",
      ),
  },
  {
    grammar: "rust",
    extensions: ["rs", "rust"],
    declarations: {
      ...each("function_item function_signature_item struct_item enum_item union_item trait_item type_item"),
      ...each("mod_item macro_definition const_item static_item"),
      impl_item: (node) => {
        const trait = bareType(field(node, "trait"));
        return [`impl ${trait ? `${trait} for ` : ""}${bareType(field(node, "type"))}`];
      },
    },
    variables: {},
    functions: ["function_item"],
    attributes: ["attribute_item"],
    gapAfterDoc: /^\s*$/,
    scopeName: (node) => (node.type === "impl_item" ? bareType(field(node, "type")) : undefined),
  },
  {
    grammar: "java",
    extensions: ["java"],
    declarations: {
      ...each("class_declaration interface_declaration enum_declaration record_declaration enum_constant"),
      ...each("annotation_type_declaration method_declaration constructor_declaration compact_constructor_declaration"),
    },
    variables: each("field_declaration constant_declaration", declarators),
    functions: ["method_declaration", "constructor_declaration"],
  },
  { grammars: ["c", "cpp"], extensions: ["c"] },
  { grammars: ["cpp", "c"], extensions: ["cpp", "h", "cc", "cxx", "c++", "hh", "hpp", "hxx", "ino"] },
  {
    grammar: "c-sharp",
    extensions: ["cs", "csx", "csharp"],
    declarations: {
      ...each("class_declaration struct_declaration interface_declaration enum_declaration record_declaration"),
      ...each("namespace_declaration delegate_declaration method_declaration constructor_declaration"),
      ...each("property_declaration event_declaration local_function_statement enum_member_declaration"),
      operator_declaration: (node) => [`operator ${field(node, "operator")?.text}`],
      conversion_operator_declaration: (node) => [`operator ${field(node, "type")?.text}`],
      destructor_declaration: (node) => [`~${field(node, "name")?.text}`],
      indexer_declaration: () => ["this"],
    },
    variables: each("field_declaration event_field_declaration", (node) =>
      children(node, "variable_declaration").flatMap(declarators),
    ),
    functions: ["method_declaration", "constructor_declaration", "local_function_statement"],
    fileOwner: (root) => field(children(root, "file_scoped_namespace_declaration")[0], "name")?.text,
    optionalOwner: (node) => children(node, "explicit_interface_specifier")[0]?.firstNamedChild?.text,
    isForward: (node) =>
      node.type === "method_declaration" &&
      !field(node, "body") &&
      children(node, "modifier").some(({ text }) => text === "partial"),
    gapAfterDoc: /^\s*#pragma\b/,
    hasConditionals: true,
  },
  {
    grammar: "ruby",
    extensions: ["rb", "rake", "ruby"],
    declarations: each("method singleton_method class module"),
    variables: { assignment: boundNames },
    functions: ["method", "singleton_method", "block", "do_block"],
    heredoc: { start: "heredoc_beginning", end: "heredoc_end" },
  },
  {
    grammar: "php",
    extensions: ["php"],
    declarations: {
      ...each("function_definition method_declaration class_declaration interface_declaration trait_declaration"),
      ...each("enum_declaration enum_case"),
      const_declaration: (node) => children(node, "const_element").map((element) => element.firstNamedChild?.text),
      property_declaration: (node) => children(node, "property_element").flatMap(named),
    },
    variables: { assignment_expression: (node) => [field(node, "left")?.text.replace(/^\$/, "")] },
    functions: ["function_definition", "method_declaration", "anonymous_function", "arrow_function"],
    wrappers: ["expression_statement"],
  },
  {
    grammar: "bash",
    extensions: ["sh", "bash", "shell"],
    declarations: each("function_definition"),
    variables: each("variable_assignment"),
    functions: ["function_definition", "command"],
    wrappers: ["declaration_command"],
    heredoc: { start: "heredoc_start", end: "heredoc_end" },
  },
];

/** By `lang`, else by the file's extension, else by the interpreter in its first line. */
export function languageFor(name: string, text: string, lang: string | undefined): Language | undefined {
  const interpreter = /^#!.*\b(bash|sh|python|ruby|php|node)[\d.]*\b/.exec(text.slice(0, 200))?.[1];
  return [lang, /\.([^./]+)$/.exec(name)?.[1], interpreter?.replace("node", "js")]
    .map((key) => LANGUAGES.find(({ extensions }) => extensions.includes(key?.toLowerCase() ?? "")))
    .find(Boolean);
}
