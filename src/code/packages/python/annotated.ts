// `Annotated[T, Doc("…"), deprecated("…")]`: a type that carries its own documentation.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { atMargin, partsOf } from "../../symbols/trees.js";
import type { Parameter } from "../declarations.js";
import { docInString, stringIn } from "./strings.js";

const ANNOTATED = /^(?:\w+\.)?Annotated\[/;
const DOC = /^(?:\w+\.)?Doc\(/;
const DEPRECATED = /^(?:\w+\.)?deprecated\(/;

export type Annotation = Pick<Parameter, "type" | "doc" | "deprecated">;

/** What a field of a node says. The type is without the documentation, and keeps any other metadata. */
export function annotationOf(source: Source, node: Node, field: string): Annotation {
  const whole = node.childForFieldName(field);
  if (!whole) return {};
  const written = (part: Node): string => atMargin(source, part.startIndex, part.text);
  if (!ANNOTATED.test(whole.text)) return { type: written(whole) };
  // The grammar has a generic type for `Annotated[…]`, and a subscript for `typing.Annotated[…]`.
  const [name, ...rest] = partsOf(whole.firstNamedChild);
  const items = rest[0]?.type === "type_parameter" ? partsOf(rest[0]) : rest;
  const [doc, deprecated] = [DOC, DEPRECATED].map((call) => items.find(({ text }) => call.test(text)));
  if (!doc && !deprecated) return { type: written(whole) };
  const kept = items.filter((item) => item !== doc && item !== deprecated).map(written);
  return {
    type: kept.length > 1 ? `${name?.text}[${kept.join(", ")}]` : kept[0],
    doc: docInString(source, argumentOf(doc)),
    deprecated: deprecated && (stringIn(source, argumentOf(deprecated)) ?? ""),
  };
}

function argumentOf(item: Node | undefined): Node | undefined {
  const call = item?.type === "type" ? item.firstNamedChild : item;
  return partsOf(call?.childForFieldName("arguments"))[0];
}
