// Reads what `rustdoc --test samples.md` prints. A test is known by the line that its fence opens at.
import { splitLines } from "../../../../base/text.js";
import { failure, type Verdict } from "../../results.js";

const VERDICT = /^test samples\.md - .*\(line (\d+)\).* \.\.\. (ok|FAILED|ignored)/gm;
/** What a failed test printed comes after such a line. */
const START_OF_DETAIL = /^---- samples\.md - .*\(line (\d+)\).* stdout ----\n/m;
const END_OF_DETAILS = /\n+failures:\n(?: {4}samples\.md.*\n)+/;
const CAUSES: [RegExp, string][] = [
  [/^Couldn't compile the test\.$/m, "does not compile"],
  [/^Test compiled successfully, but.*$/m, "compiles, but is marked compile_fail"],
  [/^Test executable succeeded, but.*$/m, "does not panic, but is marked should_panic"],
  [/^Test executable failed.*$/m, "failed when it ran"],
];
/** A place in a compiler's message, with the excerpt of that line if one follows. */
const PLACE = /\bsamples\.md:(\d+)(?=:\d+\n[ |]*\n *\1 \| (.*)|)/g;

/** "ok", "FAILED" or "ignored". */
export function verdictsIn(report: string): Map<number, string | undefined> {
  return new Map(Array.from(report.matchAll(VERDICT), ([, line, word]) => [Number(line), word]));
}

export function detailsIn(report: string): Map<number, string> {
  const [, ...parts] = report.split(START_OF_DETAIL);
  const lines = parts.filter((_, index) => index % 2 === 0);
  return new Map(lines.map((line, index) => [Number(line), parts[index * 2 + 1]?.split(END_OF_DETAILS)[0] ?? ""]));
}

/** `block` is the test's fence. Lines are made to count from the program's start, as they do for any other tool. */
export function errorOf(detail: string, opening: number, block: string): Verdict {
  const [sentence, cause = "failed"] = CAUSES.find(([pattern]) => pattern.test(detail)) ?? [];
  const lines = splitLines(block);
  const text = (sentence ? detail.replace(sentence, "") : detail)
    // A panic's line is one of the program that rustdoc has made, and says nothing of the fence.
    .replace(/ at samples\.md:\d+:\d+(?=:?$)/gm, "")
    .replace(
      PLACE,
      (_, line: string, excerpt = "") => `sample.rs:${nearestLine(lines, Number(line) - opening, excerpt)}`,
    )
    // The numbers beside the compiler's excerpts are those of rustdoc's file.
    .replace(/^ *\d+(?= [|+~-])/gm, (number) => " ".repeat(number.length));
  return failure(cause, text.trim());
}

/** Rustdoc's count is a little off after a blank line or a crate's attribute, so the excerpt decides. */
function nearestLine(lines: readonly string[], guess: number, excerpt: string): number {
  const text = excerpt.trim();
  const alike = lines.flatMap((line, index) => (text && line.trimEnd().endsWith(text) ? index : []));
  return Math.max(1, alike.sort((a, b) => Math.abs(a - guess) - Math.abs(b - guess))[0] ?? guess);
}
