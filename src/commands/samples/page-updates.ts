// `--update` for fences: which files are written, and what is then said of their fences.
import { groupBy } from "../../base/values.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Config } from "../../project/config/types.js";
import type { FenceOutcome } from "./judgement.js";
import { writeEdits } from "./page-edits.js";
import { failure, failureFrom, type ProgramResult, type Verdict } from "./results.js";

/** Writes each file once. Gives the results of the outcomes that had something to write. */
export async function updatePages(
  outcomes: readonly FenceOutcome[],
  unclosed: ReadonlySet<Sample>,
  config: Config,
): Promise<ProgramResult[]> {
  // A false claim says nothing of the values of the others.
  const failed = outcomes.filter(({ result }) => result.verdict === "failed" && !result.claims);
  const troubled = new Set(failed.flatMap(({ page, result }) => [page.source, result.file]));
  const pending = outcomes.filter(({ edits }) => edits.length);
  const edited = pending.flatMap(({ page, edits }) =>
    edits.map((edit) => ({ page, edit, source: edit.fence.at.source })),
  );
  const refusals = new Map<string, Verdict>();
  for (const [file, ofFile] of groupBy(edited, ({ source }) => source.path)) {
    const [{ source }] = ofFile;
    const isTroubled = troubled.has(source.name) || ofFile.some(({ page }) => troubled.has(page.source));
    const edits = ofFile.map(({ edit }) => edit);
    try {
      if (isTroubled) refusals.set(file, failure("another fence of the page failed"));
      else await writeEdits(source, edits, unclosed, config);
    } catch (thrown) {
      refusals.set(file, failureFrom(thrown));
    }
  }
  return pending.map(({ result, edits }) => {
    const refusal = edits.map(({ fence }) => refusals.get(fence.at.source.path)).find(Boolean);
    return refusal ? notUpdated(result, refusal) : result;
  });
}

function notUpdated(result: ProgramResult, { cause, detail: hint }: Verdict): ProgramResult {
  const detail = [result.detail, hint && `hint: ${hint}`].filter(Boolean).join("\n");
  return { ...result, ...failure(`not updated: ${cause}`, detail) };
}
