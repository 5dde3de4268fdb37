// Jinja's operators. Some of its tests are these under other names.
import { calculate, Foreign, integerOf, Missing } from "./numbers.js";
import { compare, isNumeric, itemsOf, kindOf, memberOf, type Spend, shown, stringOf } from "./values.js";

/** The other operators are numbers' alone. */
const OPERATIONS: Record<string, (left: unknown, right: unknown, spend: Spend) => unknown> = {
  "==": areEqual,
  "!=": (left, right, spend) => !areEqual(left, right, spend),
  "<": (left, right) => compare(left, right) < 0,
  "<=": (left, right) => compare(left, right) <= 0,
  ">": (left, right) => compare(left, right) > 0,
  ">=": (left, right) => compare(left, right) >= 0,
  in: (left, right, spend) => contains(right, left, spend),
  not: (left, right, spend) => !contains(right, left, spend),
  "~": (left, right, spend) => shown(left, spend) + shown(right, spend),
  "+"(left, right) {
    if (typeof left === "string" && typeof right === "string") return left + right;
    const areLists = [left, right].every((side) => Array.isArray(side) && !kindOf(side));
    return areLists ? itemsOf(left).concat(itemsOf(right)) : calculate("+", left, right);
  },
  "*"(left, right, spend) {
    if (typeof left !== "string") return calculate("*", left, right);
    const times = Math.max(0, integerOf(right));
    spend((left.length * times) / 16);
    return left.repeat(times);
  },
};

export function operate(operator: string, left: unknown, right: unknown, spend: Spend): unknown {
  const operation = OPERATIONS[operator];
  return operation ? operation(left, right, spend) : calculate(operator, left, right);
}

function areEqual(a: unknown, b: unknown, spend: Spend): boolean {
  if (a instanceof Missing || b instanceof Missing) return a instanceof Missing && b instanceof Missing;
  if (isNumeric(a) && isNumeric(b)) return compare(a, b) === 0;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if ([a, b].some((side) => (kindOf(side) ?? "tuple") !== "tuple")) throw new Foreign('it needs "| list" first');
  const [items, others] = [itemsOf(a), itemsOf(b)];
  spend(items.length);
  if (Array.isArray(a) !== Array.isArray(b) || kindOf(a) !== kindOf(b) || items.length !== others.length) return false;
  return a instanceof Map
    ? items.every((key) => areEqual(a.get(key), memberOf(b, key), spend))
    : items.every((item, index) => areEqual(item, others[index], spend));
}

function contains(holder: unknown, item: unknown, spend: Spend): boolean {
  if (typeof holder === "string") return holder.includes(stringOf(item));
  return itemsOf(holder).some((other) => areEqual(other, item, spend));
}
