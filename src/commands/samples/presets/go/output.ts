// Finds the `// Output:` comments of a Go program, and compares them with what it printed by the rules of `go test`.
import type { Node } from "@vscode/tree-sitter-wasm";
import { splitLines, visible } from "../../../../base/text.js";
import { descendantsOf } from "../../../../code/symbols/trees.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { TestRule } from "../../../../project/config/types.js";
import { isSameOutput } from "../../compare.js";
import { fenceAround } from "../../fence-lines.js";
import type { Mismatch } from "../../judgement.js";

/** Lines count from 0. */
export interface OutputComment {
  start: number;
  end: number;
  /** What stands before it on its first line, and after it on its last. */
  before: string;
  after: string;
  /** Its words up to the colon. */
  title: string;
  /** Whether the output starts on that line. */
  isOnOneLine: boolean;
  expected: string;
}

/** One that has its lines to itself. */
export const OUTPUT_COMMENT = /^[ \t]*(?:\/\/[ \t]*|\/\*\s*)(?:unordered )?output:/im;

const TITLE = /^\s*((?:unordered )?output:)/i;
const MARK = "\x1essg-output-";
const MARK_WITH_NUMBER = new RegExp(`${MARK}(\\d+)\\n`);

/** What the program prints where a comment's output ends. */
export function markOf(comment: number): string {
  return `${MARK}${comment}\n`;
}

export function outputComments(root: Node, lines: readonly string[]): OutputComment[] {
  const found: OutputComment[] = [];
  for (const { text, startPosition, endPosition } of descendantsOf(root, "comment")) {
    const [start, end] = [startPosition.row, endPosition.row + 1];
    const before = lines[start]?.slice(0, startPosition.column) ?? "";
    const after = lines[end - 1]?.slice(endPosition.column).trim() ?? "";
    const words = text.startsWith("//") ? text.replace(/^\/\/ ?/, "") : text.slice("/*".length, -"*/".length);
    const [head, title] = TITLE.exec(words) ?? [];
    const last = found.at(-1);
    if (head && title) {
      const expected = words.slice(head.length);
      found.push({ start, end, before, after, title, expected, isOnOneLine: /^ *\S/.test(expected) });
    } else if (last?.end === start && `${last.before}${last.after}${before}`.trim() === "") {
      Object.assign(last, { end, after, expected: `${last.expected}\n${words}` });
    }
  }
  return found;
}

export function withoutMarks(printed: string): string {
  return printed.replace(new RegExp(MARK_WITH_NUMBER, "g"), "");
}

/** Each comment holds what was printed since the one before it. The last holds all the rest. */
export function mismatchesIn(
  fences: readonly Sample[],
  comments: readonly OutputComment[],
  printed: string,
  rule: TestRule,
): Mismatch[] {
  const parts = printed.split(MARK_WITH_NUMBER);
  const shares = comments.map(() => "");
  for (let index = 0; index < parts.length; index += 2) {
    shares[Number(parts[index + 1] ?? comments.length - 1)] += parts[index] ?? "";
  }
  return comments.flatMap((comment, index) => {
    const expected = visible(comment.expected.trim());
    const actual = visible(shares[index]?.trim() ?? "");
    const isUnordered = /^unordered/i.test(comment.title);
    const comparable = (text: string): string => (isUnordered ? text.split("\n").sort().join("\n") : text);
    if (isSameOutput(comparable(expected), comparable(actual), rule)) return [];
    const { fence, before } = fenceAround(fences, comment.start);
    const [start, end] = [comment.start - before, comment.end - before];
    const lines = asComment(comment, actual);
    const edit = splitLines(actual).some((line) => TITLE.test(line))
      ? 'a line of the output starts with "Output:", and would start another comment'
      : { fence, start, end: Math.min(end, splitLines(fence.code).length), lines };
    return [{ at: fence.placeOf(start + 1), expected, actual, edit }];
  });
}

/** A block comment becomes lines of `//`, which can hold any text. */
function asComment({ before, after, title, isOnOneLine }: OutputComment, actual: string): string[] {
  const lines = splitLines(actual);
  const indent = before.replace(/\S.*/, "");
  const code = (text: string): string[] => (text.trim() ? [indent + text.trim()] : []);
  if (isOnOneLine && lines.length === 1) return [`${before}// ${title} ${actual}`, ...code(after)];
  return [...code(before), ...[title, ...lines].map((line) => `${indent}// ${line}`.trimEnd()), ...code(after)];
}
