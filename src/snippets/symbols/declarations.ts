// Parses a file and lists its declarations, with the lines that each one covers.
import type { Node } from "@vscode/tree-sitter-wasm";
import { isBlank, type Snippet } from "../lines.js";
import { parserFor } from "./grammars.js";
import type { Language } from "./languages.js";

export interface Declaration {
  /** With its owners: "Outer.Inner.method". */
  name: string;
  /** What tells it from a namesake: "(int a, int b)". */
  parameters: string;
  /** Lines, counted from 1. Comments and attributes above it are included. */
  first: number;
  last: number;
  docLines: number[];
  isForward: boolean;
  /** Whether the parser met something in it that it did not understand. */
  isDoubtful: boolean;
}

const COMMENTS = ["comment", "line_comment", "block_comment"];
// These speak of the file, not of what follows them.
const NOT_DOCUMENTATION = /^(?:#!|\/\/!|\/\*!|\/\/go:build|\/\/\/ <reference|# frozen_string_literal|# -\*-)/;

export function normaliseName(name: string): string {
  return name.replace(/::|#(?=[a-z_])(?<=\w#)/gi, ".");
}

export function declarationsIn(snippet: Snippet, language: Language): Declaration[] {
  const tree = parserFor(language.grammar).parse(snippet.text);
  if (!tree) return [];
  try {
    const found = collect(tree.rootNode, snippet, language);
    return language.joinsNamesakes ? joinNamesakes(found, snippet) : found;
  } finally {
    tree.delete();
  }
}

function collect(root: Node, snippet: Snippet, language: Language): Declaration[] {
  const { declarations, variables, functions, wrappers = [] } = language;
  const ofTypes = (types: string[]): Node[] => root.descendantsOfType(types).filter((node) => node !== null);
  const preambles = new Map<number, Node>();
  for (const node of ofTypes([...COMMENTS, ...(language.attributes ?? [])])) {
    if (opensItsLine(node, snippet) && !NOT_DOCUMENTATION.test(node.text)) preambles.set(lastLine(node), node);
  }

  const found: Declaration[] = [];
  const enclosing: { end: number; prefix: string; isLocal: boolean }[] = [];
  for (const node of ofTypes([...Object.keys(declarations), ...Object.keys(variables), ...functions])) {
    while ((enclosing.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= node.startIndex) enclosing.pop();
    const { prefix = "", isLocal = false } = enclosing.at(-1) ?? {};
    const namer = (isLocal ? undefined : variables[node.type]) ?? declarations[node.type];
    const names = (namer?.(node) ?? []).flatMap((name) => (name && name !== "," ? [normaliseName(name)] : []));
    let whole = node;
    while (names.length && whole.parent && wrappers.includes(whole.parent.type)) whole = whole.parent;
    for (const name of names) {
      const declaration: Declaration = {
        name: prefix + name,
        parameters: parametersOf(node),
        ...extentOf(whole, language.docstring?.(node), preambles, snippet),
        isForward: language.isForward?.(node) ?? false,
        isDoubtful: whole.hasError,
      };
      found.push(declaration);
    }
    // In `typedef struct node {…} node`, the struct is no member of the typedef.
    const scope = node.type === "type_definition" ? undefined : (language.scopeName?.(node) ?? names[0]);
    enclosing.push({
      end: node.endIndex,
      prefix: scope ? `${prefix}${scope}.` : prefix,
      isLocal: isLocal || functions.includes(node.type),
    });
  }
  return found;
}

function lastLine({ startPosition, endPosition }: Node): number {
  return endPosition.column === 0 && endPosition.row > startPosition.row ? endPosition.row : endPosition.row + 1;
}

function opensItsLine({ startPosition }: Node, { lines }: Snippet): boolean {
  return isBlank((lines[startPosition.row] ?? "").slice(0, startPosition.column));
}

function closesItsLine(node: Node, { lines }: Snippet): boolean {
  return (
    node.endPosition.column === 0 ||
    /^\s*(?:$|\/\/|#|\/\*|@\w+(?:\(.*\))?\s*$)/.test((lines[node.endPosition.row] ?? "").slice(node.endPosition.column))
  );
}

function linesOf(node: Node): number[] {
  return Array.from(
    { length: lastLine(node) - node.startPosition.row },
    (_, index) => node.startPosition.row + index + 1,
  );
}

function extentOf(
  whole: Node,
  docstring: Node | undefined,
  preambles: Map<number, Node>,
  snippet: Snippet,
): Pick<Declaration, "first" | "last" | "docLines"> {
  const docLines = docstring && opensItsLine(docstring, snippet) ? linesOf(docstring) : [];
  let first = whole.startPosition.row + 1;
  for (let above = preambles.get(first - 1); above && closesItsLine(above, snippet); above = preambles.get(first - 1)) {
    if (COMMENTS.includes(above.type)) for (const line of linesOf(above)) docLines.push(line);
    first = above.startPosition.row + 1;
  }
  return { first, last: lastLine(whole), docLines };
}

function parametersOf(node: Node): string {
  let list = node.childForFieldName("parameters");
  for (
    let inner = node.childForFieldName("declarator");
    inner && !list;
    inner = inner.childForFieldName("declarator")
  ) {
    list = inner.childForFieldName("parameters");
  }
  return list?.text.replace(/\s+/g, " ") ?? "";
}

function joinNamesakes(declarations: Declaration[], { lines }: Snippet): Declaration[] {
  const latest = new Map<string, Declaration>();
  return declarations.filter((declaration) => {
    const before = latest.get(declaration.name);
    if (!before || !lines.slice(before.last, declaration.first - 1).every(isBlank)) {
      latest.set(declaration.name, declaration);
      return true;
    }
    before.last = Math.max(before.last, declaration.last);
    before.docLines = before.docLines.concat(declaration.docLines);
    return false;
  });
}
