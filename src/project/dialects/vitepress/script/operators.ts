// JavaScript's operators, on values that are known.
import { ownValue } from "../../../../base/values.js";
import { type Call, known, MORE_KEYS, type Primitive, Unknown, type Value } from "./values.js";

// JavaScript's own operators do the converting, so the types here only satisfy the compiler.
const BINARY: Record<string, (a: number, b: number) => Primitive> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function binary(operator: string, left: Value, right: Value, call: Call): Value {
  const [a, b] = [known(left), known(right)];
  for (const side of [a, b]) if (typeof side === "string") call.spend(side.length / 16);
  if (operator === "===" || operator === "!==") return (a === b) === (operator === "===");
  if (operator === "==" || operator === "!=") return areLooselyEqual(a, b) === (operator === "==");
  if (operator === "in" && b instanceof Map) return b.has(call.text(a)) || (b.get(MORE_KEYS) ?? false);
  const work = ownValue(BINARY, operator);
  if (!work) throw new Unknown(call.at);
  return work(call.primitive(a) as number, call.primitive(b) as number);
}

function areLooselyEqual(a: Value, b: Value): boolean {
  const isConverted =
    typeof a !== typeof b && [a, b].every((side) => ["number", "string", "boolean"].includes(typeof side));
  return isConverted ? Number(a) === Number(b) : (a ?? null) === (b ?? null);
}

export function unary(operator: string, operand: Value, call: Call): Value {
  if (operator === "!") return !known(operand);
  if (operator === "typeof") return typeof known(operand);
  if (operator === "void") return undefined;
  if (operator === "+" || operator === "-") return Number(call.primitive(operand)) * Number(`${operator}1`);
  throw new Unknown(call.at);
}

/** `right` is worked out only if it is needed. */
export function logical(operator: string, left: Value, right: () => Value): Value {
  if (left instanceof Unknown) return new Unknown(left.at, operator === "&&" ? [false, right()] : [left, right()]);
  const isSettled = operator === "??" ? left !== null && left !== undefined : Boolean(left) === (operator === "||");
  return isSettled ? left : right();
}
