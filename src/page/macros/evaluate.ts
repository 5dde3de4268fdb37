// Works out the value of a Jinja expression.
import type { Call, Expression } from "./expression.js";
import { FilterCall } from "./filter-call.js";
import { routineFor } from "./library.js";
import { Foreign, integerOf, Missing, present } from "./numbers.js";
import { operate } from "./operators.js";
import type { Scope } from "./scope.js";
import { asKind, countedItemsOf, isTrue, itemsOf, kindOf, memberOf } from "./values.js";

/** These give HTML that Jinja will not escape again, and that has it escape what is added. */
const MARKUP_FILTERS = ["safe", "e", "escape", "tojson"];
/** After a dot, Python finds these before a table's own keys. */
const DICT_METHODS = ["items", "keys", "values", "get", "update", "pop", "copy", "clear"];

export function evaluate(expression: Expression, scope: Scope): unknown {
  scope.spend(1);
  return scope.nested(() => valueOfKind(expression, scope));
}

function valueOfKind(expression: Expression, scope: Scope): unknown {
  const of = (inner: Expression): unknown => evaluate(inner, scope);
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name":
      return scope.lookUp(expression.name);
    case "list":
      return expression.isTuple ? asKind("tuple", expression.items.map(of)) : expression.items.map(of);
    case "table":
      return new Map(expression.entries.map(([key, value]) => [of(key), of(value)]));
    case "member": {
      const [holder, key] = [of(expression.holder), of(expression.key)];
      if (expression.hasDot && holder instanceof Map && DICT_METHODS.includes(String(key)))
        throw new Foreign(`to Python, .${key} is a method. Write ["${key}"] for the key`);
      return memberOf(typeof holder === "string" ? counted(holder, scope) : holder, key);
    }
    case "slice": {
      const holder = counted(present(of(expression.holder)), scope);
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
      return operate(operator, counted(left, scope), counted(of(expression.right), scope), scope.spend);
    }
    default:
      return call(expression, scope);
  }
}

function call({ kind, name, subject, given: written }: Call, scope: Scope): unknown {
  if (subject && (name === "e" || name === "escape")) refuseMarkup(subject);
  const macroName = kind === "method" && subject?.kind === "name" ? `${subject.name}.${name}` : name;
  const macro = kind === "function" || macroName !== name ? scope.macroNamed(macroName) : undefined;
  const given = new FilterCall(subject && !macro && counted(evaluate(subject, scope), scope), scope.spend);
  for (const argument of written) {
    const value = counted(evaluate(argument.value, scope), scope);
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
function counted(value: unknown, { spend }: Scope): unknown {
  if (typeof value === "string") spend(value.length / 16);
  else if (Array.isArray(value) || value instanceof Map) spend(itemsOf(value).length);
  return value;
}
