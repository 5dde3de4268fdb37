// Compares what a program printed with what is written down for it.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { cached } from "../../base/lazy.js";
import { re2 } from "../../base/libraries.js";
import { LIMITS } from "../../base/limits.js";
import { groupBy } from "../../base/values.js";
import type { TestRule } from "../../project/config/types.js";
import { failure, type Verdict } from "./results.js";

const compiled = new Map<string, import("re2js").RE2JS>();

const DIFF_LINES = 60;

export const HOW_TO_ACCEPT = 'If the new output is right, run "ssg test --update".';

export interface Comparison extends TestRule {
  /** The options of Sphinx's `testoutput`, if that is what holds the output. */
  doctestFlags?: string | undefined;
}

export function isSameOutput(expected: string, actual: string, rule: Comparison): boolean {
  const [want = "", got = ""] = [expected, actual].map((text) => withoutVolatile(ended(text), rule));
  return want === got || (rule.doctestFlags !== undefined && isSameToSphinx(want, got, rule.doctestFlags));
}

/** By default, "..." stands for any text. */
function isSameToSphinx(want: string, got: string, flags: string): boolean {
  const spaced = (text: string): string =>
    flags.includes("+NORMALIZE_WHITESPACE") ? text.trim().replace(/\s+/g, " ") : text;
  const whole = spaced(want.replace(/^<BLANKLINE>$/gm, ""));
  const parts = flags.includes("-ELLIPSIS") ? [whole] : whole.split("...");
  const { RE2JS } = re2();
  return RE2JS.compile(parts.map((part) => RE2JS.quote(part)).join(".*"), RE2JS.DOTALL).matches(spaced(got));
}

/** `name` says where `expected` is written. Unless `isWhole`, a long diff is cut short. */
export function diffOf(name: string, expected: string, actual: string, isWhole: boolean): string {
  const options = { context: 2, maxEditLength: LIMITS.diffEdits, headerOptions: FILE_HEADERS_ONLY };
  const [before, after] = [ended(expected), ended(actual)];
  const patch = createTwoFilesPatch(name, "what it printed", before, after, undefined, undefined, options);
  const lines = patch?.trimEnd().split("\n") ?? ["They differ in too many lines to show."];
  const isCut = !isWhole && lines.length > DIFF_LINES;
  return (isCut ? [...lines.slice(0, DIFF_LINES), "…"] : lines).join("\n");
}

/** `name` is its file's. After a merge, several outputs may be recorded. */
type Recording = { name: string; recorded: readonly string[]; rule: TestRule };

/** `output` is what the recording is to hold, if that is known to be true. */
export function judgeRecording(
  { name, recorded, rule }: Recording,
  actual: string,
  update: boolean,
): Verdict & { output?: string } {
  const same = recorded.find((output) => isSameOutput(output, actual, rule));
  if (same !== undefined) return { verdict: "passed", output: same };
  const expected = recorded.at(-1) ?? "";
  if (update && !expected && !actual) return { verdict: "recorded", cause: "it prints nothing", output: actual };
  if (update) return { verdict: "recorded", detail: diffOf(name, expected, actual, true), output: actual };
  const diff = expected || actual ? `${diffOf(name, expected, withoutNoise(expected, actual, rule), false)}\n` : "";
  return failure(
    recorded.length ? "its output differs from the recording" : "it has no recorded output",
    diff + HOW_TO_ACCEPT,
  );
}

/** `actual`, with each line that differs only in volatile text as `expected` has it. A diff then shows real changes. */
export function withoutNoise(expected: string, actual: string, rule: TestRule): string {
  if (!rule.volatile?.length) return actual;
  const alike = groupBy(expected.split("\n").reverse(), (line) => withoutVolatile(line, rule));
  const lines = actual.split("\n").map((line) => alike.get(withoutVolatile(line, rule))?.pop() ?? line);
  return lines.join("\n");
}

/** Editors add and drop a file's last line end. */
function ended(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

function withoutVolatile(text: string, { volatile = [] }: TestRule): string {
  let rest = text;
  for (const pattern of volatile) {
    const program = cached(compiled, pattern, () => re2().RE2JS.compile(pattern, re2().RE2JS.MULTILINE));
    rest = program.matcher(rest).replaceAll("");
  }
  return rest;
}
