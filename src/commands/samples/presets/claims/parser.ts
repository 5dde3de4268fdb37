// Parses a sample as its author means it: as lines typed at a prompt, in JavaScript or TypeScript.
import type * as Ast from "acorn";
import { unlessThrown } from "../../../../base/diagnostics.js";
import { acorn, typescriptParser } from "../../../../base/javascript.js";
import { once } from "../../../../base/lazy.js";
import { isRecord } from "../../../../base/values.js";

export interface Parsed {
  body: Ast.Program["body"];
  comments: Ast.Comment[];
}

/** What acorn offers its plugins, and has no types for. */
interface Internals {
  input: string;
  start: number;
  parseSubscript(base: Ast.Node, ...rest: unknown[]): Ast.Node;
  declareName(): void;
  checkLocalExport(): void;
}

const lenientParser = once(() => {
  const Base = typescriptParser() as unknown as new () => Internals;
  class Lenient extends Base {
    /** A name may be declared again. */
    override declareName(): void {}
    override checkLocalExport(): void {}
    /** In a sample with no semicolons, a bracket at the margin starts a new statement. */
    override parseSubscript(base: Ast.Node, ...rest: unknown[]): Ast.Node {
      const opensLine = /^\n[[(`]/.test(this.input.slice(this.start - 1, this.start + 1));
      return opensLine ? base : super.parseSubscript(base, ...rest);
    }
  }
  return Lenient as unknown as typeof Ast.Parser;
});

const OPTIONS: Ast.Options = {
  ecmaVersion: "latest",
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  preserveParens: true,
};

export function parseSample(code: string): Parsed | undefined {
  return parseWith(lenientParser(), code, true);
}

export function parsePlainly(code: string): Parsed | undefined {
  return parseWith(acorn().Parser, code, false);
}

function parseWith(parser: typeof Ast.Parser, code: string, locations: boolean): Parsed | undefined {
  const comments: Ast.Comment[] = [];
  const program = unlessThrown(() => parser.parse(code, { ...OPTIONS, locations, onComment: comments }));
  // The plugin for TypeScript reads some stretches twice.
  const byStart = new Map(comments.map((comment) => [comment.start, comment]));
  return program && { body: program.body, comments: [...byStart.values()] };
}

/** All the nodes in a node or a list, each before those inside it. */
export function* nodesIn(tree: unknown): Generator<Ast.AnyNode> {
  if (isRecord(tree) && typeof tree.type === "string") yield tree as unknown as Ast.AnyNode;
  if (Array.isArray(tree) || isRecord(tree)) for (const part of Object.values(tree)) yield* nodesIn(part);
}
