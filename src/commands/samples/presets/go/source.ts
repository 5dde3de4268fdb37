// Makes a whole Go program of a fence, which may be one already, or Example and Test functions, or only statements.
import type { Node } from "@vscode/tree-sitter-wasm";
import { splitLines } from "../../../../base/text.js";
import { likelyName } from "../../../../code/packages/go/resolver.js";
import { withGrammars } from "../../../../code/symbols/grammars.js";
import { childText, descendantsOf, partsOf, withTree } from "../../../../code/symbols/trees.js";
import type { FenceProgram } from "../../fence-program.js";
import { markOf, type OutputComment, outputComments } from "./output.js";

export interface GoSource {
  comments: OutputComment[];
  /** The names before a dot, which may be packages that it has not imported. A whole file has none. */
  qualifiers: string[];
  withImports(paths: readonly string[]): string;
}

export type GoProgram = FenceProgram & { source: GoSource };

/** What stands at the top level of the fence, with the comments above it. Lines count from 0. */
interface Chunk {
  start: number;
  end: number;
  type: string;
}

const FUNCTIONS = ["function_declaration", "method_declaration"];
const DECLARATIONS = ["var_declaration", "const_declaration"];
const EXAMPLE = /^Example(?!\p{Ll})\w*\(\)$/u;
const TEST = /^Test(?!\p{Ll})\w*\(\w* ?\*\w+\.T\)$/u;

export function readGo(code: string): Promise<GoSource> {
  return withGrammars(() => withTree("go", code, (root) => sourceOf(root, splitLines(code))));
}

function sourceOf(root: Node, lines: string[]): GoSource {
  const comments = outputComments(root, lines);
  const functions = partsOf(root).filter(({ type }) => type === "function_declaration");
  const [ownMain, examples, tests] = [/^main\(\)$/, EXAMPLE, TEST].map((pattern) =>
    functions.filter((node) => pattern.test(`${nameOf(node)}${childText(node, "parameters")}`)),
  ) as [Node[], Node[], Node[]];
  for (const [index, { start, before }] of comments.slice(0, -1).entries()) {
    const print = `ssg_os.Stdout.WriteString(${JSON.stringify(markOf(index))})`;
    lines[start] = `${before};${print};${lines[start]?.slice(before.length)}`;
  }
  // Ours calls it, and then the tests.
  for (const { startPosition } of tests.length ? ownMain : []) {
    lines[startPosition.row] = lines[startPosition.row]?.replace("main", "ssg_main") ?? "";
  }

  const chunks = chunksOf(root, lines.length);
  const lastFunction = chunks.findLastIndex(({ type }) => FUNCTIONS.includes(type));
  const isTopLevel = ({ type }: Chunk, index: number): boolean =>
    ownMain.length + examples.length > 0 ||
    [...FUNCTIONS, "type_declaration", "import_declaration"].includes(type) ||
    (DECLARATIONS.includes(type) && index < lastFunction);
  const code = (isWanted: (chunk: Chunk, index: number) => boolean): string =>
    chunks
      .filter((chunk, index) => chunk.type !== "package_clause" && isWanted(chunk, index))
      .map(({ start, end }) => `//line sample.go:${start + 1}\n${lines.slice(start, end).join("\n")}\n`)
      .join("");
  const isImport = ({ type }: Chunk): boolean => type === "import_declaration";
  const calls = ownMain.length ? ["ssg_main"] : shownExamples(examples, comments).map(nameOf);
  const body = [code((chunk, index) => !isTopLevel(chunk, index)), ...calls.map((name) => `${name}()`), runOf(tests)];
  const main = ownMain.length && !tests.length ? "" : `func main() {\n${body.join("\n")}}\n`;
  const rest = code(isImport) + code((chunk, index) => isTopLevel(chunk, index) && !isImport(chunk)) + main;
  const own = [...(comments.length > 1 || tests.length ? ["os"] : []), ...(tests.length ? ["testing"] : [])];
  return {
    comments,
    qualifiers: chunks.some(({ type }) => type === "package_clause") ? [] : unimported(root),
    withImports(paths) {
      const added = [...paths.map((path) => JSON.stringify(path)), ...own.map((name) => `ssg_${name} "${name}"`)];
      return `package main\n${added.map((one) => `import ${one}\n`).join("")}${rest}`;
    },
  };
}

function nameOf(node: Node): string {
  return childText(node, "name") ?? "";
}

/** As under `go test`, an example with no output comment is only compiled, unless that leaves nothing to run. */
function shownExamples(examples: Node[], comments: readonly OutputComment[]): Node[] {
  const shown = examples.filter(({ startPosition, endPosition }) =>
    comments.some(({ start }) => start >= startPosition.row && start <= endPosition.row),
  );
  return shown.length ? shown : examples;
}

/** The tests' report is no part of the fence's output. */
function runOf(tests: readonly Node[]): string {
  if (!tests.length) return "";
  const list = tests.map(nameOf).map((name) => `{Name: "${name}", F: ${name}}`);
  const all = "func(string, string) (bool, error) { return true, nil }";
  return `ssg_os.Stdout = ssg_os.Stderr\nssg_testing.Main(${all}, []ssg_testing.InternalTest{${list.join()}}, nil, nil)\n`;
}

/** They cover every line. Statements that share a line are one chunk. */
function chunksOf(root: Node, lineCount: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (const { type, startPosition, endPosition } of partsOf(root)) {
    const last = chunks.at(-1);
    const end = endPosition.row + (endPosition.column ? 1 : 0);
    if (last && startPosition.row < last.end) last.end = end;
    else chunks.push({ start: last?.end ?? 0, end, type });
  }
  return [...chunks, { start: chunks.at(-1)?.end ?? 0, end: lineCount, type: "comment" }];
}

function unimported(root: Node): string[] {
  const imported = descendantsOf(root, "import_spec").map(
    (spec) => childText(spec, "name") ?? likelyName(childText(spec, "path")?.slice(1, -1) ?? ""),
  );
  const used = descendantsOf(root, "selector_expression", "qualified_type").flatMap(({ firstChild, lastChild }) =>
    firstChild?.type.endsWith("identifier") && /^\p{Lu}/u.test(lastChild?.text ?? "") ? firstChild.text : [],
  );
  return [...new Set(used)].filter((name) => !imported.includes(name));
}
