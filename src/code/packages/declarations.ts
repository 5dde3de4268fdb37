// What a source file declares, as plain data. Pages share it, so nobody changes it once its file is read.
import type { Node } from "@vscode/tree-sitter-wasm";
import type { Source } from "../../base/source.js";
import type { Doc } from "./doc-lines.js";

/** A part of a file, by offsets into its text. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/**
 * "module" is a Go package too, and "class" is only what the language calls so. "type" is an alias, or any Go type
 * but a struct or an interface. "attribute" is a field, a property or a member of an enum.
 */
export type Kind =
  | "module"
  | "namespace"
  | "class"
  | "interface"
  | "struct"
  | "enum"
  | "type"
  | "function"
  | "method"
  | "constant"
  | "variable"
  | "attribute";

/** Types and values are the source's text throughout. */
export interface Parameter {
  /** Without "*" or "...". A pattern such as `{ a, b }` is its own name, and Go's unnamed parameters have "". */
  name: string;
  /** "positional" is by position only, as is every plain parameter outside Python. "keywords" is `**name`. */
  kind: "positional" | "either" | "keyword" | "rest" | "keywords";
  type?: string | undefined;
  default?: string | undefined;
  /** TypeScript's `name?`. */
  isOptional?: boolean;
  /** What `Annotated[T, Doc("…")]` says, or the docstring of the dataclass's field that it stands for. */
  doc?: Doc | undefined;
  /** The reason in `Annotated[T, deprecated("…")]`. */
  deprecated?: string | undefined;
}

export interface Signature {
  /** With their brackets: "<T extends Job>" or "[T any]". */
  typeParameters?: string | undefined;
  /** Python's `self` and `cls` included. */
  parameters: Parameter[];
  returns?: string | undefined;
  /** Go: `returns`, one by one. */
  results?: Parameter[];
  /** What `Annotated[T, Doc("…")]` says of the result. */
  returnsDoc?: Doc | undefined;
  /** An overload may have a comment of its own, and in Python a decorator that deprecates it alone. */
  doc?: Doc | undefined;
  deprecated?: string | undefined;
  /** TypeScript: a member that has no name, as it is written. */
  text?: string;
}

/** A Go `const ( … )` or `var ( … )`, or one line that declares several names. They share this object. */
export interface Group {
  doc: Doc | undefined;
  /** As go/doc shows it, without the lines that are not exported. */
  text: string;
  span: Span;
}

export interface Declaration {
  kind: Kind;
  name: string;
  /** All of it, with its decorators but without a comment above it. A folder, or an implied `__init__`, has none. */
  span: Span | undefined;
  /** Where there are overloads, the one that speaks for all that have none of their own. */
  doc: Doc | undefined;
  /**
   * Keywords and what decorators say: "async", "static", "readonly", "optional", "abstract", "protected", "private",
   * "internal", "property", "writable", "cached", "classmethod", "staticmethod", "dataclass",
   * "instance-attribute", "embedded", "alias". "internal" is whatever a comment holds back.
   */
  labels: string[];
  /** What it declares itself, in the source's order. Ask `Packages.members` for all that it offers. */
  members: Declaration[];
  /** The name is bound more than once, as in the branches of an `if` or for two systems, so another may be what runs. */
  hasRivals?: boolean;
  /** Python binds it in passing, as it does a loop's variable. */
  isIncidental?: boolean;
  /** Without the "@". */
  decorators?: string[];
  /** The reason that a decorator gives, or "". A tag or a paragraph in `doc` is for whoever reads that. */
  deprecated?: string | undefined;
  /** Of a function or a method. Where TypeScript has overloads, this is the first: callers never see the last. */
  signature?: Signature | undefined;
  /** Of a function, or the call, construct and index signatures of a type. */
  overloads?: Signature[];
  /** Of a class, an interface or a type. */
  typeParameters?: string | undefined;
  /** What it extends or embeds: "Base", "Generic[T]". */
  bases?: string[];
  implements?: string[];
  /** Python's `metaclass=Meta` and the like, as written. */
  keywords?: string[];
  /** The annotation of a value, or what a "type" stands for. */
  type?: string | undefined;
  value?: string | undefined;
  /** Go and TypeScript: the declaration as a reference shows it, without a function's body or what is not exported. */
  text?: string;
  /** Further declarations of the same name: the type that goes with a constant, or Go's for another system. */
  merged?: Declaration[];
  /** Go: a method's receiver, as in "p *Point". */
  receiver?: string;
  /** Go: the constraint of its file, as in "linux && !arm", unless it is declared alike in several. */
  builtFor?: string | undefined;
  group?: Group;
  /** Go: the type under which go/doc lists this constructor, constant or variable. */
  belongsTo?: string | undefined;
}

/** An Example function of a Go package's tests. */
export interface Example {
  /** "ExamplePoint_Dist_far" */
  name: string;
  /** "far", or "". */
  suffix: string;
  doc: Doc | undefined;
  /** The function's body, dedented and without the comment that gives its output. */
  code: Doc;
  output: string | undefined;
  span: Span;
}

export function spanOf(source: Source, node: Node): Span {
  return { source, start: node.startIndex, end: node.endIndex };
}

/** One that has no labels and no members yet. */
export function declared(kind: Kind, name: string, span: Span | undefined, doc?: Doc): Declaration {
  return { kind, name, span, doc, labels: [], members: [] };
}

/** Whether a keyword or a comment keeps it from readers. */
export function isHidden({ labels }: Pick<Declaration, "labels">): boolean {
  return labels.includes("private") || labels.includes("internal");
}
