// Follows a config's statements, as far as what they depend on is known.
import type * as Ast from "acorn";
import { keyOf, routineOf } from "./expressions.js";
import { memberOf } from "./members.js";
import type { Ending, Scope } from "./scope.js";
import { known, Unknown, type Value } from "./values.js";

export function declareFunctions(nodes: readonly Ast.AnyNode[], scope: Scope): void {
  for (const node of nodes)
    if (node.type === "FunctionDeclaration" && node.id) scope.declare(node.id.name, routineOf(node, scope));
}

/** Throws an Unknown where it cannot tell which way the code goes. */
export function follow(node: Ast.Statement, scope: Scope): Ending | undefined {
  const { evaluate, execute, bind } = scope.machine;
  switch (node.type) {
    case "VariableDeclaration":
      for (const { id, init } of node.declarations) bind(id, init ? evaluate(init, scope) : undefined, scope, true);
      return undefined;
    case "ExpressionStatement":
      evaluate(node.expression, scope);
      return undefined;
    case "ReturnStatement":
      return { kind: "return", value: node.argument ? evaluate(node.argument, scope) : undefined };
    case "BreakStatement":
    case "ContinueStatement":
      return { kind: node.type === "BreakStatement" ? "break" : "continue" };
    case "ThrowStatement":
      return { kind: "return", value: new Unknown(scope.callAt(node).at) };
    case "BlockStatement":
      return execute(node.body, scope.inner());
    case "TryStatement":
      return execute([node.block], scope);
    case "IfStatement": {
      const branch = known(evaluate(node.test, scope)) ? node.consequent : node.alternate;
      return branch ? execute([branch], scope) : undefined;
    }
    case "SwitchStatement":
      return followSwitch(node, scope);
    case "ForOfStatement":
    case "ForInStatement":
      return repeat(node.body, turnsOverItems(node, scope));
    case "ForStatement":
    case "WhileStatement":
      return repeat(node.body, turnsWhileTrue(node, scope.inner()));
    default:
      // Functions have been declared already, and types mean nothing here.
      if (/^(?:TS|Function|Empty)/.test(node.type)) return undefined;
      throw new Unknown(scope.callAt(node).at);
  }
}

function followSwitch({ discriminant, cases }: Ast.SwitchStatement, scope: Scope): Ending | undefined {
  const { evaluate, execute } = scope.machine;
  const value = known(evaluate(discriminant, scope));
  const matching = cases.findIndex(({ test }) => test && known(evaluate(test, scope)) === value);
  const first = matching < 0 ? cases.findIndex(({ test }) => !test) : matching;
  const statements = first < 0 ? [] : cases.slice(first).flatMap(({ consequent }) => consequent);
  const ending = execute(statements, scope.inner());
  return ending?.kind === "break" ? undefined : ending;
}

function repeat(body: Ast.Statement, turns: Iterable<Scope>): Ending | undefined {
  for (const scope of turns) {
    scope.callAt(body).spend(1);
    const ending = scope.machine.execute([body], scope);
    if (ending?.kind === "return") return ending;
    if (ending?.kind === "break") break;
  }
  return undefined;
}

function* turnsOverItems(node: Ast.ForOfStatement | Ast.ForInStatement, scope: Scope): Generator<Scope> {
  const { type, left, right } = node;
  const [all, call] = [scope.machine.evaluate(right, scope), scope.callAt(right)];
  const isNew = left.type === "VariableDeclaration";
  for (const item of type === "ForOfStatement" ? [...call.list(all)] : call.entries(all).map(([key]) => key)) {
    const inner = scope.inner();
    scope.machine.bind(isNew ? (left.declarations[0] as Ast.VariableDeclarator).id : left, item, inner, isNew);
    yield inner;
  }
}

function* turnsWhileTrue(node: Ast.ForStatement | Ast.WhileStatement, scope: Scope): Generator<Scope> {
  const { evaluate } = scope.machine;
  const { init, update } = node as Ast.ForStatement;
  if (init?.type === "VariableDeclaration") follow(init, scope);
  else if (init) evaluate(init, scope);
  while (!node.test || known(evaluate(node.test, scope))) {
    yield scope;
    if (update) known(evaluate(update, scope));
  }
}

export function bind(target: Ast.Pattern, value: Value, scope: Scope, isNew: boolean): void {
  const { evaluate } = scope.machine;
  const call = scope.callAt(target);
  const isReadable = value instanceof Map || Array.isArray(value);
  const unknown = (): Value => new Unknown(value instanceof Unknown ? value.at : call.at);
  const bindPart = (inner: Ast.Pattern, take: () => Value): void =>
    bind(inner, isReadable ? take() : unknown(), scope, isNew);
  if (target.type === "Identifier") {
    if (isNew) scope.declare(target.name, value);
    else scope.assign(target.name, value);
  } else if (target.type === "AssignmentPattern") {
    bind(target.left, value === undefined ? evaluate(target.right, scope) : value, scope, isNew);
  } else if (target.type === "RestElement") {
    bind(target.argument, value, scope, isNew);
  } else if (target.type === "ArrayPattern") {
    for (const [index, item] of target.elements.entries()) {
      const rest = (): Value => call.list(value).slice(index);
      if (item) bindPart(item, item.type === "RestElement" ? rest : () => memberOf(value, String(index), call));
    }
  } else if (target.type === "ObjectPattern") {
    const keys = target.properties.map((member) =>
      member.type === "Property" ? keyOf(member.key, member.computed, scope) : "",
    );
    for (const [index, member] of target.properties.entries()) {
      const rest = (): Value => new Map(call.entries(value).filter(([key]) => !keys.includes(key)));
      if (member.type === "Property") bindPart(member.value, () => memberOf(value, keys[index] ?? "", call));
      else bindPart(member, rest);
    }
  } else if (target.type === "MemberExpression") {
    const holder = evaluate(target.object as Ast.Expression, scope);
    const key = keyOf(target.property, target.computed, scope);
    if (holder instanceof Map) holder.set(key, value);
    else if (Array.isArray(holder) && /^\d+$/.test(key) && Number(key) <= holder.length) holder[Number(key)] = value;
  }
}
