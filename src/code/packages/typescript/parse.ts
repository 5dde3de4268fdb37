// Parses TypeScript and JavaScript with a grammar that is older than the language.
import type { Node } from "@vscode/tree-sitter-wasm";
import { partsOf, withTree } from "../../symbols/trees.js";

/** What the grammar lacks, with a stand-in of the same length, so that every offset stays true. */
const STAND_INS: readonly [RegExp, (found: string) => string][] = [
  [/(?<=\bexport )type(?= \*)/g, blank], // export type * from
  [/(?<=[<,]\s{0,12})(?:in out|in|out)(?= [A-Z]\w{0,80}(?:[,>\n]| extends | =))/g, blank], // <in out T>
  // A call signature on the line after another, with no semicolon: the grammar takes its <T> for type arguments.
  [/[ \t](?=<[A-Z\n])(?<=[\w\])>}]\n(?:[ \t]{0,40}(?:\/?\*.{0,200})?\n){0,80}[ \t]{1,40})/g, () => ";"],
];

function blank(found: string): string {
  return " ".repeat(found.length);
}

export function isJsxFile(file: string): boolean {
  return /\.(?:tsx|jsx|[cm]?js)$/.test(file);
}

/** Gives `read` the tree of the text as it is or, if that has errors, of the text with stand-ins. */
export function withScriptTree<T>(text: string, isJsx: boolean, read: (root: Node) => T): T {
  const grammar = isJsx ? "tsx" : "typescript";
  const patched = (): string => STAND_INS.reduce((result, [pattern, by]) => result.replace(pattern, by), text);
  return withTree(grammar, text, (root) => {
    const other = root.hasError && !isJsx ? patched() : text;
    return other === text ? read(root) : withTree(grammar, other, read);
  });
}

/** An error deep in a body hides no export. One that does leaves an `export` that starts no statement. */
export function mayHideExports(root: Node, text: string): boolean {
  if (!root.hasError) return false;
  const statements = partsOf(root);
  const isDamaged = (node: Node): boolean =>
    node.isError || (node.type === "export_statement" && node.hasError && !node.childForFieldName("declaration"));
  if (root.isError || statements.some(isDamaged)) return true;
  const starts = new Set(statements.flatMap(({ children }) => children.map((child) => child?.startIndex)));
  return [...text.matchAll(/^export\b/gm)].some(({ index }) => !starts.has(index));
}
