// The parts that TypeScript's declarations have in common: names, types, parameters and modifiers.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import type { Declaration, Parameter, Signature } from "../declarations.js";
import { atMargin, childText, partsOf, spanOf } from "../trees.js";
import { docBefore, labelsIn } from "./comments.js";

const MODIFIERS = new Set(["async", "static", "readonly", "abstract", "private", "protected", "get", "set", "?"]);

/** `whole` is the statement, which may start with `export`. */
export function plain(source: Source, kind: Declaration["kind"], name: string, whole: Node): Declaration {
  const doc = docBefore(source, whole);
  return { kind, name, span: spanOf(source, whole), doc, labels: labelsIn(doc), members: [] };
}

export function unquoted(text: string): string {
  return /^["'`]/.test(text) ? text.slice(1, -1) : text;
}

/** A type without the colon before it, or a value. */
export function fieldText(source: Source, node: Node, field: string): string | undefined {
  const child = node.childForFieldName(field);
  return child ? atMargin(source, child.startIndex, child.text).replace(/^:\s*/, "") : undefined;
}

/** The text from a node's start to where one of its fields starts. */
export function headOf(source: Source, node: Node, field: string): string {
  const start = node.children.find((child) => child?.type !== "decorator" && child?.type !== "comment")?.startIndex;
  const end = node.childForFieldName(field)?.startIndex ?? node.endIndex;
  const text = atMargin(source, node.startIndex, source.text.slice(start ?? node.startIndex, end));
  return text
    .trimEnd()
    .replace(/[;=,]$/, "")
    .trimEnd();
}

export function modifiersOf(node: Node): string[] {
  const words = node.children.map((child) => (child?.type === "accessibility_modifier" ? child.text : child?.type));
  return words.flatMap((word) => (word && MODIFIERS.has(word) ? [word === "?" ? "optional" : word] : []));
}

export function signatureOf(source: Source, node: Node): Signature {
  const lone = childText(node, "parameter");
  const parameters = partsOf(node.childForFieldName("parameters")).map((one) => parameterOf(source, one));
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

/** Joins a declaration to an earlier one of its name: an overload, or such as the type that goes with a constant. */
export function joined(earlier: Declaration | undefined, next: Declaration, hasBody: boolean): Declaration {
  if (!earlier) return next;
  const doc = earlier.doc ?? next.doc;
  if (earlier.signature && next.signature && earlier.kind === next.kind) {
    const before = earlier.overloads ?? [{ ...earlier.signature, doc: earlier.doc }];
    const overloads = hasBody ? before : [...before, { ...next.signature, doc: next.doc }];
    const span = earlier.span && next.span && { ...earlier.span, end: next.span.end };
    const text = hasBody ? earlier.text : `${earlier.text}\n${next.text}`;
    // An overload that is internal does not hide the others.
    const labels = hasBody ? earlier.labels : earlier.labels.filter((label) => next.labels.includes(label));
    return { ...earlier, doc, overloads, span, text, labels };
  }
  const isNew = ({ name }: Declaration): boolean => !earlier.members.some((member) => member.name === name);
  return {
    ...earlier,
    doc,
    members: [...earlier.members, ...next.members.filter(isNew)],
    bases: [...(earlier.bases ?? []), ...(next.bases ?? [])],
    merged: [...(earlier.merged ?? []), next],
  };
}
