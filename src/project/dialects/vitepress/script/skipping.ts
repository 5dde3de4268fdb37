// Code that cannot be followed, such as a loop over a folder's files. What it would have changed becomes unknown.
import type { AnyNode, Expression, Node } from "acorn";
import type { Scope } from "./scope.js";
import { MORE_KEYS, Unknown, type Value } from "./values.js";

const CHANGING_METHODS = new Set(["push", "unshift", "splice"]);

/** Tells whether the code might have returned. */
export function skip(code: Node, cause: Unknown, scope: Scope): boolean {
  let mayReturn = false;
  const waiting = [{ node: code as AnyNode, isInFunction: false }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node } = next;
    const isInFunction = next.isInFunction || node.type.includes("Function");
    mayReturn ||= node.type === "ReturnStatement" && !isInFunction;
    forgetWhatChanges(node, cause, scope);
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
