// The fences that are to run, and the pieces of work that they are run in.
import type { FoundFile } from "../../page/content/discover.js";
import type { Sample } from "../../page/samples/sample.js";
import type { TestRule } from "../../project/config/types.js";
import type { FenceOutcome } from "./judgement.js";

export interface TestedFence {
  fence: Sample;
  /** Its place among the fences of its page. */
  index: number;
  /** The rule that takes it, with what the fence adds to that. */
  rule: TestRule;
  /** The fence that holds what it must print. */
  output: Sample | undefined;
}

/** One program: a fence, or all that are marked with one name. */
export interface FenceGroup {
  page: FoundFile;
  /** The rule as it is written. */
  rule: TestRule;
  fences: TestedFence[];
}

/** Jobs run side by side. One may be a fence, a page, or all that a compiler is given at once. */
export interface Job {
  /** The number of its fences. */
  size: number;
  /** `advance` may be told of each fence as it is done. */
  run(advance: () => void): Promise<FenceOutcome[]>;
}
