// Which fences of a page `ssg test` runs, by which rule, and which of them run together.
import { warning } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate, type Position } from "../../base/source.js";
import type { FenceRecord, Reader } from "../../page/reader/reader.js";
import type { Finding } from "../../project/config/silencing.js";
import { PRESET_NAMES } from "../../project/config/test-rule.js";
import type { TestRule } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import { isSameLanguage } from "./fence-languages.js";
import { groupNameOf, isIgnored, isMarked, isOutput, mustFail } from "./fence-marks.js";
import { markedFencesInHtml } from "./fences-in-html.js";
import type { FenceGroup } from "./job.js";
import { PRESETS } from "./presets/all.js";

export interface FencePlan {
  groups: Omit<FenceGroup, "page">[];
  /** Warnings of fences that look tested, and are not. */
  findings: Finding[];
}

export function planFences(page: string, reader: Reader, rules: readonly TestRule[]): FencePlan {
  const { fences } = reader;
  const { dialect } = reader.context.config;
  const groups = new Map<string, Omit<FenceGroup, "page">>();
  const findings: Finding[] = [];
  const warn = (code: string, position: Position, message: string, hint: string): void => {
    const at = locate(position);
    findings.push({ ...warning(code, at, message, hint), ...(at.file === page ? {} : { pages: [page] }) });
  };
  const outputAfter = (index: number, { preset }: TestRule): FenceRecord | undefined => {
    const next = fences[index + 1];
    if (!next || !isOutput(next) || isIgnored(next)) return undefined;
    const isRun = !preset || !PRESETS[preset].runsNothing;
    if (isRun && next.followsFence) return next;
    const remedy = isRun ? "put it right after the tested fence, with nothing between them" : "run the fence by a rule";
    const message = "nothing compares this output with what a program prints";
    warn("unverified-output", next.at, message, `${remedy}, or mark it "ignore"`);
    return undefined;
  };

  for (const [index, fence] of fences.entries()) {
    if (isOutput(fence)) continue;
    const rule = rules.find((one) => takes(one, fence, dialect));
    if (rule) {
      const name = groupNameOf(fence);
      const group = cached(groups, name ? `${rules.indexOf(rule)} ${name}` : `${index}`, () => ({ rule, fences: [] }));
      group.fences.push({ fence, index, rule: ruleFor(fence, rule), output: outputAfter(index, rule) });
    } else if (isMarked(fence)) {
      warn("untested-fence", fence.at, "no test rule runs this fence", howToTest(fence, dialect));
    }
  }
  for (const { at, isInComment } of markedFencesInHtml(reader)) {
    const hint = isInComment ? "move it out of the comment, or take its mark away" : "put a blank line before it";
    warn("untested-fence", at, `this fence lies in ${isInComment ? "a comment" : "HTML"}, so it does not run`, hint);
  }
  return { groups: [...groups.values()], findings };
}

/** Whether the fence is of the rule's language. */
export function speaks(rule: TestRule, fence: FenceRecord, dialect: Dialect): boolean {
  if (rule.preset) return PRESETS[rule.preset].speaks(fence, dialect);
  return rule.fence !== undefined && isSameLanguage(rule.fence, fence.language);
}

export function takes(rule: TestRule, fence: FenceRecord, dialect: Dialect): boolean {
  if (!speaks(rule, fence, dialect)) return false;
  if (isMarked(fence)) return true;
  if (isIgnored(fence) || !fence.code.trim()) return false;
  // Only rustdoc can compile a fence and not run it.
  if (fence.options.has("no_run") && rule.preset !== "rust") return false;
  return rule.all === true || (rule.preset !== undefined && PRESETS[rule.preset].alsoTakes?.(fence) === true);
}

/** `fails="text"` says both that the fence fails and what it prints then. */
function ruleFor(fence: FenceRecord, rule: TestRule): TestRule {
  return mustFail(fence) ? { ...rule, fails: true, expect: fence.options.get("fails") || rule.expect } : rule;
}

function howToTest(fence: FenceRecord, dialect: Dialect): string {
  const { language } = fence;
  if (!language || language === "test") return "name its language before the mark, as in ```python test";
  const preset = PRESET_NAMES.find((name) => PRESETS[name].speaks(fence, dialect));
  const rule = preset ? `"preset": "${preset}"` : `"fence": ${JSON.stringify(language)}, "run": ["…", "{file}"]`;
  return `add a rule to "test" in the config: { ${rule} }`;
}
