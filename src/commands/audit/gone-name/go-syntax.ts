// The little that is needed of a Go sample. Most are fragments, so this reads words and builds no tree.
import { lastAtOrBefore, lineStarts } from "../../../base/source.js";
import { likelyName } from "../../../code/packages/go/resolver.js";
import type { Point } from "./findings.js";

export interface GoSample {
  imports: { path: string; name: string; at: Point }[];
  /** Each `qualifier.Name` that starts a chain. */
  uses: { qualifier: string; name: string; at: Point }[];
  /** The words that stand with no dot on either side, as a variable does where it is declared or passed. */
  bareWords: Set<string>;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|`[^`]*`?|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;
// import x "a/b", or such a line in an import's brackets
const IMPORT_LINE = /^[ \t]*(?:import[ \t]+(?:\([ \t]*)?)?(?:([\w.]+)[ \t]+)?"([\w.~/-]+)"[ \t)]*(?:\/\/.*)?$/gm;
const CHAIN = /(?<![\p{L}\p{N}_])(?<!(?<!\.)\.)([\p{L}_][\p{L}\p{N}_]*)(?:\.([\p{L}_][\p{L}\p{N}_]*))?/gu;

export function readGoSample(code: string): GoSample {
  const starts = lineStarts(code);
  const pointAt = (offset: number): Point => {
    const row = lastAtOrBefore(starts, offset);
    return { row, column: offset - (starts[row] as number) };
  };
  let words = code.replace(COMMENT_OR_STRING, blank);
  const clauses = [...words.matchAll(/\bimport[ \t]*\([^)]*\)?|\bimport\b.*|^[ \t]*package .*/gm)];
  const isInClause = (offset: number): boolean =>
    clauses.some(({ 0: clause, index }) => offset >= index && offset < index + clause.length);
  const imports = [...code.matchAll(IMPORT_LINE)]
    .map(({ 0: line, 1: alias, 2: path = "", index }) => ({ path, alias, offset: index + line.indexOf('"') }))
    .filter(({ offset }) => isInClause(offset))
    .map(({ path, alias, offset }) => ({ path, name: alias ?? likelyName(path), at: pointAt(offset) }));
  for (const { 0: clause, index } of clauses)
    words = words.slice(0, index) + blank(clause) + words.slice(index + clause.length);
  const sample: GoSample = { imports, uses: [], bareWords: new Set() };
  for (const { 1: qualifier = "", 2: name, index } of words.matchAll(CHAIN)) {
    if (name) sample.uses.push({ qualifier, name, at: pointAt(index + qualifier.length + 1) });
    else if (words[index + qualifier.length] !== ".") sample.bareWords.add(qualifier);
  }
  return sample;
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
