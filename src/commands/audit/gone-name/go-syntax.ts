// The little that is needed of a Go sample. Most are fragments, so this reads words and builds no tree.
import { lastAtOrBefore, lineStarts } from "../../../base/source.js";
import { likelyName } from "../../../code/packages/go/resolver.js";
import type { Sample } from "../sample.js";
import type { Point } from "./findings.js";

export interface GoSample {
  sample: Sample;
  /** `guess` is the name that the path most likely gives, if there is no `as`. */
  imports: { path: string; as: string | undefined; guess: string; at: Point }[];
  /** Those of the file that it is quoted from, which the page may not show. */
  importsOfFile: GoSample["imports"];
  /** Each `qualifier.Name` that starts a chain. */
  uses: { qualifier: string; name: string; at: Point }[];
  /** The words that stand with no dot on either side, as a variable does where it is declared or passed. */
  bareWords: Set<string>;
}

type Words = Pick<GoSample, "imports" | "uses" | "bareWords">;

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|`[^`]*`?|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
// import x "a/b", or such a line in an import's brackets
const IMPORT_LINE = /^[ \t]*(?:import[ \t]+(?:\([ \t]*)?)?(?:([\w.]+)[ \t]+)?"([^"\s]+)"[ \t)]*(?:\/\/.*)?$/gm;
const CLAUSE = /\bimport[ \t]*\([^)]*\)?|\bimport\b.*|^[ \t]*package .*/gm;
const IN_CLAUSE = "\0";
const CHAIN = /(?<![\p{L}\p{N}_])(?<!(?<!\.)\.)([\p{L}_][\p{L}\p{N}_]*)(?:\.([\p{L}_][\p{L}\p{N}_]*))?/gu;

export function readGoSample(sample: Sample, quotedText: string | undefined): GoSample {
  return { sample, ...wordsOf(sample.code), importsOfFile: quotedText ? wordsOf(quotedText).imports : [] };
}

function wordsOf(code: string): Words {
  const starts = lineStarts(code);
  const pointAt = (offset: number): Point => {
    const row = lastAtOrBefore(starts, offset);
    return { row, column: offset - (starts[row] as number) };
  };
  const words = code.replace(COMMENT_OR_STRING, blank).replace(CLAUSE, (clause) => IN_CLAUSE.repeat(clause.length));
  const imports = [...code.matchAll(IMPORT_LINE)]
    .map(({ 0: line, 1: as, 2: path = "", index }) => ({ path, as, offset: index + line.indexOf('"') }))
    .filter(({ offset }) => words[offset] === IN_CLAUSE)
    .map(({ path, as, offset }) => ({ path, as, guess: likelyName(path), at: pointAt(offset) }));
  const read: Words = { imports, uses: [], bareWords: new Set() };
  for (const { 1: qualifier = "", 2: name, index } of words.matchAll(CHAIN)) {
    if (name) read.uses.push({ qualifier, name, at: pointAt(index + qualifier.length + 1) });
    else if (words[index + qualifier.length] !== ".") read.bareWords.add(qualifier);
  }
  return read;
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
