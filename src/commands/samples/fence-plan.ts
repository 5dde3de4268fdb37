// Which fences of a page `ssg test` runs, by which rule, and which of them run together.
import { warning } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate, type Position } from "../../base/source.js";
import type { FoundFile } from "../../page/content/discover.js";
import { extensionFor } from "../../page/listings/language-names.js";
import type { Reader } from "../../page/reader/reader.js";
import { markedFencesInHtml } from "../../page/samples/in-html.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Finding } from "../../project/config/silencing.js";
import { PRESET_NAMES } from "../../project/config/test-rule.js";
import type { TestRule } from "../../project/config/types.js";
import type { Dialect } from "../../project/dialects/dialect.js";
import type { Comparison } from "./compare.js";
import type { FenceGroup } from "./judgement.js";
import { PRESETS } from "./presets/all.js";

export interface PageSamples {
  page: FoundFile;
  samples: Sample[];
  /** The texts of it that were read as Markdown. */
  markdown: Reader["markdown"];
  /** A changelog, a dated post, or a page of an older version. */
  isAboutThePast?: boolean | undefined;
  /** Whether it is read only for the presets that read the whole project. */
  isOutsideSite?: boolean;
}

export interface FencePlan {
  groups: FenceGroup[];
  /** Warnings of fences that look tested, and are not. */
  findings: Finding[];
}

export function planFences(found: PageSamples, rules: readonly TestRule[], dialect: Dialect): FencePlan {
  const { page, samples, markdown, isAboutThePast, isOutsideSite } = found;
  const groups = new Map<string, FenceGroup>();
  const findings: Finding[] = [];
  const warn = (code: string, position: Position, message: string, hint: string): void => {
    const at = locate(position);
    findings.push({ ...warning(code, at, message, hint), ...(at.file !== page.source && { pages: [page.source] }) });
  };
  const outputAfter = (index: number, { preset }: TestRule): Sample | undefined => {
    const next = samples[index + 1];
    if (next?.kind !== "output" || next.marks.isSkipped) return undefined;
    const isRun = !preset || !PRESETS[preset].runsNothing;
    if (isRun && samples[index]?.output) return next;
    const remedy = isRun ? "put it right after the tested fence, with nothing between them" : "run the fence by a rule";
    const message = "nothing compares this output with what a program prints";
    warn("unverified-output", next.at, message, `${remedy}, or mark it "ignore"`);
    return undefined;
  };

  for (const [index, fence] of samples.entries()) {
    const { isMarked, group: name, misspelt } = fence.marks;
    if (fence.kind === "output") continue;
    const taking = rules.filter((one) => takes(one, fence, dialect));
    // The first rule runs it. Its claims are checked besides, since no other rule looks at them.
    const first = isOutsideSite ? undefined : taking.find((one) => !readsProject(one));
    // Those of a doc comment are checked in its own file, whether or not a page shows it.
    const isForProject = (isMarked || !isAboutThePast) && (isOutsideSite || !fence.comment);
    const chosen = [first, isForProject ? taking.find(readsProject) : undefined].filter((one) => one !== undefined);
    for (const rule of chosen) {
      const key = `${rules.indexOf(rule)} ${name ? `named ${name}` : index}`;
      const output = rule === chosen[0] ? outputAfter(index, rule) : undefined;
      const group = cached(groups, key, () => ({ page, samples, rule, fences: [] }));
      group.fences.push({ fence, index, rule: ruleFor(fence, rule), output });
    }
    // Sphinx runs its own directives, so they are tested even where ssg has no rule.
    if (!taking.length && isMarked && !isOutsideSite && !fence.options.has("doctest")) {
      warn("untested-fence", fence.at, "no test rule runs this fence", howToTest(fence, dialect));
    }
    if (misspelt && rules.some((one) => speaks(one, fence, dialect))) {
      const message = `"${misspelt.word}" is no mark, so it changes nothing in how this fence is tested`;
      warn("fence-option", fence.at, message, `did you mean "${misspelt.meant}"?`);
    }
  }
  for (const { at, isInComment } of markedFencesInHtml(markdown, samples)) {
    const hint = isInComment ? "move it out of the comment, or take its mark away" : "put a blank line before it";
    warn("untested-fence", at, `this fence lies in ${isInComment ? "a comment" : "HTML"}, so it does not run`, hint);
  }
  return { groups: [...groups.values()], findings };
}

export function readsProject({ preset }: TestRule): boolean {
  return preset !== undefined && PRESETS[preset].readsProject === true;
}

/** Whether the fence is of the rule's language. */
export function speaks(rule: TestRule, fence: Sample, dialect: Dialect): boolean {
  if (rule.preset) return PRESETS[rule.preset].speaks(fence, dialect);
  // The shells count apart: many authors write "sh" for what must not be run, and "bash" for what may.
  return rule.fence !== undefined && extensionFor(rule.fence) === extensionFor(fence.label);
}

function takes(rule: TestRule, fence: Sample, dialect: Dialect): boolean {
  if (!speaks(rule, fence, dialect)) return false;
  if (fence.marks.isMarked) return true;
  if (fence.marks.isSkipped || !fence.code.trim()) return false;
  // Only rustdoc can compile a fence and not run it.
  if (fence.marks.isOnlyCompiled && rule.preset !== "rust") return false;
  return rule.all === true || (rule.preset !== undefined && PRESETS[rule.preset].alsoTakes?.(fence) === true);
}

/** `fails="text"` says both that the fence fails and what it prints then. */
function ruleFor({ marks, options, output }: Sample, rule: TestRule): Comparison {
  const compared = { ...rule, doctestFlags: output?.options.get("doctest") };
  return marks.mustFail ? { ...compared, fails: true, expect: options.get("fails") || rule.expect } : compared;
}

function howToTest(fence: Sample, dialect: Dialect): string {
  const { label: language } = fence;
  if (!language || language === "test") return "name its language before the mark, as in ```python test";
  const preset = PRESET_NAMES.find((name) => PRESETS[name].speaks(fence, dialect));
  const rule = preset ? `"preset": "${preset}"` : `"fence": ${JSON.stringify(language)}, "run": ["…", "{file}"]`;
  return `add a rule to "test" in the config: { ${rule} }`;
}
