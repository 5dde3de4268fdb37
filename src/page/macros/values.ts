// Values as Jinja treats them. They are plain data: no name ever leads to a function or a prototype, so a page cannot
// reach JavaScript.
import { isRecord } from "../../base/values.js";

/** A date is its text, which has these members too. */
const DATE = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)/;

/** What ssg cannot work out. The tag that needs it stays as text. */
export class Foreign extends Error {}

/** A name, key or index that is not there. */
export class Missing {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Missing);
}

export function present<Value>(value: Value | Missing): Value {
  if (value instanceof Missing) throw new Foreign(`"${value.name}" is not defined`);
  return value;
}

export function isTrue(value: unknown): boolean {
  if (value instanceof Missing) return false;
  return Array.isArray(value) || isTable(value) ? itemsOf(value).length > 0 : Boolean(value);
}

/** What a loop goes through. */
export function itemsOf(value: unknown): unknown[] {
  if (value instanceof Missing) return [];
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return [...value];
  if (isTable(value)) return Object.keys(value);
  throw new Foreign(`${String(value)} is no list`);
}

export function numberOf(value: unknown): number {
  if (typeof present(value) === "number" || typeof value === "boolean") return Number(value);
  throw new Foreign("it needs a number");
}

export function memberOf(holder: unknown, key: unknown): unknown {
  const isSequence = Array.isArray(present(holder)) || typeof holder === "string";
  const name = typeof key === "string" || typeof key === "number" ? String(key) : "";
  const partOfDate = typeof holder === "string" ? DATE.exec(holder)?.groups?.[name] : undefined;
  if (partOfDate) return Number(partOfDate);
  const inTable = isTable(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
  const found = isSequence && typeof key === "number" ? (holder as ArrayLike<unknown> & string).at(key) : inTable;
  return found === undefined ? new Missing(name) : found;
}

/** Is told of the work that a value causes, and throws when there has been too much. */
export type Spend = (steps: number) => void;

/** As Python's str(). A list may hold one list many times over, so the work is counted as it is done. */
export function shown(value: unknown, spend: Spend): string {
  if (typeof value === "string") return value;
  if (typeof present(value) === "boolean") return value ? "True" : "False";
  if (typeof value !== "object" || !value) return String(value ?? "None");
  const inner = (item: unknown): string => {
    const text = typeof item === "string" ? `'${item}'` : shown(item, spend);
    spend(1 + (text.length >> 4));
    return text;
  };
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${inner(key)}: ${inner(item)}`)
    .join(", ")}}`;
}

export function areEqual(a: unknown, b: unknown, spend: Spend): boolean {
  if (a instanceof Missing || b instanceof Missing) return a instanceof Missing && b instanceof Missing;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const entries = Object.entries(a);
  spend(entries.length);
  if (Array.isArray(a) !== Array.isArray(b) || entries.length !== Object.keys(b).length) return false;
  return entries.every(([key, item]) => areEqual(item, memberOf(b, Array.isArray(b) ? Number(key) : key), spend));
}

export function compare(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : Number(a > b);
  return numberOf(a) - numberOf(b);
}

export function contains(holder: unknown, item: unknown, spend: Spend): boolean {
  if (typeof holder === "string") return holder.includes(shown(item, spend));
  return itemsOf(holder).some((other) => areEqual(other, item, spend));
}
