// For presets whose tools report an error, where a rule's program has an exit status.
import type { TestRule } from "../../../project/config/types.js";
import { failure, type Verdict } from "../results.js";
import { endOf, missingText } from "../run-sample.js";

/** What is wrong with a fence that had this error or none, given that it may be marked `fails`. */
export function faultOf(
  error: Verdict | undefined,
  rule: TestRule,
  printed: readonly string[] = [],
): Verdict | undefined {
  if (!rule.fails) return error && failure(error.cause ?? "failed", endOf(error.detail ?? ""));
  if (!error) return failure("did not fail, but its mark expects it to");
  const cause = missingText([...printed, error.detail ?? ""], rule);
  return cause ? failure(cause, endOf(error.detail ?? "")) : undefined;
}
