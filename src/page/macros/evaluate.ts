// Works out the value of a Jinja expression.
import type { Call, Expression } from "./expression.js";
import { FilterCall } from "./filter-call.js";
import { routineFor } from "./library.js";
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

const arithmetic =
  (work: (a: number, b: number) => number): Operation =>
  (left, right) => {
    const result = work(numberOf(left), numberOf(right));
    if (Number.isFinite(result)) return result;
    throw new Foreign("it gives no number");
  };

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
    return Array.isArray(left) && Array.isArray(right) ? left.concat(right) : numberOf(left) + numberOf(right);
  },
  "*"(left, right, spend) {
    if (typeof left !== "string") return numberOf(left) * numberOf(right);
    const times = Math.max(0, numberOf(right));
    spend((left.length * times) / 16);
    return left.repeat(times);
  },
  "-": arithmetic((a, b) => a - b),
  "/": arithmetic((a, b) => a / b),
  "//": arithmetic((a, b) => Math.floor(a / b)),
  "%": arithmetic((a, b) => a - b * Math.floor(a / b)),
  "**": arithmetic((a, b) => a ** b),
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
      return expression.items.map(of);
    case "table":
      return Object.fromEntries(expression.entries.map(([key, value]) => [shown(of(key), context.spend), of(value)]));
    case "member":
      return memberOf(of(expression.holder), of(expression.key));
    case "slice": {
      const holder = counted(present(of(expression.holder)), context);
      const [from, to] = [expression.from, expression.to].map((bound) => bound && numberOf(of(bound)));
      return (typeof holder === "string" ? holder : itemsOf(holder)).slice(from, to);
    }
    case "not":
      return !isTrue(of(expression.operand));
    case "choice":
      if (isTrue(of(expression.condition))) return of(expression.ifTrue);
      return expression.ifFalse ? of(expression.ifFalse) : "";
    case "operation": {
      const { operator } = expression;
      const left = of(expression.left);
      if (operator === "and" || operator === "or")
        return isTrue(left) === (operator === "or") ? left : of(expression.right);
      return OPERATIONS[operator]?.(counted(left, context), counted(of(expression.right), context), context.spend);
    }
    default:
      return call(expression, context);
  }
}

function call({ kind, name, subject, given: written }: Call, context: Context): unknown {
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

/** Work on a value costs in proportion to its size. */
function counted(value: unknown, { spend }: Context): unknown {
  if (typeof value === "string") spend(value.length / 16);
  else if (Array.isArray(value) || isTable(value)) spend(itemsOf(value).length);
  return value;
}
