// The filters and methods that work on a text.
import type { FilterCall, Routines } from "./filter-call.js";
import { fillBraces, fillPercents, strftime } from "./formats.js";
import { Foreign, integerOf, present } from "./numbers.js";
import { isNumeric, isTrue, itemsOf, kindOf, stringOf } from "./values.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };
/** The filter starts a word after these, and the method after whatever is no letter. */
const WORD_TO_JINJA = /[^-\s({[<]+/g;
const WORD_TO_PYTHON = /\p{Cased}+/gu;

const capitalised = (text: string): string => text.toLowerCase().replace(/^./su, (first) => first.toUpperCase());
const escaped = ({ text }: FilterCall): string => text.replace(/[&<>"']/g, (sign) => ENTITIES[sign] as string);

function stripped(given: FilterCall, sides: "start" | "end" | "both"): string {
  const chars = given.at(0, "chars") ?? undefined;
  const goes = (char: string): boolean => (chars === undefined ? /\s/.test(char) : stringOf(chars).includes(char));
  const all = [...given.text];
  let [start, end] = [0, all.length];
  while (sides !== "end" && start < end && goes(all[start] as string)) start++;
  while (sides !== "start" && start < end && goes(all[end - 1] as string)) end--;
  return all.slice(start, end).join("");
}

function indented(given: FilterCall): string {
  const width = given.at(0, "width", 4n);
  if (typeof width !== "string") given.spend(Math.max(0, integerOf(width)));
  const indent = typeof width === "string" ? width : " ".repeat(Math.max(0, integerOf(width)));
  const [hasFirst, hasBlank] = [isTrue(given.at(1, "first")), isTrue(given.at(2, "blank"))];
  const lines = stringOf(given.subject).split("\n");
  given.spend((lines.length * indent.length) / 16);
  return lines.map((line, index) => ((index ? line || hasBlank : hasFirst) ? indent + line : line)).join("\n");
}

/** Python reads more spellings than these, so another text that has a digit is refused. */
function asInteger({ subject }: FilterCall): bigint {
  const text = typeof present(subject) === "string" ? (subject as string).trim() : "";
  const [, whole] = /^([+-]?\d{1,300})$/.exec(text) ?? /^([+-]?\d{1,9})\.\d{0,6}$/.exec(text) ?? [];
  if (whole) return BigInt(whole);
  if (/^[^a-z]*\p{Nd}|^[+-]?inf/iu.test(text) || subject === Infinity)
    throw new Foreign(`ssg cannot read "${text}" as Python does`);
  return typeof subject === "bigint" ? subject : BigInt(isNumeric(subject) ? Math.trunc(Number(subject)) || 0 : 0);
}

function urlEncoded(given: FilterCall): string {
  if (typeof given.subject === "object" && given.subject) throw new Foreign("ssg encodes only a text");
  const encoded = encodeURIComponent(Buffer.from(given.text).toString()).replaceAll("%2F", "/");
  return encoded.replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Its argument is a text, or a tuple of them. */
function affixesOf(given: FilterCall): string[] {
  const affix = given.at(0, "");
  return (kindOf(affix) === "tuple" ? itemsOf(affix) : [affix]).map(stringOf);
}

const OF_BOTH: Routines = {
  upper: ({ text }) => text.toUpperCase(),
  lower: ({ text }) => text.toLowerCase(),
  capitalize: ({ text }) => capitalised(text),
  replace(given) {
    const old = given.textAt(0, "old");
    return given.joined(old ? given.text.split(old) : ["", ...given.text, ""], given.textAt(1, "new"));
  },
};

export const TEXT_FILTERS: Routines = {
  ...OF_BOTH,
  title: ({ text }) => text.replace(WORD_TO_JINJA, capitalised),
  trim: (given) => stripped(given, "both"),
  indent: indented,
  format: fillPercents,
  escape: escaped,
  e: escaped,
  safe: ({ text }) => text,
  string: ({ text }) => text,
  urlencode: urlEncoded,
  int: asInteger,
  wordcount: ({ text }) => BigInt(text.match(/[\p{L}\p{N}_]+/gu)?.length ?? 0),
};

export const TEXT_METHODS: Routines = {
  ...OF_BOTH,
  title: ({ text }) => text.replace(WORD_TO_PYTHON, capitalised),
  format: fillBraces,
  strftime,
  strip: (given) => stripped(given, "both"),
  lstrip: (given) => stripped(given, "start"),
  rstrip: (given) => stripped(given, "end"),
  startswith: (given) => affixesOf(given).some((start) => given.text.startsWith(start)),
  endswith: (given) => affixesOf(given).some((end) => given.text.endsWith(end)),
  split(given) {
    const separator = given.at(0, "sep") ?? undefined;
    if (separator === "") throw new Foreign("its separator is empty");
    return separator === undefined ? [...(given.text.match(/\S+/g) ?? [])] : given.text.split(stringOf(separator));
  },
  join: (given) => given.joined(itemsOf(given.at(0, "")).map(stringOf), given.text),
};
