// The members of a class, an interface, an object type or an enum.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { childText, partsOf } from "../../symbols/trees.js";
import { type Declaration, isHidden, type Signature } from "../declarations.js";
import { commentOf } from "./comments.js";
import { joined, mergeDeclarations } from "./join.js";
import { publicText } from "./public-text.js";
import { fieldText, headOf, modifiersOf, plain, signatureOf, unquoted, withModifiers } from "./signatures.js";
import { bracedType, tagText } from "./tags.js";

const METHODS = ["method_definition", "method_signature", "abstract_method_signature"];
const FIELDS = ["public_field_definition", "property_signature", "enum_assignment"];
const SETS_FIELD = /^this\.([\w$]+)\s*(?:=[^=]|;?$)/;
const UNNAMED = ["call_signature", "construct_signature", "index_signature"];
export const FUNCTION_VALUES: readonly string[] = ["arrow_function", "function_expression", "generator_function"];

/** A static member and one of the instances may share a name. They are then one member, with two declarations. */
export function membersOf(source: Source, body: Node | null): Declaration[] {
  const members = new Map<string, Declaration>();
  for (const node of partsOf(body)) {
    for (const member of [memberOf(source, node) ?? [], propertiesOfConstructor(source, node)].flat()) {
      const key = member.labels.includes("static") ? `static ${member.name}` : member.name;
      const earlier = members.get(key);
      const isAccessorPair = earlier?.labels.includes("property") && member.labels.includes("property");
      const labels = [...new Set([...(earlier?.labels ?? []), ...member.labels])];
      if (earlier && isAccessorPair) members.set(key, { ...earlier, doc: earlier.doc ?? member.doc, labels });
      else members.set(key, joined(earlier, member, node.type === "method_definition"));
    }
  }
  for (const set of partsOf(body).flatMap((node) => setByConstructor(source, node))) {
    const field = members.get(set.name);
    if (!field) members.set(set.name, set);
    else if (!field.doc) members.set(set.name, { ...field, doc: set.doc, labels: [...field.labels, ...set.labels] });
  }
  for (const [key, member] of members) {
    const ofInstances = key === member.name ? undefined : members.get(member.name);
    if (ofInstances && members.delete(key)) members.set(member.name, mergeDeclarations(ofInstances, member));
  }
  return [...members.values()];
}

/** The members that have no name: the ways in which a value of a type can be called, constructed and indexed. */
export function unnamedOf(source: Source, body: Node | null): Signature[] {
  return partsOf(body).flatMap((node) => {
    const comment = UNNAMED.includes(node.type) ? commentOf(source, node) : undefined;
    if (!comment || isHidden(comment)) return [];
    return [{ ...signatureOf(source, node), doc: comment.doc, text: publicText(source, node) }];
  });
}

/** A body in braces, without its comments and its hidden members. */
export function bodyText(source: Source, body: Node, separator: string): string {
  const shown = partsOf(body).filter((node) => !isHidden(commentOf(source, node)));
  const lines = shown.map((node) => publicText(source, node) + separator);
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
    const written = fieldText(source, node, "type") ?? typeInComment(member);
    return { ...member, type: written, value: fieldText(source, node, "value"), text };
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
  if (!isConstructor(node)) return [];
  const declaresField = (parameter: Node): boolean =>
    parameter.children.some((child) => child?.type === "accessibility_modifier" || child?.type === "readonly");
  const fields = partsOf(node.childForFieldName("parameters")).filter(declaresField);
  return fields.map((parameter) => ({
    ...withModifiers(plain(source, "attribute", childText(parameter, "pattern") ?? "", parameter), parameter),
    type: fieldText(source, parameter, "type"),
    text: headOf(source, parameter, "value"),
  }));
}

/** `this.size = 1` declares a field in JavaScript. It counts where it has a comment. */
function setByConstructor(source: Source, node: Node): Declaration[] {
  return partsOf(isConstructor(node) ? node.childForFieldName("body") : null).flatMap((statement) => {
    const name = statement.type === "expression_statement" && SETS_FIELD.exec(statement.text)?.[1];
    const field = name ? plain(source, "attribute", name, statement) : undefined;
    return field?.doc ? [{ ...field, type: typeInComment(field), text: field.name }] : [];
  });
}

function isConstructor(node: Node): boolean {
  return node.type === "method_definition" && childText(node, "name") === "constructor";
}

function typeInComment({ doc }: Declaration): string | undefined {
  return bracedType(tagText(doc, "type") ?? "")?.type;
}
