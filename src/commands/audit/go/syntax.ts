// The imports of a Go sample, and the names that it takes from packages. Most samples are fragments, so this goes by
// the leaves of the tree, which a mistake around them does not change.
import type { Node, Point } from "@vscode/tree-sitter-wasm";
import { oncePer } from "../../../base/lazy.js";
import type { GoImport } from "../../../code/packages/go/read.js";
import { childText, descendantsOf } from "../../../code/symbols/trees.js";
import type { Sample } from "../../../page/samples/sample.js";
import { treeOf } from "../trees.js";

export type PlacedImport = GoImport & { at: Point };

export interface GoSample {
  imports: PlacedImport[];
  /** Each `qualifier.Name` that starts a chain. */
  uses: { qualifier: string; name: string; at: Point }[];
  /** The words that stand with no dot on either side, as a variable does where it is declared or passed. */
  bareWords: Set<string>;
}

export const goSampleOf: (sample: Sample) => GoSample = oncePer((sample: Sample) => {
  const root = treeOf(sample);
  const code = sample.statements;
  const read: GoSample = { imports: importsIn(root), uses: [], bareWords: new Set() };
  const clauses = descendantsOf(root, "import_declaration", "package_clause");
  const words = descendantsOf(root, "identifier", "field_identifier", "package_identifier", "type_identifier");
  for (const [index, { text, startIndex, endIndex }] of words.entries()) {
    const isInChain = code[startIndex - 1] === "." && code[startIndex - 2] !== ".";
    if (isInChain || clauses.some((one) => one.startIndex <= startIndex && startIndex < one.endIndex)) continue;
    const next = words[index + 1];
    if (code[endIndex] !== ".") read.bareWords.add(text);
    else if (next?.startIndex === endIndex + 1)
      read.uses.push({ qualifier: text, name: next.text, at: next.startPosition });
  }
  return read;
});

function importsIn(root: Node): PlacedImport[] {
  return descendantsOf(root, "import_spec").flatMap((spec) => {
    const path = spec.childForFieldName("path");
    return path ? { path: path.text.slice(1, -1), as: childText(spec, "name"), at: path.startPosition } : [];
  });
}
