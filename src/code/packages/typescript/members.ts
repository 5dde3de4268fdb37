// The members of a class, an interface, an object type or an enum.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import type { Declaration, Signature } from "../declarations.js";
import { atMargin, childText, partsOf } from "../trees.js";
import { docBefore, labelsIn } from "./comments.js";
import { fieldText, headOf, joined, modifiersOf, plain, signatureOf, unquoted } from "./signatures.js";

const METHODS = ["method_definition", "method_signature", "abstract_method_signature"];
const FIELDS = ["public_field_definition", "property_signature", "enum_assignment"];
export const FUNCTION_VALUES: readonly string[] = ["arrow_function", "function_expression", "generator_function"];

export function isHidden({ labels }: Pick<Declaration, "labels">): boolean {
  return labels.includes("private") || labels.includes("internal");
}

export function membersOf(source: Source, body: Node | null): Declaration[] {
  const members = new Map<string, Declaration>();
  for (const node of partsOf(body)) {
    for (const member of [memberOf(source, node) ?? [], propertiesOfConstructor(source, node)].flat()) {
      const earlier = members.get(member.name);
      const isAccessorPair = earlier?.labels.includes("property") && member.labels.includes("property");
      const labels = [...new Set([...(earlier?.labels ?? []), ...member.labels])];
      if (earlier && isAccessorPair) members.set(member.name, { ...earlier, doc: earlier.doc ?? member.doc, labels });
      else members.set(member.name, joined(earlier, member, node.type === "method_definition"));
    }
  }
  return [...members.values()];
}

/** The ways in which a value of an interface or an object type can be called. */
export function callsOf(source: Source, body: Node | null): Signature[] {
  return partsOf(body)
    .filter(({ type }) => type === "call_signature")
    .map((node) => ({ ...signatureOf(source, node), doc: docBefore(source, node) }));
}

/** A body in braces, without its comments and its hidden members. */
export function bodyText(source: Source, body: Node, separator: string): string {
  const shown = partsOf(body).filter((node) => !isHidden({ labels: labelsIn(docBefore(source, node)) }));
  const lines = shown.map((node) => atMargin(source, node.startIndex, node.text) + separator);
  return lines.length ? `{\n  ${lines.join("\n").replaceAll("\n", "\n  ")}\n}` : "{}";
}

function memberOf(source: Source, node: Node): Declaration | undefined {
  const { type } = node;
  const isBare = type === "property_identifier" || type === "string";
  if (!isBare && !METHODS.includes(type) && !FIELDS.includes(type)) return undefined;
  const name = unquoted(childText(node, "name") ?? node.text);
  const member = plain(source, "attribute", name, node);
  const modifiers = modifiersOf(node);
  member.labels.push(...modifiers.filter((word) => word !== "get" && word !== "set"));
  if (name.startsWith("#")) member.labels.push("private");
  member.decorators = decoratorsOf(node);
  const value = node.childForFieldName("value");
  if (value && FUNCTION_VALUES.includes(value.type) && !childText(node, "type")) {
    const text = `${headOf(source, node, "value")} = ${headOf(source, value, "body")} …`;
    return { ...member, kind: "method", signature: signatureOf(source, value), text };
  }
  if (!METHODS.includes(type)) {
    const text = isBare ? node.text : headOf(source, node, "value");
    return { ...member, type: fieldText(source, node, "type"), value: fieldText(source, node, "value"), text };
  }
  const signature = signatureOf(source, node);
  const text = headOf(source, node, "body");
  if (modifiers.includes("get"))
    return { ...member, labels: [...member.labels, "property"], type: signature.returns, text };
  if (!modifiers.includes("set")) return { ...member, kind: "method", signature, text };
  return { ...member, labels: [...member.labels, "property", "writable"], type: signature.parameters[0]?.type, text };
}

/** A method's decorators stand before its node, and those of a field or a class inside it. */
export function decoratorsOf(node: Node): string[] {
  const decorators = partsOf(node).filter(({ type }) => type === "decorator");
  for (let before = node.previousNamedSibling; before?.type === "decorator"; before = before.previousNamedSibling)
    decorators.unshift(before);
  return decorators.map(({ text }) => text.slice(1));
}

/** `constructor(readonly size: number)` declares a field too. */
function propertiesOfConstructor(source: Source, node: Node): Declaration[] {
  if (node.type !== "method_definition" || childText(node, "name") !== "constructor") return [];
  const declaresField = (parameter: Node): boolean =>
    parameter.children.some((child) => child?.type === "accessibility_modifier" || child?.type === "readonly");
  return partsOf(node.childForFieldName("parameters"))
    .filter(declaresField)
    .map((parameter) => {
      const field = plain(source, "attribute", childText(parameter, "pattern") ?? "", parameter);
      const labels = [...field.labels, ...modifiersOf(parameter)];
      return { ...field, labels, type: fieldText(source, parameter, "type"), text: headOf(source, parameter, "value") };
    });
}
