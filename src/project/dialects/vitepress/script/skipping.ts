// Code that cannot be followed, such as a loop over a folder's files. What it would have changed becomes unknown.
import type { AnyNode, Expression, Node } from "acorn";
import type { Scope } from "./scope.js";
import { MORE_KEYS, type Routine, Unknown, type Value } from "./values.js";

const CHANGING_METHODS = new Set(["push", "unshift", "splice"]);

/** The code of each of the config's own functions, and where it was defined. */
export const definitions: WeakMap<Routine, [Node, Scope]> = new WeakMap();

/** Tells whether the code might have returned. `called` has the functions that have been looked into. */
export function skip(code: Node, cause: Unknown, scope: Scope, called: Set<Node> = new Set()): boolean {
  let mayReturn = false;
  const waiting = [{ node: code as AnyNode, isInFunction: false }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node } = next;
    const isInFunction = next.isInFunction || node.type.includes("Function");
    mayReturn ||= node.type === "ReturnStatement" && !isInFunction;
    forgetWhatChanges(node, cause, scope);
    const callee =
      node.type === "CallExpression" && node.callee.type === "Identifier" && scope.lookUp(node.callee.name);
    const [body, home] = (callee && definitions.get(callee.value as Routine)) || [];
    if (body && home && !called.has(body)) skip(body, cause, home, called.add(body));
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === "string") waiting.push({ node: child, isInFunction });
    }
  }
  return mayReturn;
}

function forgetWhatChanges(node: AnyNode, { at }: Unknown, scope: Scope): void {
  const peek = (part: Node): Value =>
    isPlain(part as AnyNode) ? scope.machine.evaluate(part as Expression, scope) : new Unknown(at);
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    const { object, property } = node.callee;
    const list = property.type === "Identifier" && CHANGING_METHODS.has(property.name) && peek(object);
    if (Array.isArray(list)) list.push(new Unknown(at, node.arguments.map(peek)));
  }
  if (node.type === "UpdateExpression" && node.argument.type === "Identifier")
    scope.assign(node.argument.name, new Unknown(at));
  if (node.type !== "AssignmentExpression") return;
  const { left, right } = node;
  const unknown = new Unknown(at, [peek(left), peek(right)]);
  if (left.type === "Identifier") scope.assign(left.name, unknown);
  if (left.type !== "MemberExpression") return;
  const holder = peek(left.object);
  const key = !left.computed && left.property.type === "Identifier" ? left.property.name : MORE_KEYS;
  if (holder instanceof Map) holder.set(key, unknown);
}

/** Whether it can be looked at with nothing changing: a name, a member of one, a literal, or a list of those. */
function isPlain(node: AnyNode): boolean {
  if (node.type === "MemberExpression") return isPlain(node.object) && isPlain(node.property);
  if (node.type === "ArrayExpression") return node.elements.every((item) => item && isPlain(item));
  return node.type === "Identifier" || node.type === "Literal";
}
