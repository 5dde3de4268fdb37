// Values as Jinja treats them. They are plain data, as dialects/mkdocs/python-data.ts makes it: no name ever leads to
// a function or a prototype, so a page cannot reach JavaScript.
import { Foreign, floatText, Missing, numericOf, present } from "./numbers.js";

/** A date is its text, which has these members too. */
const DATE = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)/;
/** A text that Python would not show between plain apostrophes. */
const NEEDS_ESCAPES = /['\\]|(?! )[\p{C}\p{Z}]/u;

/**
 * What Python has in the place of some lists and tables. A "view", such as a range, prints as no list does. A
 * "generator" has no length either, and is always true. An "object" has more members than ssg knows.
 */
type Kind = "tuple" | "view" | "generator" | "object";

const kinds = new WeakMap<object, Kind>();

export function asKind<Value extends object>(kind: Kind, value: Value): Value {
  kinds.set(value, kind);
  return value;
}

export function kindOf(value: unknown): Kind | undefined {
  return kinds.get(value as object);
}

export function isTrue(value: unknown): boolean {
  if (value instanceof Missing) return false;
  if (kindOf(value) === "generator") return true;
  return Array.isArray(value) || value instanceof Map ? itemsOf(value).length > 0 : Boolean(value);
}

/** What a loop goes through. */
export function itemsOf(value: unknown): unknown[] {
  if (value instanceof Missing) return [];
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return [...value];
  if (value instanceof Map) return [...value.keys()];
  throw new Foreign("it needs a list");
}

/** The same, for what must know their number. */
export function countedItemsOf(value: unknown): unknown[] {
  if (kindOf(value) === "generator") throw new Foreign('it needs "| list" first');
  return itemsOf(value);
}

export function memberOf(holder: unknown, key: unknown): unknown {
  const name = typeof key === "object" ? "" : String(key);
  const partOfDate = typeof present(holder) === "string" ? DATE.exec(holder as string)?.groups?.[name] : undefined;
  if (partOfDate) return BigInt(partOfDate);
  const isIndex = isNumeric(key) && typeof key !== "number" && (Array.isArray(holder) || typeof holder === "string");
  const found = isIndex ? countedItemsOf(holder).at(Number(key)) : holder instanceof Map ? holder.get(key) : undefined;
  if (found === undefined && kindOf(holder) === "object") throw new Foreign(`ssg does not know its "${name}"`);
  return found === undefined ? new Missing(name || "the key") : found;
}

/** Is told of the work that a value causes, and throws when there has been too much. */
export type Spend = (steps: number) => void;

/** As Python's str(). A list may hold one list many times over, so the work is counted as it is done. */
export function shown(value: unknown, spend: Spend): string {
  if (value instanceof Missing && !value.name) return "";
  if (typeof value === "number") return floatText(value);
  if (typeof present(value) === "boolean") return value ? "True" : "False";
  if (typeof value !== "object" || !value) return String(value ?? "None");
  const inner = (item: unknown): string => {
    const isText = typeof present(item) === "string";
    const text = shown(item, spend);
    if (isText && (NEEDS_ESCAPES.test(text) || DATE.test(text))) unprintable();
    spend(1 + (text.length >> 4));
    return isText ? `'${text}'` : text;
  };
  if (Array.isArray(value) && !kindOf(value)) return `[${value.map(inner).join(", ")}]`;
  if (Array.isArray(value) && kindOf(value) === "tuple")
    return `(${value.map(inner).join(", ")}${value.length === 1 ? "," : ""})`;
  if (!(value instanceof Map) || kindOf(value)) unprintable();
  return `{${Array.from(value, ([key, item]) => `${inner(key)}: ${inner(item)}`).join(", ")}}`;
}

function unprintable(): never {
  throw new Foreign("ssg cannot print this value as Python does");
}

export function isNumeric(value: unknown): boolean {
  return typeof value === "bigint" || typeof value === "number" || typeof value === "boolean";
}

export function compare(a: unknown, b: unknown): number {
  const [left, right] = typeof a === "string" && typeof b === "string" ? [a, b] : [numericOf(a), numericOf(b)];
  return left < right ? -1 : Number(left > right);
}

/** For what Python does only to a text. */
export function stringOf(value: unknown): string {
  if (typeof present(value) === "string") return value as string;
  throw new Foreign("it needs a text");
}
