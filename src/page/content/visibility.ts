// Whether a page's metadata holds it back, or keeps it out of the lists: in ssg's words, Hugo's or Eleventy's.
import { isRecord, valueIn } from "../../base/values.js";
import { isInTheFuture, readDate } from "./dates.js";

type Keys = Record<string, unknown>;

export const YES: RegExp = /^(true|yes|y|on|1)$/i;
export const NO: RegExp = /^(false|no|n|off|0)$/i;

function says(value: unknown, word: RegExp): boolean {
  return value !== undefined && word.test(String(value).trim());
}

/** Whether Hugo's `build` turns an option off. All of its words but "always" do. */
function isTurnedOff(keys: Keys, option: "render" | "list"): boolean {
  const build = valueIn(keys, "build") ?? valueIn(keys, "_build");
  return isRecord(build) && says(valueIn(build, option), /^(false|never|link|local)$/i);
}

export function publishDateOf(keys: Keys): string | undefined {
  return readDate(valueIn(keys, "publishdate") ?? valueIn(keys, "pubdate"));
}

/** Hugo publishes nothing of the folder of such an index page. */
export function isHeadless(keys: Keys): boolean {
  return says(valueIn(keys, "headless"), YES);
}

export function isHeldBack(keys: Keys): boolean {
  const [start, end] = [publishDateOf(keys), readDate(valueIn(keys, "expirydate"))];
  return (
    says(keys.draft, YES) ||
    // Some sites keep a date under `published`, so only a "no" means anything.
    says(valueIn(keys, "published"), NO) ||
    keys.permalink === false ||
    isHeadless(keys) ||
    isTurnedOff(keys, "render") ||
    (start !== undefined && isInTheFuture(start)) ||
    (end !== undefined && !isInTheFuture(end))
  );
}

export function isOutOfLists(keys: Keys): boolean {
  // Eleventy also takes a list of the collections that leave the page out.
  const excluded = keys.eleventyExcludeFromCollections;
  const isExcluded = Array.isArray(excluded) ? excluded.length > 0 : says(excluded, YES);
  return says(keys.unlisted, YES) || isExcluded || isTurnedOff(keys, "list");
}
