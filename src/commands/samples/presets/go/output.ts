// Compares what a Go program printed with its `// Output:` comments, by the rules of `go test`.
import { splitLines } from "../../../../base/text.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { TestRule } from "../../../../project/config/types.js";
import { isSameOutput } from "../../compare.js";
import { type Mismatch, visible } from "../../judgement.js";
import { MARK, OUTPUT_COMMENT, type OutputComment } from "./source.js";

const MARK_WITH_NUMBER = new RegExp(`${MARK}(\\d+)\\n`);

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
    const comparable = (text: string): string => (comment.isUnordered ? text.split("\n").sort().join("\n") : text);
    if (isSameOutput(comparable(expected), comparable(actual), rule)) return [];
    const { fence, before } = fenceAround(fences, comment.start);
    const [start, end] = [comment.start - before, comment.end - before];
    const lines = asComment(comment, actual);
    const edit = lines.slice(1).some((line) => OUTPUT_COMMENT.test(line))
      ? 'a line of the output starts with "Output:", and would start another comment'
      : { fence, start, end: Math.min(end, splitLines(fence.code).length), lines };
    return [{ at: fence.placeOf(start + 1), expected, actual, edit }];
  });
}

/** `before` counts the lines of the fences above it. */
function fenceAround(fences: readonly Sample[], line: number): { fence: Sample; before: number } {
  let before = 0;
  for (const fence of fences.slice(0, -1)) {
    const { length } = splitLines(fence.code);
    if (line < before + length) return { fence, before };
    before += length;
  }
  return { fence: fences.at(-1) as Sample, before };
}

function asComment({ head, isOnOneLine }: OutputComment, actual: string): string[] {
  const lines = splitLines(actual);
  if (isOnOneLine && lines.length === 1) return [`${head} ${actual}`];
  const indent = head.slice(0, head.indexOf("/"));
  return [head, ...lines.map((line) => `${indent}// ${line}`.trimEnd())];
}
