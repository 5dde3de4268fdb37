// Names that are wrong on purpose: placeholders, and samples that show how things were or must not be.

import { onOneLine } from "../../../base/text.js";
import { isTitleOfThePast } from "../../../page/samples/past.js";
import type { Sample } from "../../../page/samples/sample.js";

const STAND_IN_WORDS = /^(?:foo|bar|baz|qux|xx+|yy+|zz+|xyz|abc|whatever|something|placeholder)$/;
const STAND_IN_STARTS = /^(?:my|your|some|another)$/;

/** In a comment or a fence's title. */
const MARKS_AS_WRONG = [
  /❌|🚫|👎|@ts-expect-error/,
  // "Before", "Old way:", "v1.x"
  /^\W*(?:before|old|bad|wrong|incorrect|previously|v\d+(?:\.[\dx]+)*)(?:\s*$|\s*[:(!,-]| way| api| style)/i,
  /\b(?:no longer|(?:was|been|is|are) removed)/i,
  /\b(?:does not|doesn't|won't|will not) (?:work|exist)/i,
];
/** In the sentence that leads to a sample. */
const TELLS_OF_THE_PAST = [
  /^\W*(?:before|old|instead of)\W*$/i,
  /\b(?:previously|formerly|used to (?:be|write|have)|no longer|(?:was|were|been) (?:removed|renamed))/i,
  /\b(?:older|earlier|previous|prior) (?:version|release)/i,
  /\b(?:before|prior to|until) (?:version |v)?\d+\.\d/i,
];
/** After such words, the sample shows what to write today. */
const TELLS_OF_TODAY = /\b(?:now|instead\b(?! of)|new|after|today)\b/i;
/** In a sentence after a sample that also has the name. */
const TELLS_OF_A_FAULT =
  /error|\b(?:fails?|raises?|throws?|typo|misspel|not (?:exist|defined|compile|work)|no longer|removed)/i;
/** A page that authors copy, and fill in. */
const PATTERN_FOR_PAGES = /(?:_template|TEMPLATE)[^/]*$/;
const COMMENT = /(?:^|\s)(?:#|\/\/|\/\*)(.*)/;
const END_OF_SENTENCE = /(?<=[.!?]) /;
const LONGEST_LINE = 400;

/** "max", "retries" for maxRetries or MAX_RETRIES. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])/g, "_")
    .toLowerCase()
    .split(/[_./-]+/)
    .filter(Boolean);
}

/** Foo, YourModel, some_function, xxx. */
export function isPlaceholder(name: string): boolean {
  const words = wordsOf(name);
  const isTemplate = /[<>{}*…]|\.\.\.|^(?:[A-Za-z]|_+)$/.test(name);
  return isTemplate || words.some((word) => STAND_IN_WORDS.test(word)) || STAND_IN_STARTS.test(words[0] ?? "");
}

/** `line` counts from 1 in the sample's code, and has the `name` that is wrong. */
export function isMeantToBeWrong(sample: Sample, line: number, name: string): boolean {
  if (PATTERN_FOR_PAGES.test(sample.place.file) || sample.headings.some(isTitleOfThePast)) return true;
  const comments = sample.statements
    .split("\n", line)
    .map((text) => COMMENT.exec(text.slice(0, LONGEST_LINE))?.[1]?.trim());
  const [beside, above] = [comments.pop(), comments.findLast(Boolean)];
  if ([beside, above, sample.options.get("title")].some((text) => MARKS_AS_WRONG.some((mark) => mark.test(text ?? ""))))
    return true;
  // The error that it gives may be shown, or told of.
  const errors = `${sample.code}${sample.output?.code ?? ""}`.match(/^\W*(?:Uncaught )?\w+Error: .*/gm) ?? [];
  const tells = (text: string): boolean => text.split(/\W+/).includes(name) && TELLS_OF_A_FAULT.test(text);
  if ([sentencesOf(sample.after)[0] ?? "", ...errors].some(tells)) return true;
  const lead = sentencesOf(sample.before).at(-1) ?? "";
  return TELLS_OF_THE_PAST.some((words) => words.test(lead)) && !TELLS_OF_TODAY.test(lead);
}

export function sentencesOf(paragraph: string): string[] {
  return onOneLine(paragraph)
    .split(END_OF_SENTENCE)
    .map((sentence) => sentence.slice(-LONGEST_LINE));
}
