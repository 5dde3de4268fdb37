// What the words after a fence's language ask of `ssg test`.
import type { FenceInfo } from "../../page/markdown/fence-info.js";

// Rust's books already say these things in rustdoc's words.
const WORDS_FOR_FAILS = ["fails", "should_panic", "compile_fail"];
// Values of `test` that are no group's name. A reason may follow, as pytest-examples allows: test="skip - slow".
const SKIPS = /^(?:skip|ignore)(?:$|[\s:])|^(?:false|no|off)$/i;
const EXPECTS_FAILURE = /^xfail(?:$|[\s:])/i;

export function isOutput({ language }: FenceInfo): boolean {
  return language.toLowerCase() === "output";
}

export function isIgnored(fence: FenceInfo): boolean {
  return isSkipped(fence) || fence.options.has("ignore");
}

/** Whether its author asked for this very fence to be run. */
export function isMarked(fence: FenceInfo): boolean {
  const { options } = fence;
  if (options.has("test")) return !isSkipped(fence);
  return options.has("fails") && !isIgnored(fence) && !options.has("no_run");
}

export function mustFail({ options }: FenceInfo): boolean {
  return WORDS_FOR_FAILS.some((word) => options.has(word)) || EXPECTS_FAILURE.test(options.get("test") ?? "");
}

/** The name that joins it to other fences. */
export function groupNameOf({ options }: FenceInfo): string | undefined {
  const name = options.get("test");
  return name && name !== "true" && !EXPECTS_FAILURE.test(name) ? name : undefined;
}

function isSkipped({ options }: FenceInfo): boolean {
  return SKIPS.test(options.get("test") ?? "");
}
