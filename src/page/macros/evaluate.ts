// Works out the value of a Jinja expression.
import type { Call, Expression } from "./expression.js";
import { FilterCall } from "./filter-call.js";
import { routineFor } from "./library.js";
import { calculate, Foreign, integerOf, Missing, present } from "./numbers.js";
import {
  areEqual,
  asKind,
  compare,
  contains,
  countedItemsOf,
  isTrue,
  itemsOf,
  kindOf,
  memberOf,
  type Spend,
  shown,
} from "./values.js";

/** Gives the text that a {% macro %} makes. */
export type Macro = (given: FilterCall) => string;

/** What an expression may ask of its template. */
export interface Context {
  lookUp(name: string): unknown;
  macroNamed(name: string): Macro | undefined;
  spend: Spend;
  /** Runs `work` one level deeper, within the limit. */
  nested<Result>(work: () => Result): Result;
}

type Operation = (left: unknown, right: unknown, spend: Spend) => unknown;

/** These give HTML that Jinja will not escape again, and that has it escape what is added. */
const MARKUP_FILTERS = ["safe", "e", "escape", "tojson"];
/** After a dot, Python finds these before a table's own keys. */
const DICT_METHODS = ["items", "keys", "values", "get", "update", "pop", "copy", "clear"];

/** The other operators are numbers' alone. */
const OPERATIONS: Record<string, Operation> = {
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

export function evaluate(expression: Expression, context: Context): unknown {
  context.spend(1);
  return context.nested(() => valueOfKind(expression, context));
}

function valueOfKind(expression: Expression, context: Context): unknown {
  const of = (inner: Expression): unknown => evaluate(inner, context);
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return context.lookUp(expression.name);
    case "list":
      return expression.isTuple ? asKind("tuple", expression.items.map(of)) : expression.items.map(of);
    case "table":
      return new Map(expression.entries.map(([key, value]) => [of(key), of(value)]));
    case "member": {
      const [holder, key] = [of(expression.holder), of(expression.key)];
      if (expression.hasDot && holder instanceof Map && DICT_METHODS.includes(String(key)))
        throw new Foreign(`to Python, .${key} is a method. Write ["${key}"] for the key`);
      return memberOf(typeof holder === "string" ? counted(holder, context) : holder, key);
    }
    case "slice": {
      const holder = counted(present(of(expression.holder)), context);
      const [from, to] = [expression.from, expression.to].map((bound) => bound && integerOf(of(bound)));
      if (holder instanceof Map) throw new Foreign("it needs a list");
      const [part, kind] = [countedItemsOf(holder).slice(from, to), kindOf(holder)];
      return typeof holder === "string" ? part.join("") : kind ? asKind(kind, part) : part;
    }
    case "not":
      return !isTrue(of(expression.operand));
    case "choice":
      if (isTrue(of(expression.condition))) return of(expression.ifTrue);
      return expression.ifFalse ? of(expression.ifFalse) : new Missing("");
    case "operation": {
      const { operator } = expression;
      const left = of(expression.left);
      if (operator === "and" || operator === "or")
        return isTrue(left) === (operator === "or") ? left : of(expression.right);
      if (operator === "+") refuseMarkup(expression.left, expression.right);
      const operation = OPERATIONS[operator] ?? ((a, b) => calculate(operator, a, b));
      return operation(counted(left, context), counted(of(expression.right), context), context.spend);
    }
    default:
      return call(expression, context);
  }
}

function call({ kind, name, subject, given: written }: Call, context: Context): unknown {
  if (subject && (name === "e" || name === "escape")) refuseMarkup(subject);
  const macroName = kind === "method" && subject?.kind === "name" ? `${subject.name}.${name}` : name;
  const macro = kind === "function" || macroName !== name ? context.macroNamed(macroName) : undefined;
  const given = new FilterCall(subject && !macro && counted(evaluate(subject, context), context), context.spend);
  for (const argument of written) {
    const value = counted(evaluate(argument.value, context), context);
    given.unused.add(argument.name ?? given.positional.length);
    if (argument.name) given.named.set(argument.name, value);
    else given.positional.push(value);
  }
  const result = (macro ?? routineFor(kind, name))(given);
  if (given.unused.size) throw new Foreign(`ssg does not know all of these arguments to "${name}"`);
  return result === undefined ? new Missing(name) : result;
}

function refuseMarkup(...parts: Expression[]): void {
  if (parts.some((part) => part.kind === "filter" && MARKUP_FILTERS.includes(part.name)))
    throw new Foreign("ssg does not keep track of what has been escaped");
}

/** Work on a value costs in proportion to its size. */
function counted(value: unknown, { spend }: Context): unknown {
  if (typeof value === "string") spend(value.length / 16);
  else if (Array.isArray(value) || value instanceof Map) spend(itemsOf(value).length);
  return value;
}
