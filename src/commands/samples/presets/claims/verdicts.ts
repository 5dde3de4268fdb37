// What is said of a sample's claims, and what `--update` would write to make a false one true.
import { applyEdits } from "../../../../base/edits.js";
import { splitLines } from "../../../../base/text.js";
import type { Sample } from "../../../../page/samples/sample.js";
import type { TestRule } from "../../../../project/config/types.js";
import { isSameOutput } from "../../compare.js";
import type { Judgement } from "../../judgement.js";
import { type ClaimCounts, failure } from "../../results.js";
import { faultOf } from "../../run-sample.js";
import type { FenceEdit } from "../../sample-text.js";
import type { Finding } from "./child/order.js";
import { type Claim, readClaims } from "./find.js";
import type { SampleRun } from "./runner.js";

type Failure = Extract<Finding, { is: "failed" }>;

const NONE: ClaimCounts = { held: 0, failed: 0, excused: 0 };
const LONGEST_IN_CAUSE = 60;

/** Each false claim has a judgement of its own. A sample that does not parse has no run. */
export function judgeSample(sample: Sample, run: SampleRun | undefined, rule: TestRule, update: boolean): Judgement[] {
  const { claims, amount } = readClaims(sample.statements);
  const at = sample.place;
  const isMarked = sample.marks.isMarked || rule.all === true;
  const unchecked = { ...NONE, excused: amount };
  if (run?.ending) return [{ at, ...failure(run.ending), claims: unchecked }];
  if (!run) {
    const verdict = isMarked && !rule.fails ? "failed" : "skipped";
    return [{ at, verdict, cause: "it does not parse", claims: unchecked }];
  }
  const findings = claims.map((claim, index) => weighed(claim, run.findings[index] as Finding, rule));
  const falseOnes = findings.flatMap((finding, index) =>
    finding.is === "failed" ? judgeFalse(sample, claims[index] as Claim, finding, update) : [],
  );
  const reasons = findings.flatMap((finding) => (finding.is === "excused" ? finding.why : []));
  const counts = { ...NONE, held: findings.filter(({ is }) => is === "held").length, excused: reasons.length };
  const { error } = run;
  const isTold = error?.isRefusal || findings.some((finding) => finding.is === "failed" && finding.how === "thrown");
  const fault = isMarked && !isTold && faultOf(error && failure(`threw ${error.text}`, error.text), rule);
  const faults = fault ? [{ at: error ? sample.placeOf(error.line) : at, ...fault, detail: undefined }] : [];
  const [first, ...others]: Judgement[] = [...falseOnes, ...faults];
  if (first) return [{ ...first, claims: { ...counts, failed: first.claims?.failed ?? 0 } }, ...others];

  const why = [...new Set(error?.isRefusal ? [error.text] : reasons)].join("; ");
  const isChecked = counts.held > 0 || (isMarked && !why);
  return [{ at, verdict: isChecked ? "passed" : "skipped", ...(why ? { cause: why } : {}), claims: counts }];
}

function weighed({ isDoubtful, text }: Claim, finding: Finding, rule: TestRule): Finding {
  if (finding.is !== "failed") return finding;
  if (isSameOutput(text, finding.actual, rule)) return { is: "held" };
  if (rule.fails && finding.how === "thrown") return { is: "excused", why: "it is marked to fail" };
  return isDoubtful ? { is: "excused", why: "the comment may speak of something else" } : finding;
}

function judgeFalse(sample: Sample, claim: Claim, { actual, how }: Failure, update: boolean): Judgement {
  const at = sample.placeOf(lineAt(sample.statements, claim.comment));
  const verb = how === "thrown" ? "throws" : "gives";
  const [stated = "", real = ""] = [claim.text, actual].map((text) => text.replace(/\s*\n\s*/g, " "));
  const isShort = Math.max(stated.length, real.length) <= LONGEST_IN_CAUSE;
  const cause = isShort ? `claims ${stated}, but ${verb} ${real}` : "its claim is false";
  const detail = isShort ? undefined : `claims ${stated}\n${verb.padEnd("claims".length)} ${real}`;
  const claims = { ...NONE, failed: 1 };
  if (!update) return { at, ...failure(cause, detail), claims };
  const edit = how === "literal" ? editOf(sample, claim, actual) : undefined;
  if (!edit) return { at, ...failure(`not updated: ${cause}`, detail), claims };
  return { at, verdict: "recorded", cause, detail, edits: [edit], claims };
}

/** Only the literal changes. New lines of it start as the comment's second line does. */
function editOf(fence: Sample, { start, end }: Claim, actual: string): FenceEdit | undefined {
  const code = fence.statements;
  const [first, last] = [lineAt(code, start), lineAt(code, end)];
  const from = code.lastIndexOf("\n", start) + 1;
  const lines = splitLines(code).slice(first - 1, last);
  const margin = /^\s*(?:\/\/ ?|\* )?/.exec(lines.at(-1) ?? "")?.[0] ?? "";
  const text = actual.replaceAll("\n", `\n${margin}`);
  const edited = applyEdits(lines.join("\n"), [{ start: start - from, end: end - from, text }]).split("\n");
  // The code that ran lacks what is written around it, such as an indent, a diff's sign or a mark.
  const written = splitLines(fence.code);
  const [before] = written[first - 1]?.split(lines[0] ?? "") ?? [];
  const [, after] = written[last - 1]?.split(lines.at(-1) ?? "") ?? [];
  if (before === undefined || after === undefined) return undefined;
  const around = edited.map((line) => before + line).join("\n") + after;
  return { fence, start: first - 1, end: last, lines: around.split("\n") };
}

function lineAt(code: string, offset: number): number {
  return code.slice(0, offset).split("\n").length;
}
