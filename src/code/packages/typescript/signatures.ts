// The parts that TypeScript's declarations have in common: names, types, parameters and modifiers.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../../symbols/trees.js";
import { type Declaration, isHidden, type Parameter, type Signature, spanOf } from "../declarations.js";
import { commentOf } from "./comments.js";
import { publicText } from "./public-text.js";

const MODIFIERS = new Set(["async", "static", "readonly", "abstract", "private", "protected", "get", "set", "?"]);

/** `whole` is the statement, which may start with `export`. */
export function plain(source: Source, kind: Declaration["kind"], name: string, whole: Node): Declaration {
  return { kind, name, span: spanOf(source, whole), ...commentOf(source, whole), members: [] };
}

export function unquoted(text: string): string {
  return /^["'`]/.test(text) ? text.slice(1, -1) : text;
}

/** A type without the colon before it, or a value. */
export function fieldText(source: Source, node: Node, field: string): string | undefined {
  const child = node.childForFieldName(field);
  return child ? publicText(source, child).replace(/^:\s*/, "") : undefined;
}

/** The text from a node's start to where one of its fields starts. */
export function headOf(source: Source, node: Node, field: string): string {
  const start = node.children.find((child) => child?.type !== "decorator" && child?.type !== "comment")?.startIndex;
  const end = node.childForFieldName(field)?.startIndex ?? node.endIndex;
  const head = publicText(source, node, start, end).trimEnd();
  return head.replace(/[;=,]$/, "").trimEnd();
}

export function modifiersOf(node: Node): string[] {
  const words = node.children.map((child) => (child?.type === "accessibility_modifier" ? child.text : child?.type));
  return words.flatMap((word) => (word && MODIFIERS.has(word) ? [word === "?" ? "optional" : word] : []));
}

export function withModifiers(declaration: Declaration, node: Node): Declaration {
  return { ...declaration, labels: [...declaration.labels, ...modifiersOf(node)] };
}

export function signatureOf(source: Source, node: Node): Signature {
  const lone = childText(node, "parameter");
  const written = partsOf(node.childForFieldName("parameters"));
  // A hidden parameter that others follow must stay, or those would seem to have its place.
  const shown = written.slice(0, written.findLastIndex((one) => !isHidden(commentOf(source, one))) + 1);
  const parameters = shown.map((one) => parameterOf(source, one));
  return {
    typeParameters: fieldText(source, node, "type_parameters"),
    parameters: lone ? [{ name: lone, kind: "positional" }] : parameters,
    returns: fieldText(source, node, "return_type") ?? fieldText(source, node, "type"),
  };
}

function parameterOf(source: Source, node: Node): Parameter {
  const written = fieldText(source, node, "pattern") ?? node.text;
  return {
    name: written.replace(/^\.\.\./, ""),
    kind: written.startsWith("...") ? "rest" : "positional",
    type: fieldText(source, node, "type"),
    default: fieldText(source, node, "value"),
    isOptional: node.type === "optional_parameter",
  };
}
