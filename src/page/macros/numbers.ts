// Python's numbers. An integer is a bigint, and a float is a number.

export type Numeric = bigint | number;

/** Python has no such bound, but work on an integer past it would not be counted. */
const LARGEST_INTEGER = 2n ** 1024n;

export function numericOf(value: unknown): Numeric {
  if (typeof present(value) === "boolean") return BigInt(value as boolean);
  if (typeof value === "bigint" || typeof value === "number") return value;
  throw new Foreign("it needs a number");
}

/** For a count or an index. */
export function integerOf(value: unknown): number {
  if (typeof numericOf(value) === "bigint") return Number(value);
  throw new Foreign("it needs a whole number");
}

/** As Python prints a float: 2.0, 1e+16, 1e-05. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) throw new Foreign("it gives no number");
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/(?<=e.)\d$/, "0$&");
  return Object.is(value, -0) ? "-0.0" : Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Takes two numbers of one kind. JavaScript's operators work on either, so the types only satisfy the compiler. */
type Work = (a: number, b: number) => number;

/** It has the sign of the divisor. */
const remainder: Work = (a, b) => (a % b && a < 0 !== b < 0 ? (a % b) + b : a % b || b - b);

const WORK: Record<string, Work> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "//": (a, b) => {
    const quotient = (a - remainder(a, b)) / b;
    return typeof quotient === "number" ? Math.round(quotient) : quotient;
  },
  "%": remainder,
  "**": (a, b) => a ** b,
};

export function calculate(operator: string, left: unknown, right: unknown): Numeric {
  const [a, b] = [numericOf(left), numericOf(right)];
  if (/[/%]/.test(operator) && !b) throw new Foreign("it divides by zero");
  if (operator === "**" && b > 1024) throw new Foreign("its number is too large");
  const isWhole = typeof a === "bigint" && typeof b === "bigint" && operator !== "/" && !(operator === "**" && b < 0);
  const work = WORK[operator] as Work;
  const result = isWhole ? work(a as never, b as never) : work(Number(a), Number(b));
  if (result < LARGEST_INTEGER && result > -LARGEST_INTEGER) return result;
  throw new Foreign("it gives no number, or too large a one");
}

/** What ssg cannot work out exactly as Jinja would. The tag that needs it stays as text. */
export class Foreign extends Error {}

/** A name, key or index that is not there. One with no name comes from an `if` with no `else`, and prints as nothing. */
export class Missing {
  constructor(readonly name: string) {}
}

export function present<Value>(value: Value | Missing): Value {
  if (value instanceof Missing) throw new Foreign(`"${value.name}" is not defined`);
  return value;
}
