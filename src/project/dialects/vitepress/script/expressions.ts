// The values of a config's expressions. What is not listed here is unknown.
import type * as Ast from "acorn";
import { unlessThrown } from "../../../../base/diagnostics.js";
import { re2 } from "../../../../base/libraries.js";
import { globalNamed, spreadInto } from "./globals.js";
import { memberOf } from "./members.js";
import { binary, logical, unary } from "./operators.js";
import type { Scope } from "./scope.js";
import { definitions, skip } from "./skipping.js";
import { type Call, MORE_KEYS, Pattern, type Routine, type Table, Unknown, type Value } from "./values.js";

/** `x as T`, `x satisfies T`, `x!` and the like, which acorn's own types lack. */
const TYPED = /^TS(?:As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;

export function valueOfExpression(node: Ast.Expression, scope: Scope): Value {
  const { evaluate, bind } = scope.machine;
  const of = (inner: Ast.Node): Value => evaluate(inner as Ast.Expression, scope);
  const call = scope.callAt(node);
  switch (node.type) {
    case "Literal":
      if (typeof node.value === "bigint") throw new Unknown(call.at);
      return node.regex ? patternOf(node.regex, call) : (node.value as Value);
    case "TemplateLiteral": {
      const fillings = node.expressions.map((part) => call.text(of(part)));
      call.spend(fillings.reduce((sum, { length }) => sum + length, 0) / 16);
      return node.quasis.map(({ value }, index) => value.cooked + (fillings[index] ?? "")).join("");
    }
    case "Identifier":
      return (scope.lookUp(node.name) ?? { value: globalNamed(node.name, call) }).value;
    case "ArrayExpression":
      return itemsOf(node.elements, scope);
    case "ObjectExpression":
      return tableOf(node, scope);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return routineOf(node, scope);
    case "MemberExpression": {
      const holder = of(node.object);
      if ((holder === undefined || holder === null) && isOptional(node)) return undefined;
      return memberOf(holder, keyOf(node.property, node.computed, scope), call);
    }
    case "CallExpression":
    case "NewExpression":
      return resultOf(node, scope);
    case "UnaryExpression":
      return unary(node.operator, of(node.argument), call);
    case "BinaryExpression":
      return binary(node.operator, of(node.left), of(node.right), call);
    case "LogicalExpression":
      return logical(node.operator, of(node.left), () => of(node.right));
    case "ConditionalExpression": {
      const test = of(node.test);
      if (test instanceof Unknown) return new Unknown(test.at, [of(node.consequent), of(node.alternate)]);
      return of(test ? node.consequent : node.alternate);
    }
    case "AssignmentExpression": {
      const { left, right } = node;
      const operator = node.operator.slice(0, -1);
      const type = /^(?:&&|\|\||\?\?)$/.test(operator) ? "LogicalExpression" : "BinaryExpression";
      const value = of(operator ? ({ ...node, type, operator } as Ast.Node) : right);
      bind(left, value, scope, false);
      return value;
    }
    case "UpdateExpression": {
      const before = Number(call.primitive(of(node.argument)));
      const after = before + (node.operator === "++" ? 1 : -1);
      bind(node.argument as Ast.Pattern, after, scope, false);
      return node.prefix ? after : before;
    }
    case "ChainExpression":
      return of(node.expression);
    case "AwaitExpression":
      return of(node.argument);
    default:
      if (TYPED.test(node.type)) return of((node as unknown as Ast.ChainExpression).expression);
      throw new Unknown(call.at);
  }
}

export function keyOf(key: Ast.Expression | Ast.PrivateIdentifier, isComputed: boolean, scope: Scope): string {
  if (!isComputed && key.type === "Identifier") return key.name;
  return scope.callAt(key).text(scope.machine.evaluate(key as Ast.Expression, scope));
}

export function routineOf({ params, body }: Ast.Function, outer: Scope): Routine {
  const routine: Routine = (given, call) => {
    call.spend(1);
    const scope = outer.inner();
    const { bind, evaluate, execute } = scope.machine;
    for (const [index, parameter] of params.entries()) {
      bind(parameter, parameter.type === "RestElement" ? given.slice(index) : given[index], scope, true);
    }
    if (body.type !== "BlockStatement") return evaluate(body, scope);
    const ending = execute(body.body, scope);
    return ending?.kind === "return" ? ending.value : undefined;
  };
  definitions.set(routine, [body, outer]);
  return routine;
}

/** Whether a "?." at or before this link of a chain lets it give undefined. */
function isOptional(node: Ast.AnyNode): boolean {
  if (node.type === "MemberExpression") return node.optional || isOptional(node.object);
  return node.type === "CallExpression" && (node.optional || isOptional(node.callee));
}

/** A spread of something unknown is one unknown item, so that the rest of the list is kept. */
function itemsOf(nodes: readonly (Ast.Expression | Ast.SpreadElement | null)[], scope: Scope): Value[] {
  return nodes.flatMap((node): Value[] => {
    if (node?.type !== "SpreadElement") return [node ? scope.machine.evaluate(node, scope) : undefined];
    const value = scope.machine.evaluate(node.argument, scope);
    return value instanceof Unknown ? [value] : scope.callAt(node).list(value);
  });
}

function tableOf({ properties }: Ast.ObjectExpression, scope: Scope): Table {
  const { evaluate } = scope.machine;
  const table: Table = new Map();
  for (const member of properties) {
    const call = scope.callAt(member);
    if (member.type === "SpreadElement") {
      spreadInto(table, evaluate(member.argument, scope), call);
      continue;
    }
    const computed = member.computed ? evaluate(member.key, scope) : undefined;
    const value = (): Value => (member.kind === "init" ? evaluate(member.value, scope) : new Unknown(call.at));
    if (computed instanceof Unknown) table.set(MORE_KEYS, computed);
    else table.set(keyOf(member.key, member.computed, scope), value());
  }
  return table;
}

function resultOf(node: Ast.CallExpression | Ast.NewExpression, scope: Scope): Value {
  const call = scope.callAt(node);
  const callee = scope.machine.evaluate(node.callee as Ast.Expression, scope);
  if ((callee === undefined || callee === null) && isOptional(node)) return undefined;
  const given = itemsOf(node.arguments, scope);
  if (typeof callee === "function") return callee(given, call);
  const result = new Unknown(call.at);
  if (callee instanceof Unknown && callee.name) result.call = { name: callee.name, given };
  // It may call what it is given, as files.forEach(…) does.
  for (const argument of node.arguments) if (argument.type.includes("Function")) skip(argument, result, scope);
  return result;
}

function patternOf({ pattern, flags }: { pattern: string; flags: string }, call: Call): Value {
  const { RE2JS } = re2();
  const modes = flags.replace(/[^ims]/g, "");
  call.spend(pattern.length * 10);
  const program = unlessThrown(() => RE2JS.compile((modes && `(?${modes})`) + RE2JS.translateRegExp(pattern)));
  return program ? new Pattern(program, flags.includes("g")) : new Unknown(call.at);
}
