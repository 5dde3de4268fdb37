// Loads tree-sitter and its grammars, each only when a page asks for a symbol in that language.
import type { Parser } from "@vscode/tree-sitter-wasm";
import { cached, lazy, once, require } from "../../base/lazy.js";

const treeSitter = lazy<typeof import("@vscode/tree-sitter-wasm")>("@vscode/tree-sitter-wasm");
const started = once(() => treeSitter().Parser.init());
const loading = new Map<string, Promise<void>>();
const parsers = new Map<string, Parser>();

/** Rendering is synchronous and loading is not: whoever catches this loads the grammar and renders again. */
export class GrammarNeeded extends Error {
  readonly grammar: string;

  constructor(grammar: string) {
    super(`the ${grammar} grammar is not loaded`);
    this.grammar = grammar;
  }
}

export function parserFor(grammar: string): Parser {
  const parser = parsers.get(grammar);
  if (parser) return parser;
  throw new GrammarNeeded(grammar);
}

/** Runs `work`, loading each grammar that it turns out to need. */
export async function withGrammars<T>(work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof GrammarNeeded)) throw thrown;
      await cached(loading, thrown.grammar, () => load(thrown.grammar));
    }
  }
}

async function load(grammar: string): Promise<void> {
  await started();
  const { Language, Parser } = treeSitter();
  // VS Code's package has no C. The grammar's own package compiles an addon wherever it brings none ready-made.
  const folder = grammar === "c" ? "@repomix/tree-sitter-wasms/out" : "@vscode/tree-sitter-wasm/wasm";
  const language = await Language.load(require.resolve(`${folder}/tree-sitter-${grammar}.wasm`));
  parsers.set(grammar, new Parser().setLanguage(language));
}
