// Whether code parses: as it is, or as a fragment of something larger.
import type { Node } from "@vscode/tree-sitter-wasm";
import { jsonc } from "../../../base/libraries.js";
import { type MaybeNode, withTree } from "../../../code/symbols/trees.js";

interface Language {
  /** Authors write "js" over TypeScript and JSX, so each relative gets its turn. */
  grammars: string[];
  /** What a fragment may be part of. "@" stands for the fragment. */
  frames: string[];
}

const LONGEST_FRAGMENT = 10_000;
const JAVASCRIPT_FRAMES = ["x = {@}", "x = [@]", "class A {@}", "async function* f() {@}", "x@", "let @ = x"];
const TYPESCRIPT_FRAMES = [...JAVASCRIPT_FRAMES, "interface A {@}", "type A = @"];
const FRAMES_OF_CLASSES = [
  "class A {@}",
  "class A { void f() {@} }",
  "class A { void f() {@;} }",
  "class A { void f() { x@; } }",
];
const C_FRAMES = ["void f() {@}", "void f() {@;}", "struct A {@};", "int x[] = {@};"];

const LANGUAGES: Record<string, Language> = {
  bash: { grammars: ["bash"], frames: [] },
  c: { grammars: ["c", "cpp"], frames: C_FRAMES },
  cpp: { grammars: ["cpp", "c"], frames: C_FRAMES },
  csharp: { grammars: ["c-sharp"], frames: FRAMES_OF_CLASSES },
  go: {
    grammars: ["go"],
    frames: ["func f() {@}", "type A struct {@}", "type A interface {@}", "var x = A{@}", "var x = A{@,}"],
  },
  java: { grammars: ["java"], frames: FRAMES_OF_CLASSES },
  javascript: { grammars: ["javascript", "typescript", "tsx"], frames: JAVASCRIPT_FRAMES },
  jsx: { grammars: ["javascript", "tsx"], frames: JAVASCRIPT_FRAMES },
  php: { grammars: ["php"], frames: ["<?php @;", "<?php class A {@}", "<?php $x = [@];"] },
  python: { grammars: ["python"], frames: ["x = {@}", "f(@)"] },
  ruby: { grammars: ["ruby"], frames: ["x = {@}"] },
  rust: { grammars: ["rust"], frames: ["fn f() {@}", "struct A {@}", "enum A {@}", "fn f() { match x {@} }"] },
  tsx: { grammars: ["tsx", "typescript"], frames: TYPESCRIPT_FRAMES },
  typescript: { grammars: ["typescript", "tsx"], frames: TYPESCRIPT_FRAMES },
};

export function isJson(language: string): boolean {
  return language === "json" || language === "jsonc";
}

export const PARSED_LANGUAGES: readonly string[] = ["json", "jsonc", ...Object.keys(LANGUAGES)];

/** It may throw GrammarNeeded. */
export function parses(code: string, language: string): boolean {
  if (isJson(language)) return parsesAsJson(code, language === "jsonc");
  const { grammars = [], frames = [] } = LANGUAGES[language] ?? {};
  // Without its opening tag, PHP is all text, and text always parses.
  const bare = language === "php" && !code.includes("<?") ? `<?php ${code}` : code;
  const fitting = code.length > LONGEST_FRAGMENT ? [] : frames;
  const texts = [bare, ...fitting.map((frame) => frame.replace("@", () => `\n${code}\n`))];
  return grammars.some((grammar) => texts.some((text) => errorLineIn(text, grammar) === undefined));
}

/** Where the parser first stumbles, counted from 0. */
export function firstErrorLine(code: string, language: string): number {
  if (!isJson(language)) return errorLineIn(code, LANGUAGES[language]?.grammars[0] ?? "") ?? 0;
  return code.slice(0, jsonErrorOffsets(code, false)[0] ?? 0).split("\n").length - 1;
}

function errorLineIn(text: string, grammar: string): number | undefined {
  return withTree(grammar, text, (root) => {
    if (!root.hasError) return grammar === "go" ? lineWithoutLastComma(root) : undefined;
    let node = root;
    for (let inner: MaybeNode = root; inner; inner = node.children.find((one) => one?.hasError)) node = inner;
    return node.endPosition.row;
  });
}

/** Go's compiler refuses a list whose last item ends its line without a comma. The grammar lets that pass. */
function lineWithoutLastComma(root: Node): number | undefined {
  for (const list of root.descendantsOfType(["literal_value", "argument_list"])) {
    const [last, closer] = list?.children.filter((child) => child?.type !== "comment").slice(-2) ?? [];
    if (last?.isNamed && closer && closer.startPosition.row > last.endPosition.row) return last.endPosition.row;
  }
  return undefined;
}

/** Comments are allowed. So are members without their braces, and several documents below each other. */
function parsesAsJson(code: string, allowsLastComma: boolean): boolean {
  const inner = code.replace(/,(\s*)$/, "$1");
  const documents = inner.replace(
    /^([}\]]|[{[].*[}\]])(?=[ \t]*(?:\/\/.*)?\n(?:[ \t]*(?:\/\/.*)?\n){0,20}[{[])/gm,
    "$1,",
  );
  return [code, `{${inner}\n}`, `[${documents}\n]`].some((text) => !jsonErrorOffsets(text, allowsLastComma).length);
}

function jsonErrorOffsets(text: string, allowTrailingComma: boolean): number[] {
  const offsets: number[] = [];
  try {
    jsonc().visit(text, { onError: (_, offset) => offsets.push(offset) }, { allowTrailingComma });
  } catch (thrown) {
    // The parser recurses, and so overflows on a few thousand brackets.
    if (!(thrown instanceof RangeError)) throw thrown;
    offsets.push(0);
  }
  return offsets;
}
