// Checks the results that JavaScript and TypeScript samples state in comments, as in `take([1, 2], 1) // => [1]`.
import { languageOfName } from "../../../../page/listings/language-names.js";
import type { Sample } from "../../../../page/samples/sample.js";
import { outcomeOf } from "../../judgement.js";
import type { Preset } from "../preset.js";
import { jobsByPage } from "../session.js";
import { hasClaim, readClaims } from "./find.js";
import { ClaimRunner } from "./runner.js";
import { judgeSample } from "./verdicts.js";

const LANGUAGES = ["javascript", "typescript", "jsx", "tsx"];

export const claims: Preset = {
  speaks,
  alsoTakes: ({ statements }) => hasClaim(statements),
  readsProject: true,
  runsNothing: true,
  jobs(work) {
    const runner = new ClaimRunner(work.rule, work.config);
    return jobsByPage(work, async ({ page, samples, fences }) => {
      const taken = fences.map(({ fence }) => fence);
      const runs = await runner.run(page.file, samplesToRun(samples, taken));
      return fences.flatMap(({ fence, rule }) => {
        const run = runs.find(({ sample }) => sample === fence);
        return judgeSample(fence, run, rule, work.update).map((one) => outcomeOf(one, page, run?.milliseconds ?? 0));
      });
    });
  },
};

/** In a doc comment, a fence with no language has that of its file. */
function speaks({ language, comment }: Sample): boolean {
  return LANGUAGES.includes(language || (comment ? languageOfName(comment.source.name) : ""));
}

/** A sample with no claim runs too if one that is taken follows it on the page, or in its doc comment. */
function samplesToRun(all: readonly Sample[], taken: readonly Sample[]): Sample[] {
  const isSetUp = (sample: Sample, index: number): boolean => {
    const { isSkipped, isOnlyCompiled, isWrongOnPurpose } = sample.marks;
    if (!speaks(sample) || sample.isListing || isSkipped || isOnlyCompiled || isWrongOnPurpose) return false;
    return taken.some((one) => one.comment === sample.comment && all.includes(one, index));
  };
  const wanted = all.filter((sample, index) => taken.includes(sample) || isSetUp(sample, index));
  return wanted.filter(({ statements }) => readClaims(statements).parsed);
}
