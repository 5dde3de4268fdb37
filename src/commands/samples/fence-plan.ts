// Which fences of a page `ssg test` runs, by which rule, and which of them run together.
import { warning } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate } from "../../base/source.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Finding } from "../../project/config/silencing.js";
import type { TestRule } from "../../project/config/types.js";
import { isSameLanguage } from "./fence-languages.js";

export interface TestedFence {
  fence: FenceRecord;
  /** The config's rule, with what the fence adds to it. */
  rule: TestRule;
  /** The fence that holds what it must print. */
  output: FenceRecord | undefined;
}

export interface FencePlan {
  /** Each is one program: a fence, or all that are marked with one name. */
  groups: TestedFence[][];
  /** Warnings of fences that look tested, and are not. */
  findings: Finding[];
}

// Rust's books already say these things in rustdoc's words.
const WORDS_FOR_FAILS = ["fails", "should_panic", "compile_fail"];
const WORDS_FOR_IGNORE = ["ignore", "no_run"];

export function planFences(page: string, fences: readonly FenceRecord[], rules: readonly TestRule[]): FencePlan {
  const groups = new Map<string, TestedFence[]>();
  const findings: Finding[] = [];
  const warn = (code: string, fence: FenceRecord, message: string, hint: string): void => {
    const at = locate(fence.at);
    findings.push({ ...warning(code, at, message, hint), ...(at.file === page ? {} : { pages: [page] }) });
  };
  for (const [index, fence] of fences.entries()) {
    if (isOutput(fence)) continue;
    const rule = rules.find((one) => takes(one, fence));
    if (!rule) {
      if (isMarked(fence)) warn("untested-fence", fence, "no test rule runs this fence", howToTest(fence.language));
      continue;
    }
    const next = fences[index + 1];
    const output = next && isOutput(next) && !next.options.has("ignore") ? next : undefined;
    if (output && !output.followsFence) {
      const hint = 'put it right after the tested fence, with nothing between them, or mark it "ignore"';
      warn("unverified-output", output, "nothing compares this output with what a program prints", hint);
    }
    const name = fence.options.get("test");
    const group = cached(groups, name ? `${rules.indexOf(rule)} ${name}` : String(index), () => []);
    group.push({ fence, rule: ruleFor(fence, rule), output: output?.followsFence ? output : undefined });
  }
  return { groups: [...groups.values()], findings };
}

export function isOutput({ language }: FenceRecord): boolean {
  return language.toLowerCase() === "output";
}

function isIgnored({ options }: FenceRecord): boolean {
  return WORDS_FOR_IGNORE.some((word) => options.has(word));
}

function isMarked(fence: FenceRecord): boolean {
  return fence.options.has("test") || (fence.options.has("fails") && !isIgnored(fence));
}

function takes(rule: TestRule, fence: FenceRecord): boolean {
  if (rule.fence === undefined || !isSameLanguage(rule.fence, fence.language)) return false;
  return isMarked(fence) || (rule.all === true && !isIgnored(fence));
}

/** `fails="text"` says both that the fence fails and what it prints then. */
function ruleFor({ options }: FenceRecord, rule: TestRule): TestRule {
  if (!WORDS_FOR_FAILS.some((word) => options.has(word))) return rule;
  return { ...rule, fails: true, expect: options.get("fails") || rule.expect };
}

function howToTest(language: string): string {
  if (!language || language === "test") return "name its language before the mark, as in ```python test";
  return `add a rule to "test" in the config: { "fence": ${JSON.stringify(language)}, "run": ["…", "{file}"] }`;
}
