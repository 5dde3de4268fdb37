// Go's type declarations, and the signatures of its functions.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { atMargin, childText, fieldsOf, partsOf } from "../../symbols/trees.js";
import { type Declaration, declared, type Parameter, type Signature, spanOf } from "../declarations.js";
import type { Doc } from "../doc-lines.js";
import { docAround, isExported, textWithout } from "./comments.js";

const KINDS: Record<string, Declaration["kind"]> = { struct_type: "struct", interface_type: "interface" };
// *pkg.Name[T]
const NAMED_TYPE = /^\*?((?:[\p{L}\p{N}_]+\.)?[\p{L}\p{N}_]+)(?:\[.*)?$/su;
const PREDECLARED = /^(?:error|any|comparable|string|bool|byte|rune|u?int\d*|uintptr|float\d+|complex\d+)$/;

/** "Name" or "pkg.Name" in a type that is named, or is a pointer to one. */
export function typeNameIn(written: string | undefined): string | undefined {
  return NAMED_TYPE.exec(written ?? "")?.[1];
}

export function plain(source: Source, kind: Declaration["kind"], name: string, node: Node, doc?: Doc): Declaration {
  return declared(kind, name, spanOf(source, node), doc);
}

export function signatureOf(node: Node): Signature {
  const result = node.childForFieldName("result");
  const lone: Parameter[] = result ? [{ name: "", kind: "positional", type: result.text }] : [];
  return {
    typeParameters: childText(node, "type_parameters"),
    parameters: partsOf(node.childForFieldName("parameters")).flatMap(parametersOf),
    returns: result?.text,
    results: result?.type === "parameter_list" ? partsOf(result).flatMap(parametersOf) : lone,
  };
}

function parametersOf(node: Node): Parameter[] {
  const kind = node.type === "variadic_parameter_declaration" ? "rest" : "positional";
  const names = fieldsOf(node, "name").map(({ text }) => text);
  return (names.length ? names : [""]).map((name) => ({ name, kind, type: childText(node, "type") }));
}

/** `whole` is the statement where that declares this type alone. */
export function typeOf(source: Source, spec: Node, whole: Node, doc: Doc | undefined): Declaration {
  const type = spec.childForFieldName("type");
  const kind = KINDS[type?.type ?? ""] ?? "type";
  const parts = kind === "type" ? [] : partsOf(kind === "struct" ? partsOf(type)[0] : type);
  const byPart = parts.map((part) => ({ part, members: membersOf(source, part) }));
  const members = byPart.flatMap((one) => one.members);
  const isShown = ({ name }: Declaration): boolean =>
    isExported(name) || (kind === "interface" && PREDECLARED.test(name));
  const hidden = byPart.filter((one) => one.members.length && !one.members.some(isShown));
  const note = `contains filtered or unexported ${kind === "struct" ? "fields" : "methods"}`;
  const embedded = members.filter(({ labels }) => labels.includes("embedded"));
  return {
    ...plain(source, kind, childText(spec, "name") ?? "", whole, doc),
    labels: spec.type === "type_alias" ? ["alias"] : [],
    typeParameters: childText(spec, "type_parameters"),
    type: kind === "type" ? type?.text : undefined,
    bases: embedded.map((member) => member.type as string),
    members: kind === "interface" ? members.filter((member) => !embedded.includes(member)) : members,
    text: `type ${textWithout(source, spec, hidden, note)}`,
  };
}

function membersOf(source: Source, part: Node): Declaration[] {
  const doc = docAround(source, part);
  const text = atMargin(source, part.startIndex, part.text);
  const names = fieldsOf(part, "name").map((name) => name.text);
  if (part.type === "method_elem") {
    return names.map((name) => ({ ...plain(source, "method", name, part, doc), signature: signatureOf(part), text }));
  }
  const type =
    (part.type === "field_declaration" && text.startsWith("*") ? "*" : "") + (childText(part, "type") ?? text);
  if (names.length) return names.map((name) => ({ ...plain(source, "attribute", name, part, doc), type, text }));
  const name = typeNameIn(type)?.split(".").at(-1);
  return name ? [{ ...plain(source, "attribute", name, part, doc), labels: ["embedded"], type, text }] : [];
}
