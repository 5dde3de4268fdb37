// A sample's syntax tree. The rules share it, and it is freed when they are done with its page.
import type { Node, Tree } from "@vscode/tree-sitter-wasm";
import { cached } from "../../base/lazy.js";
import { parserFor } from "../../code/symbols/grammars.js";
import type { Sample } from "../../page/samples/sample.js";

/** What stands in the tree for the `...` of `save(...)`. */
const ELIDED = "___";

/** Three dots that are neither a spread, as in `...rest`, nor Go's `args...` or `...string`. */
export const ELISION: RegExp = /…|(?<![\w)\]}[.])\.\.\.(?![\w$([{*\]])/g;
const LINE_OF_DOTS = /^[ \t]*(?:\.{3,}|…),?[ \t]*$/gm;
const GRAMMARS: Record<string, string> = { javascript: "tsx", jsx: "tsx" };

const trees = new Map<Sample, Tree | null>();

/** Offsets in it are those of the sample's statements. It may throw GrammarNeeded. */
export function treeOf(sample: Sample): Node {
  const { language, statements } = sample;
  const tree = cached(trees, sample, () => {
    // Python has three dots of its own.
    const text = language === "python" ? statements : withStandIns(withoutLinesOfDots(statements));
    return parserFor(GRAMMARS[language] ?? language).parse(text);
  });
  if (!tree) throw new Error(`the ${language} parser gave no tree`);
  return tree.rootNode;
}

export function freeTreesOf(samples: readonly Sample[]): void {
  for (const sample of samples) {
    trees.get(sample)?.delete();
    trees.delete(sample);
  }
}

export function withoutLinesOfDots(code: string): string {
  return code.replace(LINE_OF_DOTS, (line) => " ".repeat(line.length));
}

function withStandIns(code: string): string {
  return code.replace(ELISION, (dots) => ELIDED.slice(0, dots.length));
}
