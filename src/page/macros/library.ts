// The filters, tests, methods and functions that a page may use: those of Jinja and Python that sites do use.
import { groupBy, ownValue } from "../../base/values.js";
import type { Call } from "./expression.js";
import { FilterCall, type Routines } from "./filter-call.js";
import { now, toJson } from "./formats.js";
import { calculate, Foreign, integerOf, Missing, numericOf, present } from "./numbers.js";
import { operate } from "./operators.js";
import { TEXT_FILTERS, TEXT_METHODS } from "./texts.js";
import { asKind, compare, countedItemsOf, isNumeric, isTrue, kindOf, memberOf, stringOf } from "./values.js";

const folded = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);
const inOrder = (a: unknown, b: unknown): number => compare(folded(a), folded(b));
const leaves = ({ subject }: FilterCall, divisor: unknown, rest: bigint): boolean =>
  compare(calculate("%", subject, divisor), rest) === 0;

/** "sizes.0.name" */
function byPath(item: unknown, path: string): unknown {
  const keys = path ? path.split(".").map((key) => (/^\d{1,9}$/.test(key) ? BigInt(key) : key)) : [];
  return keys.reduce(memberOf, item);
}

function tableIn({ subject }: FilterCall): Map<unknown, unknown> {
  if (present(subject) instanceof Map && !kindOf(subject)) return subject as Map<unknown, unknown>;
  throw new Foreign("it needs a table");
}

function entriesOf(given: FilterCall): unknown[][] {
  return Array.from(tableIn(given), (pair) => asKind("tuple", pair));
}

function selected(given: FilterCall, path: string, testAt: number, keeps: boolean): unknown[] {
  const name = given.textAt(testAt, "");
  const others = given.rest(testAt + 1);
  const kept = given.items.filter((item) => {
    const tested = new FilterCall(byPath(item, path), given.spend);
    tested.positional.push(...others);
    return keeps === isTrue(name ? routineFor("test", name)(tested) : tested.subject);
  });
  return asKind("generator", kept);
}

function range(given: FilterCall): bigint[] {
  const bounds = given.rest(0).map(integerOf);
  const [start = 0, stop = 0, step = 1] = bounds.length === 1 ? [0, ...bounds] : bounds;
  if (!step) throw new Foreign("its step is zero");
  const length = Math.max(0, Math.ceil((stop - start) / step));
  given.spend(length);
  const numbers = Array.from({ length }, (_, index) => BigInt(start + index * step));
  return asKind("view", numbers);
}

/** Python's versions round a long sum of floats in different ways, so one whose result depends on the way is refused. */
function sum({ items }: FilterCall): unknown {
  const result = items.reduce((total, item) => calculate("+", total, item), 0n);
  const isRound = typeof result === "bigint" || Number(Number(result).toPrecision(12)) === result;
  if (items.length > 2 && !isRound) throw new Foreign("its last digits depend on Python's version");
  return result;
}

function unique({ items }: FilterCall): unknown[] {
  if (items.some((item) => typeof item === "object" && item)) throw new Foreign("it needs texts or numbers");
  const groups = groupBy(items, (item) => (isNumeric(item) ? Number(item) : folded(item)));
  const firsts = Array.from(groups.values(), ([first]) => first);
  return asKind("generator", firsts);
}

const orDefault = (given: FilterCall): unknown => {
  const [otherwise, isForFalse] = [given.at(0, "default_value", ""), isTrue(given.at(1, "boolean"))];
  return given.subject instanceof Missing || (isForFalse && !isTrue(given.subject)) ? otherwise : given.subject;
};

const length = ({ subject }: FilterCall): bigint => BigInt(countedItemsOf(subject).length);

