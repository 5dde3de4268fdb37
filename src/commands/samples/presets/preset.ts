// A preset tests the fences of one language with that language's own tools.
import type { Sample } from "../../../page/samples/sample.js";
import type { Config, TestRule } from "../../../project/config/types.js";
import type { Dialect } from "../../../project/dialects/dialect.js";
import type { FenceGroup, Job } from "../judgement.js";

export interface Preset {
  /** Whether a fence is of its language. It runs those that are marked `test` or, with `all`, every one. */
  speaks(fence: Sample, dialect: Dialect): boolean;
  /** Whether it runs such a fence even without a mark. */
  alsoTakes?(fence: Sample): boolean;
  /** Set if it also reads what no site has: every page of the repository, and the doc comments of its packages. */
  readsProject?: boolean;
  /** Set if it only checks the fences, so that they have no output. */
  runsNothing?: boolean;
  /** A SiteError, from here or from a job, says that the preset cannot work at all. */
  jobs(work: PresetWork): Job[];
}

export interface PresetWork {
  /** All that the rule takes, in the order of the pages. */
  groups: readonly FenceGroup[];
  rule: TestRule;
  config: Config;
  update: boolean;
  /** Where a folder of the project lies in the run's scratch copy. The first call makes that. */
  inScratch(folder: string): string;
}
