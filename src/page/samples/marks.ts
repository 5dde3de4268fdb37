// What the words after a fence's language ask for. `audit`, `test` and `check` all go by this.
import { nearest } from "../../base/text.js";
import type { FenceInfo } from "../markdown/fence-info.js";

export interface Marks {
  /** Whether its author asked for this very fence to be run. */
  isMarked: boolean;
  /** Whether its author asked for it to be left alone. */
  isSkipped: boolean;
  mustFail: boolean;
  /** Whether a compiler or a reader is meant to find a mistake in it. A panic is none. */
  isWrongOnPurpose: boolean;
  /** Rustdoc's `no_run`. */
  isOnlyCompiled: boolean;
  /** The name that joins it to other fences. */
  group: string | undefined;
  /** A word that is no mark, but very nearly one. */
  misspelt: { word: string; meant: string } | undefined;
}

// Rust's books already say these things in rustdoc's words.
const MARKS = ["test", "fails", "ignore", "no_run", "should_panic", "compile_fail"];
// Values of `test` that are no group's name. A reason may follow, as pytest-examples allows: test="skip - slow".
const SKIPS = /^(?:skip|ignore)(?:$|[\s:])|^(?:false|no|off)$/i;
const EXPECTS_FAILURE = /^xfail(?:$|[\s:])/i;
/** Twoslash's way to say that a sample is wrong. */
const EXPECTS_ERRORS = /^\s*\/\/ @(?:errors|noErrors)\b/m;

export function marksOf({ options }: FenceInfo, code = ""): Marks {
  const test = options.get("test");
  const isSkipped = test === undefined ? options.has("ignore") : SKIPS.test(test);
  const isOnlyCompiled = options.has("no_run");
  const expectsFailure = EXPECTS_FAILURE.test(test ?? "");
  const hasMistake = expectsFailure || options.has("fails") || options.has("compile_fail");
  return {
    isMarked: !isSkipped && (test !== undefined || (options.has("fails") && !isOnlyCompiled)),
    isSkipped,
    mustFail: hasMistake || options.has("should_panic"),
    isWrongOnPurpose: hasMistake || (code.includes("// @") && EXPECTS_ERRORS.test(code)),
    isOnlyCompiled,
    group: test && test !== "true" && !expectsFailure && !isSkipped ? test : undefined,
    misspelt: [...options.keys()].flatMap(asMisspelt)[0],
  };
}

/** Many real words, such as "text" and "file", are near a short mark. So that must have just the mark's letters. */
function asMisspelt(word: string): { word: string; meant: string }[] {
  if (MARKS.includes(word) || word.startsWith("ignore-")) return [];
  const lettersOf = (text: string): string => [...text.toLowerCase().replace(/[-_]|s$/g, "")].sort().join("");
  const long = MARKS.filter((mark) => mark.length > "fails".length && Math.abs(mark.length - word.length) < 2);
  const meant = MARKS.find((mark) => lettersOf(mark) === lettersOf(word)) ?? nearest(word, long)[0];
  return meant ? [{ word, meant }] : [];
}
