// The head of a Python function or class: its decorators and its parameters.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../../base/source.js";
import { ownValue } from "../../../base/values.js";
import { atMargin, childText, partsOf } from "../../symbols/trees.js";
import type { Declaration, Parameter, Signature } from "../declarations.js";
import { annotationOf } from "./annotated.js";
import { stringIn } from "./strings.js";

export interface Decorator {
  text: string;
  /** What it calls, by the name that it was imported from: "functools.cache". */
  callee: string;
  /** Its first argument, if that is a string. */
  message: string | undefined;
}

const LABELS: Record<string, string[]> = {
  property: ["property"],
  staticmethod: ["staticmethod"],
  classmethod: ["classmethod"],
  "abc.abstractmethod": ["abstract"],
  "functools.cache": ["cached"],
  "functools.lru_cache": ["cached"],
  "functools.cached_property": ["cached", "property"],
  "cached_property.cached_property": ["cached", "property"],
  "dataclasses.dataclass": ["dataclass"],
};

export function decoratorOf(source: Source, node: Node, fullName: (written: string) => string): Decorator {
  const [expression = node] = partsOf(node);
  const [first] = partsOf(expression.childForFieldName("arguments"));
  const callee = fullName(childText(expression, "function") ?? expression.text);
  return { text: atMargin(source, node.startIndex, expression.text), callee, message: stringIn(source, first) };
}

/** What a declaration's decorators say of it. */
export function saidBy(decorators: readonly Decorator[]): Pick<Declaration, "decorators" | "labels" | "deprecated"> {
  const deprecation = decorators.find(({ callee }) => callee.split(".").at(-1) === "deprecated");
  return {
    decorators: decorators.map(({ text }) => text),
    labels: decorators.flatMap(({ callee }) => ownValue(LABELS, callee) ?? []),
    deprecated: deprecation && (deprecation.message ?? ""),
  };
}

export function isOverload({ callee }: Decorator): boolean {
  return callee === "typing.overload" || callee === "typing_extensions.overload";
}

/** An annotation or a value. */
export function expressionOf(source: Source, node: Node, field: string): string | undefined {
  const child = node.childForFieldName(field);
  return child ? atMargin(source, child.startIndex, child.text) : undefined;
}

export function signatureOf(source: Source, definition: Node): Signature {
  const parameters: Parameter[] = [];
  let plain: Parameter["kind"] = "either";
  for (const node of partsOf(definition.childForFieldName("parameters"))) {
    const written = node.type === "typed_parameter" ? node.firstNamedChild : (node.childForFieldName("name") ?? node);
    const [, stars = "", name = ""] = /^(\**)\s*(.*)/s.exec(written?.text ?? "") ?? [];
    if (name === "/") for (const parameter of parameters) parameter.kind = "positional";
    else if (name) {
      const kind = stars === "**" ? "keywords" : stars ? "rest" : plain;
      const annotation = annotationOf(source, node, "type");
      parameters.push({ name, kind, ...annotation, default: expressionOf(source, node, "value") });
    }
    if (stars) plain = "keyword";
  }
  const { type: returns, doc: returnsDoc } = annotationOf(source, definition, "return_type");
  return { typeParameters: childText(definition, "type_parameters"), parameters, returns, returnsDoc };
}
