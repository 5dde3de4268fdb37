// The filters, tests, methods and functions that a page may use: those of Jinja and Python that sites do use.
import { escapeHtml } from "../../base/text.js";
import type { Call } from "./expression.js";
import { FilterCall, type Routines } from "./filter-call.js";
import { fillBraces, fillPercents, now, strftime, toJson } from "./formats.js";
import {
  areEqual,
  compare,
  contains,
  Foreign,
  isTable,
  isTrue,
  itemsOf,
  Missing,
  memberOf,
  numberOf,
  present,
  shown,
} from "./values.js";

const capitalised = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
const byPath = (item: unknown, path: string): unknown => (path ? path.split(".").reduce(memberOf, item) : item);
const folded = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);

function stripped(given: FilterCall, sides: "start" | "end" | "both"): string {
  const { text } = given;
  const chars = given.textAt(0, "chars", " \t\n");
  let [start, end] = [0, text.length];
  while (sides !== "end" && start < end && chars.includes(text[start] as string)) start++;
  while (sides !== "start" && start < end && chars.includes(text[end - 1] as string)) end--;
  return text.slice(start, end);
}

function entriesOf({ subject }: FilterCall): [string, unknown][] {
  if (isTable(present(subject))) return Object.entries(subject as object);
  throw new Foreign("it needs a table");
}

function selected(given: FilterCall, path: string, testAt: number, keeps: boolean): unknown[] {
  const name = given.textAt(testAt, "");
  const others = given.rest(testAt + 1);
  return given.items.filter((item) => {
    const tested = new FilterCall(byPath(item, path), given.spend);
    tested.positional.push(...others);
    return keeps === isTrue(name ? routineFor("test", name)(tested) : tested.subject);
  });
}

function indented(given: FilterCall): string {
  const width = given.at(0, "width", 4);
  if (typeof width !== "string") given.spend(numberOf(width));
  const indent = typeof width === "string" ? width : " ".repeat(Math.max(0, numberOf(width)));
  const [hasFirst, hasBlank] = [isTrue(given.at(1, "first")), isTrue(given.at(2, "blank"))];
  const lines = given.text.split("\n");
  given.spend((lines.length * indent.length) / 16);
  return lines.map((line, index) => ((index ? line || hasBlank : hasFirst) ? indent + line : line)).join("\n");
}

