// Twoslash's comments, by which a sample says which type errors it means to show.
import type { Verdict } from "../../results.js";

const EXPECTED = /^\s*\/\/ ?@(?:errors|noErrors): ?([\d ,]+)/gm;
const ANY_ERROR = /^\s*\/\/ ?@(noErrors|noErrorValidation)(?:: ?true)?\s*$/m;
/** Such as @filename, or a compiler's option. Its own annotations change no types, and TypeScript reads "@ts-…". */
const OTHER_SETTING = /^\s*\/\/ ?@(?!errors|noErrors|log\b|warn\b|error\b|annotate\b)(\w+)(?::|\s*$)/m;

export function unexpectedErrors(messages: readonly string[], code: string): string[] {
  const expected = Array.from(code.matchAll(EXPECTED), ([, numbers = ""]) => numbers.match(/\d+/g) ?? []).flat();
  return messages.filter((message) => !expected.some((number) => message.includes(`error TS${number}:`)));
}

/** For a sample with errors, where these may be none to Twoslash. */
export function skippedByTwoslash(code: string, isForTwoslash: boolean): Verdict | undefined {
  const allowing = ANY_ERROR.exec(code)?.[1];
  if (allowing) return { verdict: "skipped", cause: `it has type errors, which its @${allowing} allows` };
  const setting = isForTwoslash ? OTHER_SETTING.exec(code)?.[1] : undefined;
  return setting ? { verdict: "skipped", cause: `ssg does not follow Twoslash's @${setting}` } : undefined;
}
