// Parses a whole file and lists its declarations, by the rules of languages.ts.
import type { Node } from "@vscode/tree-sitter-wasm";
import { isBlank } from "../snippets/lines.js";
import { type Declaration, type Extent, normaliseName, type Outline } from "./declaration.js";
import { extentOf, lineNumbers, type Preamble, type Surroundings } from "./extent.js";
import type { TreeLanguage } from "./languages.js";
import { descendantsOf, withTree } from "./trees.js";

const COMMENTS = ["comment", "line_comment", "block_comment"];
// These speak of the file, not of what follows them.
const NOT_DOCUMENTATION = /^(?:#!|\/\/!|\/\*!|\/\/go:build|\/\/\/ <reference|# frozen_string_literal|# -\*-)/;
// What may follow a comment or an attribute on its line: nothing, a comment, or a decorator.
const NO_CODE = /^\s*(?:$|\/\/|#|\/\*|@\w+(?:\(.*\))?\s*$)/;
// A quote counts, because a string that is not closed may hide a brace.
const BRACE_OR_QUOTE = /[{}"'`]/;

/** `text` is what gets parsed. It is `lines`, of which some may have been emptied. */
export function outlineFromTree(
  text: string,
  lines: readonly string[],
  language: TreeLanguage,
  conditionals?: Surroundings["conditionals"],
): Outline {
  return withTree(language.grammar, text, (root) => {
    const surroundings = { lines, preambles: preamblesIn(root, lines, language), conditionals };
    const found = collect(root, surroundings, language);
    const declarations = language.joinsNamesakes ? joinNamesakes(found, lines) : found;
    return { declarations, unread: unreadWords(root) };
  });
}

/** The words that the grammar could make no part of anything. */
function unreadWords(root: Node): Outline["unread"] {
  const errors = root.hasError ? descendantsOf(root, "ERROR") : [];
  const words = errors.flatMap((error) => error.namedChildren).filter((node): node is Node => node?.childCount === 0);
  return new Map(words.map((word) => [word.text, word.startPosition.row + 1]));
}

function collect(root: Node, surroundings: Surroundings, language: TreeLanguage): Declaration[] {
  const { declarations, variables, functions, wrappers = [] } = language;
  const heredocEnds = heredocEndsIn(root, language);
  const fileOwner = language.fileOwner?.(root);
  const found: Declaration[] = [];
  const enclosing: { end: number; prefix: string; isLocal: boolean }[] = [];
  for (const node of descendantsOf(root, ...Object.keys({ ...declarations, ...variables }), ...functions)) {
    while ((enclosing.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= node.startIndex) enclosing.pop();
    const { prefix = "", isLocal = false } = enclosing.at(-1) ?? {};
    const namer = (isLocal ? undefined : variables[node.type]) ?? declarations[node.type];
    const names = (namer?.(node) ?? []).flatMap((name) => (name && name !== "," ? [normaliseName(name)] : []));
    let whole = node;
    while (names.length && whole.parent && wrappers.includes(whole.parent.type)) whole = whole.parent;
    for (const name of names) {
      const parts = [fileOwner, prefix.slice(0, -1), language.optionalOwner?.(node), name];
      const last = lastLine(whole);
      const extent = extentOf(whole.startPosition.row + 1, heredocEnds.get(last) ?? last, surroundings);
      found.push({
        name: prefix + name,
        fullName: normaliseName(parts.filter(Boolean).join(".")),
        line: nameLine(node),
        parameters: node.childForFieldName("parameters")?.text.replace(/\s+/g, " ") ?? "",
        ...withDocstring(extent, language.docstring?.(node), surroundings.lines),
        isForward: language.isForward?.(node) ?? false,
        isDoubtful: mayEndElsewhere(whole),
      });
    }
    const scope = language.scopeName?.(node) ?? names[0];
    enclosing.push({
      end: node.endIndex,
      prefix: scope ? `${prefix}${scope}.` : prefix,
      isLocal: isLocal || functions.includes(node.type),
    });
  }
  return found;
}

/** A grammar also stumbles over syntax that is newer than it is. That moves no line unless it takes a brace along. */
function mayEndElsewhere(declaration: Node): boolean {
  const waiting = declaration.hasError ? [{ node: declaration, isInBraces: false }] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, isInBraces } = next;
    if (node.isMissing && !node.isNamed && (!isInBraces || node.type === "}")) return true;
    if (node.isError && (!isInBraces || BRACE_OR_QUOTE.test(node.text))) return true;
    const holdsBraces = isInBraces || node.lastChild?.type === "}";
    for (const child of node.children) if (child?.hasError) waiting.push({ node: child, isInBraces: holdsBraces });
  }
  return false;
}

function nameLine(node: Node): number {
  const name = node.childForFieldName("name") ?? node.childForFieldName("type");
  const declarator = name ? undefined : node.descendantsOfType("variable_declarator")[0];
  return (name ?? declarator ?? node).startPosition.row + 1;
}

function lastLine({ startPosition, endPosition }: Node): number {
  return endPosition.column === 0 && endPosition.row > startPosition.row ? endPosition.row : endPosition.row + 1;
}

function opensItsLine({ startPosition }: Node, lines: readonly string[]): boolean {
  return isBlank((lines[startPosition.row] ?? "").slice(0, startPosition.column));
}

function closesItsLine({ endPosition }: Node, lines: readonly string[]): boolean {
  return endPosition.column === 0 || NO_CODE.test((lines[endPosition.row] ?? "").slice(endPosition.column));
}

function preamblesIn(root: Node, lines: readonly string[], language: TreeLanguage): Map<number, Preamble> {
  const preambles = new Map<number, Preamble>();
  for (const node of descendantsOf(root, ...COMMENTS, ...(language.attributes ?? []))) {
    const { text, startPosition } = node;
    if (!opensItsLine(node, lines) || !closesItsLine(node, lines) || NOT_DOCUMENTATION.test(text)) continue;
    const isComment = COMMENTS.includes(node.type);
    const first = startPosition.row + 1;
    const columnInBlock = language.hasIndentedBlocks ? startPosition.column : undefined;
    let last = lastLine(node);
    preambles.set(last, { first, last, isComment, columnInBlock });
    // The compiler gives an attribute or a "///" comment to the next declaration, even across certain lines.
    const gap = isComment ? /^\/\/\/(?!\/)/.test(text) && language.gapAfterDoc : /^\s*$/;
    if (!gap) continue;
    while (last < lines.length && gap.test(lines[last] ?? "")) last++;
    preambles.set(last, { first, last, isComment, columnInBlock });
  }
  return preambles;
}

/** For each line that starts a heredoc, the line on which that ends. The grammar keeps the text outside the statement. */
function heredocEndsIn(root: Node, { heredoc }: TreeLanguage): Map<number, number> {
  if (!heredoc) return new Map();
  const ends = descendantsOf(root, heredoc.end);
  const starts = descendantsOf(root, heredoc.start);
  return new Map(starts.map((start, index) => [start.startPosition.row + 1, lastLine(ends[index] ?? start)]));
}

function withDocstring(extent: Extent, docstring: Node | undefined, lines: readonly string[]): Extent {
  if (!docstring || !opensItsLine(docstring, lines)) return extent;
  const ofDocstring = lineNumbers(docstring.startPosition.row + 1, lastLine(docstring));
  return { ...extent, docLines: extent.docLines.concat(ofDocstring) };
}

function joinNamesakes(declarations: Declaration[], lines: readonly string[]): Declaration[] {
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
