// Names that are wrong on purpose: placeholders, and samples that show how things were or must not be.
import { unlessRefused } from "../../../base/diagnostics.js";
import type { SourceFiles } from "../../../project/input/files.js";
import type { Sample } from "../sample.js";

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
/** A page that authors copy, and fill in. */
const PATTERN_FOR_PAGES = /(?:_template|TEMPLATE)[^/]*$/;
const COMMENT = /(?:^|\s)(?:#|\/\/|\/\*)(.*)/;
const BLANK_LINE = /\n\s*\n/;
const END_OF_SENTENCE = /(?<=[.!?]) /;
const LONGEST_LINE = 400;

/** Foo, YourModel, some_function, xxx. */
export function isPlaceholder(name: string): boolean {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, "_")
    .toLowerCase()
    .split(/[_./-]+/)
    .filter(Boolean);
  const isTemplate = /[<>{}*…]|\.\.\.|^[A-Za-z]$/.test(name);
  return isTemplate || words.some((word) => STAND_IN_WORDS.test(word)) || STAND_IN_STARTS.test(words[0] ?? "");
}

/** `line` counts from 1 in the sample's code. */
export function isMeantToBeWrong(sample: Sample, line: number, files: SourceFiles): boolean {
  if (PATTERN_FOR_PAGES.test(sample.page.name)) return true;
  const comments = sample.code.split("\n", line).map((text) => COMMENT.exec(text.slice(0, LONGEST_LINE))?.[1]?.trim());
  const [beside, above] = [comments.pop(), comments.findLast(Boolean)];
  if ([beside, above, sample.options.get("title")].some((text) => MARKS_AS_WRONG.some((mark) => mark.test(text ?? ""))))
    return true;
  const lead = sentenceBefore(sample, files);
  return TELLS_OF_THE_PAST.some((words) => words.test(lead)) && !TELLS_OF_TODAY.test(lead);
}

function sentenceBefore({ page, at }: Sample, files: SourceFiles): string {
  if (at.file !== page.name || !at.line) return "";
  // A page that a plugin made has no file.
  const text = unlessRefused(() => files.read(page.file).text) ?? "";
  const linesAbove = text.split("\n", at.line - 1).slice(-6);
  const paragraphs = linesAbove.join("\n").trim().split(BLANK_LINE);
  const words = (paragraphs.at(-1) ?? "").slice(-LONGEST_LINE).replace(/\s+/g, " ");
  return words.split(END_OF_SENTENCE).at(-1) ?? "";
}
