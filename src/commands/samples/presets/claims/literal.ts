// Reads the value that a comment states. It is parsed, and never evaluated.
import type * as Ast from "acorn";
import { nameOf } from "../../../../base/javascript.js";
import { parsePlainly } from "./parser.js";

export interface Literal {
  value: unknown;
  /** As it is written, which is how the comment's text starts. */
  text: string;
}

const NAMED = new Map<string, unknown>([
  ["undefined", undefined],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);
const STARTS_AS_LITERAL = /^(?:["'`[{/]|[-+]?(?:\.?\d|Infinity\b)|(?:true|false|null|undefined|NaN)\b)/;
const PROSE_IN_BRACKETS = /\s+[([](?:[^()[\]\n]|\([^()\n]*\))*[)\]]\.?$/;
const FULL_STOP = /[.,;]$/;
const ELISION = /\.\.\.|…|\betc\b|\bmore\b/;
const NO_LITERAL = new Error("no literal");

/** The literal that is all of the text, but for a full stop or some words in brackets. */
export function literalIn(text: string): Literal | undefined {
  if (!STARTS_AS_LITERAL.test(text)) return undefined;
  for (const candidate of new Set([text, text.replace(FULL_STOP, ""), text.replace(PROSE_IN_BRACKETS, "")])) {
    const { body: [statement, another] = [], comments = [] } = parsePlainly(`(${candidate}\n)`) ?? {};
    const whole = statement?.type === "ExpressionStatement" && !another ? statement.expression : undefined;
    if (whole?.type !== "ParenthesizedExpression") continue;
    const { expression } = whole;
    if (comments.some(({ start, value }) => start < expression.end && ELISION.test(value))) return undefined;
    try {
      return { value: dataOf(expression), text: candidate.slice(0, expression.end - 1) };
    } catch {
      // "5 (doubled)" is a call until its brackets are cut off.
    }
  }
  return undefined;
}

function dataOf(node: Ast.AnyNode): unknown {
  if (node.type === "Literal") return node.value;
  if (node.type === "Identifier" && NAMED.has(node.name)) return NAMED.get(node.name);
  if (node.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0]?.value.cooked;
  if (node.type === "ArrayExpression") return node.elements.map((element) => (element ? dataOf(element) : undefined));
  if (node.type === "ObjectExpression") return Object.fromEntries(node.properties.map(entryOf));
  if (node.type === "UnaryExpression" && ["-", "+"].includes(node.operator)) {
    const amount = dataOf(node.argument);
    if (typeof amount === "number" || typeof amount === "bigint") return node.operator === "-" ? -amount : amount;
  }
  throw NO_LITERAL;
}

function entryOf(node: Ast.Property | Ast.SpreadElement): [string, unknown] {
  if (node.type !== "Property" || node.computed || node.shorthand) throw NO_LITERAL;
  return [nameOf(node.key as Ast.Literal), dataOf(node.value)];
}
