// Loads tree-sitter and its grammars, each only when a page asks for a symbol in that language.
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Parser } from "@vscode/tree-sitter-wasm";
import { cached, lazy, once } from "../../base/lazy.js";
import { zlib } from "../../base/libraries.js";
import { PACKAGE_FOLDER } from "../../base/paths.js";

/** What compile/grammars.ts has copied. */
const FOLDER = path.join(PACKAGE_FOLDER, "lib/grammars");

const treeSitter = lazy<typeof import("@vscode/tree-sitter-wasm")>(path.join(FOLDER, "tree-sitter.cjs"));
const started = once(() => treeSitter().Parser.init());
const loading = new Map<string, Promise<void>>();
const parsers = new Map<string, Parser>();

/** Rendering is synchronous and loading is not: whoever catches this loads the grammar and renders again. */
export class GrammarNeeded extends Error {
  constructor(readonly grammar: string) {
    super(`the ${grammar} grammar is not loaded`);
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
  const packed = readFileSync(path.join(FOLDER, `tree-sitter-${grammar}.wasm.gz`));
  const language = await Language.load(zlib().gunzipSync(packed));
  parsers.set(grammar, new Parser().setLanguage(language));
}
