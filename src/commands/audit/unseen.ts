// What was read, and is beyond the rules. The summary names it, so that "no findings" promises no more than it can.
import { count, listSome } from "../../base/text.js";
import type { Sample } from "../../page/samples/sample.js";
import { hasClaim } from "../samples/presets/claims/find.js";
import type { Page } from "./read-page.js";
import { samplesOfToday } from "./rule.js";
import { type Skipped, tallied } from "./skipped.js";

const MOST_LANGUAGES = 8;

/** `unchecked` has the samples that no rule took. */
export function whatNoRuleSaw(pages: readonly Page[], unchecked: readonly Sample[]): Skipped[] {
  const code = unchecked.filter(({ kind }) => kind === "code");
  const languages = code.flatMap(({ marks, language }) =>
    marks.isSkipped || marks.isWrongOnPurpose ? [] : language || "unlabelled",
  );
  const marked = code.length - languages.length;
  const scripts = samplesOfToday(pages, ["javascript", "typescript"]);
  const claiming = scripts.filter(({ program }) => hasClaim(program)).length;
  const reasons = [
    languages.length &&
      `${count(languages.length, "code block")} in languages that no rule reads: ${listSome(tallied(languages), MOST_LANGUAGES)}`,
    marked && `${count(marked, "code block")} marked to be skipped or to fail`,
    claiming &&
      `the results that comments state in ${count(claiming, "sample")}; "ssg test --preset claims" checks them`,
  ];
  const past = pages.filter(({ isAboutThePast, samples }) => isAboutThePast && samples.length);
  return [
    ...past.map(({ name }) => ({ file: name, reason: "names are not looked up in a page about the past" })),
    ...reasons.flatMap((reason) => (reason ? { reason } : [])),
  ];
}