function range(given: FilterCall): number[] {
  const bounds = given.rest(0).map(numberOf);
  const [start = 0, stop = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const length = Math.max(0, Math.ceil((stop - start) / step)) || 0;
  given.spend(length);
  return Array.from({ length }, (_, index) => start + index * step);
}

const ON_TEXT: Routines = {
  upper: ({ text }) => text.toUpperCase(),
  lower: ({ text }) => text.toLowerCase(),
  capitalize: ({ text }) => capitalised(text),
  title: ({ text }) => text.replace(/[\p{L}\p{N}']+/gu, capitalised),
  replace: (given) => {
    const parts = given.text.split(given.textAt(0, "old"));
    return given.joined(given.textAt(0, "old") ? parts : ["", ...parts, ""], given.textAt(1, "new"));
  },
  items: entriesOf,
};

const orDefault = (given: FilterCall): unknown => {
  const [otherwise, isForFalse] = [given.at(0, "default_value", ""), isTrue(given.at(1, "boolean"))];
  return given.subject instanceof Missing || (isForFalse && !isTrue(given.subject)) ? otherwise : given.subject;
};

const FILTERS: Routines = {
  ...ON_TEXT,
  default: orDefault,
  d: orDefault,
  trim: (given) => stripped(given, "both"),
  indent: indented,
  format: fillPercents,
  tojson: toJson,
  min: ({ items }) => memberOf(items.toSorted(compare), 0),
  max: ({ items }) => memberOf(items.toSorted(compare), -1),
  sum: ({ items }) => items.reduce((sum: number, item) => sum + numberOf(item), 0),
  escape: ({ text }) => escapeHtml(text),
  e: ({ text }) => escapeHtml(text),
  safe: ({ subject }) => subject,
  string: ({ text }) => text,
  urlencode: ({ text }) => encodeURIComponent(Buffer.from(text).toString()).replaceAll("%2F", "/"),
  int: ({ text }) => Math.trunc(Number(text)) || 0,
  abs: ({ subject }) => Math.abs(numberOf(subject)),
  wordcount: ({ text }) => text.match(/[\p{L}\p{N}_]+/gu)?.length ?? 0,
  length: ({ items }) => items.length,
  count: ({ items }) => items.length,
  list: ({ items }) => items,
  first: ({ items }) => memberOf(items, 0),
  last: ({ items }) => memberOf(items, -1),
  unique: ({ items }) => [...new Set(items)],
  reverse: ({ subject, items }) => (typeof subject === "string" ? items.reverse().join("") : items.toReversed()),
  join(given) {
    const path = given.textAt(1, "attribute");
    return given.joined(
      given.items.map((item) => byPath(item, path)),
      given.textAt(0, "d"),
    );
  },
  sort(given) {
    const [sign, path] = [isTrue(given.at(0, "reverse")) ? -1 : 1, given.textAt(2, "attribute")];
    return given.items.toSorted((a, b) => sign * compare(folded(byPath(a, path)), folded(byPath(b, path))));
  },
  dictsort: (given) => entriesOf(given).sort(([a], [b]) => compare(folded(a), folded(b))),
  map(given) {
    const [filter, path] = [given.textAt(0, ""), given.textAt(1, "attribute")];
    return given.items.map((item) =>
      filter ? routineFor("filter", filter)(new FilterCall(item, given.spend)) : byPath(item, path),
    );
  },
  select: (given) => selected(given, "", 0, true),
  reject: (given) => selected(given, "", 0, false),
  selectattr: (given) => selected(given, given.textAt(0, ""), 1, true),
  rejectattr: (given) => selected(given, given.textAt(0, ""), 1, false),
};

const METHODS: Routines = {
  ...ON_TEXT,
  format: fillBraces,
  strftime,
  strip: (given) => stripped(given, "both"),
  lstrip: (given) => stripped(given, "start"),
  rstrip: (given) => stripped(given, "end"),
  startswith: (given) => [given.at(0, "")].flat().some((start) => given.text.startsWith(shown(start, given.spend))),
  endswith: (given) => [given.at(0, "")].flat().some((end) => given.text.endsWith(shown(end, given.spend))),
  split: (given) =>
    given.textAt(0, "sep") ? given.text.split(given.textAt(0, "sep")) : (given.text.match(/\S+/g) ?? []),
  join: (given) => given.joined(itemsOf(given.at(0, "")), given.text),
  keys: (given) => entriesOf(given).map(([key]) => key),
  values: (given) => entriesOf(given).map(([, value]) => value),
  get(given) {
    const [value, otherwise] = [memberOf(given.subject, given.at(0, "")), given.at(1, "", null)];
    return value instanceof Missing ? otherwise : value;
  },
};

const isEqual = (given: FilterCall): boolean => areEqual(given.subject, given.at(0, ""), given.spend);

const TESTS: Routines = {
  defined: ({ subject }) => !(subject instanceof Missing),
  undefined: ({ subject }) => subject instanceof Missing,
  none: ({ subject }) => subject === null,
  true: ({ subject }) => subject === true,
  false: ({ subject }) => subject === false,
  string: ({ subject }) => typeof subject === "string",
  number: ({ subject }) => typeof subject === "number",
  mapping: ({ subject }) => isTable(subject),
  iterable: ({ subject }) => typeof subject === "string" || Array.isArray(subject) || isTable(subject),
  even: ({ subject }) => numberOf(subject) % 2 === 0,
  odd: ({ subject }) => numberOf(subject) % 2 !== 0,
  divisibleby: (given) => numberOf(given.subject) % numberOf(given.at(0, "num")) === 0,
  in: (given) => contains(given.at(0, "seq"), given.subject, given.spend),
  sameas: (given) => given.subject === given.at(0, "other"),
  gt: (given) => compare(given.subject, given.at(0, "")) > 0,
  ge: (given) => compare(given.subject, given.at(0, "")) >= 0,
  lt: (given) => compare(given.subject, given.at(0, "")) < 0,
  le: (given) => compare(given.subject, given.at(0, "")) <= 0,
  eq: isEqual,
  equalto: isEqual,
  "==": isEqual,
  ne: (given) => !isEqual(given),
  "!=": (given) => !isEqual(given),
};

const ROUTINES: Record<Call["kind"], Routines> = {
  filter: FILTERS,
  method: METHODS,
  test: TESTS,
  function: { range, now },
};

export function routineFor(kind: Call["kind"], name: string): Routines[string] {
  const routine = Object.hasOwn(ROUTINES[kind], name) ? ROUTINES[kind][name] : undefined;
  if (routine) return routine;
  throw new Foreign(`the ${kind} "${name}" is Python's, and ssg runs no Python`);
}
