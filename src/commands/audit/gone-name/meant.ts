// Names that are wrong on purpose: placeholders, and samples that show how things were or must not be.
import type { SourceFiles } from "../../../project/input/files.js";
import type { Sample } from "../sample.js";

const STAND_IN_WORDS = /^(?:foo|bar|baz|qux|xx+|yy+|zz+|xyz|abc|whatever|something|placeholder)$/;
const STAND_IN_STARTS = /^(?:my|your|some|another)$/;

/** In a comment or a fence's title. */
const MARKS_AS_WRONG =
  /❌|🚫|👎|@ts-expect-error|^\W*(?:before|old|bad|wrong|incorrect|previously|v\d+(?:\.[\dx]+)*)(?:\s*$|\s*[:(!,-]| way| api| style)|\b(?:no longer|(?:was|been|is|are) removed|(?:does not|doesn't|won't|will not) (?:work|exist))/i;
/** In the sentence that leads to a sample. */
const TELLS_OF_THE_PAST =
  /^\W*(?:before|old|instead of)\W*$|\b(?:previously|formerly|used to (?:be|write|have)|no longer|(?:was|were|been) (?:removed|renamed)|(?:older|earlier|previous|prior) (?:versions?|releases?)|(?:before|prior to|until) (?:version |v)?\d+\.\d)/i;
/** After such words, the sample shows what to write today. */
const TELLS_OF_TODAY = /\b(?:now|instead\b(?! of)|new|after|today)\b/i;
/** A page that authors copy, and fill in. */
const PATTERN_FOR_PAGES = /(?:_template|TEMPLATE)[^/]*$/;
const COMMENT = /(?:^|\s)(?:#|\/\/|\/\*)(.*)/;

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
  const comments = sample.code.split("\n", line).map((text) => COMMENT.exec(text.slice(0, 400))?.[1]?.trim());
  const [beside, above] = [comments.pop(), comments.findLast(Boolean)];
  if ([beside, above, sample.options.get("title")].some((text) => MARKS_AS_WRONG.test(text ?? ""))) return true;
  const lead = sentenceBefore(sample, files);
  return TELLS_OF_THE_PAST.test(lead) && !TELLS_OF_TODAY.test(lead);
}

function sentenceBefore({ page, at }: Sample, files: SourceFiles): string {
  if (at.file !== page.name || !at.line) return "";
  const lines = files
    .read(page.file)
    .text.split("\n", at.line - 1)
    .slice(-6);
  const paragraph =
    lines
      .join("\n")
      .trim()
      .split(/\n\s*\n/)
      .at(-1) ?? "";
  return (
    paragraph
      .slice(-400)
      .replace(/\s+/g, " ")
      .split(/(?<=[.!?]) /)
      .at(-1) ?? ""
  );
}