const FILTERS: Routines = {
  ...TEXT_FILTERS,
  default: orDefault,
  d: orDefault,
  tojson: toJson,
  min: ({ items }) => items.toSorted(inOrder)[0],
  max: ({ items }) => items.toSorted((a, b) => inOrder(b, a))[0],
  sum,
  abs: ({ subject }) => (numericOf(subject) < 0 ? -numericOf(subject) : calculate("+", subject, 0n)),
  length,
  count: length,
  list: ({ items }) => [...items],
  first: ({ items }) => items[0],
  last: ({ subject }) => countedItemsOf(subject).at(-1),
  unique,
  reverse({ subject, items }) {
    if (typeof subject === "string") return items.reverse().join("");
    return kindOf(subject) === "generator" ? items.toReversed() : asKind("generator", items.toReversed());
  },
  join(given) {
    const path = given.textAt(1, "attribute");
    const parts = given.items.map((item) => byPath(item, path));
    return given.joined(parts, given.textAt(0, "d"));
  },
  sort(given) {
    const [sign, path] = [isTrue(given.at(0, "reverse")) ? -1 : 1, given.textAt(2, "attribute")];
    return given.items.toSorted((a, b) => sign * inOrder(byPath(a, path), byPath(b, path)));
  },
  items: (given) => asKind("generator", entriesOf(given)),
  dictsort: (given) => entriesOf(given).sort(([a], [b]) => inOrder(a, b)),
  map(given) {
    const filter = given.textAt(0, "");
    const path = filter ? "" : given.textAt(0, "attribute");
    const filtered = (item: unknown): unknown =>
      routineFor("filter", filter)(new FilterCall(item, given.spend)) ?? new Missing(filter);
    return asKind("generator", given.items.map(filter ? filtered : (item) => byPath(item, path)));
  },
  select: (given) => selected(given, "", 0, true),
  reject: (given) => selected(given, "", 0, false),
  selectattr: (given) => selected(given, given.textAt(0, ""), 1, true),
  rejectattr: (given) => selected(given, given.textAt(0, ""), 1, false),
};

/** A filter makes a text of any value. Only a text has the methods of one. */
const onText =
  (method: Routines[string]): Routines[string] =>
  (given) => {
    stringOf(given.subject);
    return method(given);
  };

const METHODS: Routines = {
  ...Object.fromEntries(Object.entries(TEXT_METHODS).map(([name, method]) => [name, onText(method)])),
  items: (given) => asKind("view", entriesOf(given)),
  keys: (given) => asKind("view", [...tableIn(given).keys()]),
  values: (given) => asKind("view", [...tableIn(given).values()]),
  get(given) {
    const [value, otherwise] = [memberOf(tableIn(given), given.at(0, "")), given.at(1, "", null)];
    return value instanceof Missing ? otherwise : value;
  },
};

function byOperator(operator: string, argumentName = ""): Routines[string] {
  return (given) => operate(operator, given.subject, given.at(0, argumentName), given.spend);
}

const TESTS: Routines = {
  defined: ({ subject }) => !(subject instanceof Missing),
  undefined: ({ subject }) => subject instanceof Missing,
  none: ({ subject }) => subject === null,
  true: ({ subject }) => subject === true,
  false: ({ subject }) => subject === false,
  string: ({ subject }) => typeof subject === "string",
  number: ({ subject }) => isNumeric(subject),
  mapping: ({ subject }) => subject instanceof Map && !kindOf(subject),
  iterable: ({ subject }) => subject !== null && !isNumeric(subject),
  even: (given) => leaves(given, 2n, 0n),
  odd: (given) => leaves(given, 2n, 1n),
  divisibleby: (given) => leaves(given, given.at(0, "num"), 0n),
  in: byOperator("in", "seq"),
  sameas: (given) => given.subject === given.at(0, "other"),
  gt: byOperator(">"),
  ge: byOperator(">="),
  lt: byOperator("<"),
  le: byOperator("<="),
  eq: byOperator("=="),
  equalto: byOperator("=="),
  "==": byOperator("=="),
  ne: byOperator("!="),
  "!=": byOperator("!="),
};

const ROUTINES = { filter: FILTERS, method: METHODS, test: TESTS, function: { range, now } };

export function routineFor(kind: Call["kind"], name: string): Routines[string] {
  const routine = ownValue<Routines[string]>(ROUTINES[kind], name);
  if (routine) return routine;
  throw new Foreign(`the ${kind} "${name}" is Python's, and ssg runs no Python`);
}
