// Cuts C, C++ or C# into tokens, without running the preprocessor.
import { lastAtOrBefore, lineStarts } from "../../../base/source.js";
import { anyOf } from "../../../base/text.js";

export interface Token {
  kind: "comment" | "directive" | "literal" | "word" | "sign";
  text: string;
  /** Its offset in the file. */
  start: number;
  /** Its first and last line, counted from 1. */
  line: number;
  lastLine: number;
}

const BLOCK_COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/;
// A quote that is never closed ends with its line, as does the apostrophe of a sentence under "#if 0".
const STRING = /"(?:[^"\\\n]|\\[\s\S])*"?/;
const CHARACTER = /'(?:[^'\\\n]|\\[\s\S])*'?/;
// With the separators of 1'000'000.
const NUMBER = /\d(?:[\w.]|'(?=\w))*/;
const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/u;
// A ">" always stands alone, since ">>" may close two lists of template arguments.
const SIGN = /::|->|<<|&&|\|\||\.\.\.|[=!<]=|\S/;
const DIRECTIVE_START = /#(?<=(?:^|\n)[ \t]*#)/;

const C_LINE_COMMENT = /\/\/(?:\\\n|[^\n])*/;
// R"end(…)end"
const C_RAW_STRING = /(?:u8|[uUL])?R"(?<delimiter>[^\s()\\]{0,16})\([\s\S]*?(?:\)\k<delimiter>"|$)/;
// A directive goes on after a backslash, and inside a comment.
const C_DIRECTIVE_PART = anyOf(/\\[ \t]*\n/, BLOCK_COMMENT, C_LINE_COMMENT, /"(?:[^"\\\n]|\\[^\n])*"/, /[^\n]/);

// """…""" and @"…""…"
const CSHARP_RAW_STRING = /(?<quotes>"{3,})[\s\S]*?(?:\k<quotes>|$)/;
const CSHARP_VERBATIM_STRING = /@\$?"(?:[^"]|"")*"?/;

function grammar(comment: string, directive: string, literal: string): RegExp {
  const kinds = { comment, directive, literal, word: WORD.source, sign: SIGN.source };
  const groups = Object.entries(kinds).map(([kind, source]) => `(?<${kind}>${source})`);
  return new RegExp(groups.join("|"), "gu");
}

const GRAMMARS = {
  c: grammar(
    anyOf(BLOCK_COMMENT, C_LINE_COMMENT),
    `${DIRECTIVE_START.source}(?:${C_DIRECTIVE_PART})*`,
    anyOf(C_RAW_STRING, STRING, CHARACTER, NUMBER),
  ),
  csharp: grammar(
    anyOf(BLOCK_COMMENT, /\/\/[^\n]*/),
    `${DIRECTIVE_START.source}[^\\n]*`,
    anyOf(CSHARP_RAW_STRING, CSHARP_VERBATIM_STRING, STRING, CHARACTER, NUMBER),
  ),
};
const KINDS = ["word", "sign", "literal", "comment", "directive"] as const;

export function tokensOf(text: string, syntax: keyof typeof GRAMMARS): Token[] {
  const starts = lineStarts(text);
  const lineAt = (offset: number): number => lastAtOrBefore(starts, offset) + 1;
  return Array.from(text.matchAll(GRAMMARS[syntax]), ({ 0: written, index, groups = {} }) => ({
    kind: KINDS.find((kind) => groups[kind] !== undefined) ?? "sign",
    text: written,
    start: index,
    line: lineAt(index),
    lastLine: lineAt(index + written.length - 1),
  }));
}
