// Loads tree-sitter and its grammars, each only when a page asks for a symbol in that language.
import path from "node:path";
import type { Parser } from "@vscode/tree-sitter-wasm";
import { cached, lazy, once, require } from "../../base/lazy.js";
import { PACKAGE_FOLDER } from "../../base/paths.js";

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
  // compile/grammars.ts copies the one for C.
  const file =
    grammar === "c"
      ? path.join(PACKAGE_FOLDER, "lib/grammars/tree-sitter-c.wasm")
      : require.resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`);
  const language = await Language.load(file);
  parsers.set(grammar, new Parser().setLanguage(language));
}
