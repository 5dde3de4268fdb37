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
  const wanted = pending.flatMap(({ edits }) => edits);
  const ofTroubledPages = new Set(pending.flatMap(({ page, edits }) => (troubled.has(page.source) ? edits : [])));
  const refusals = new Map<string, Verdict>();
  for (const [file, edits] of groupBy(wanted, ({ fence }) => fence.at.source.path)) {
    const { source } = edits[0].fence.at;
    const isTroubled = troubled.has(source.name) || edits.some((edit) => ofTroubledPages.has(edit));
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
