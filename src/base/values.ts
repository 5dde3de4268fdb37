// Plain data: objects, arrays and what they hold.
import { cached } from "./lazy.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value of a key, whatever its letter case. `name` is in lower case. */
export function valueIn(values: Record<string, unknown>, name: string): unknown {
  if (Object.hasOwn(values, name)) return values[name];
  for (const key in values) if (key.length === name.length && key.toLowerCase() === name) return values[key];
  return undefined;
}

/** A name or a label, which YAML may have read as a number. */
export function asLabel(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

/** For a key that an author wrote, which may be "constructor". */
export function ownValue<Value>(table: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

export type Group<Item> = [Item, ...Item[]];

/** As Map.groupBy, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Group<Item>> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups as Map<Key, Group<Item>>;
}

/** As `{ ...base, ...more }`, for code that runs for every page: Node 20 takes microseconds over such a spread. */
export function withFields<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}

/** Freezes what pages share, so that no template can change what the next one sees. */
export function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null && !Object.isFrozen(value)) {
    for (const member of Object.values(Object.freeze(value))) deepFreeze(member);
  }
  return value;
}

/** Whether two plain values are equal, key order included: a template can loop over keys. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && sameItems(a, b);
  // Under watch this compares every page's navigation, and two lists are much quicker than a look-up by each key.
  return (
    isRecord(a) &&
    isRecord(b) &&
    sameItems(Object.values(a), Object.values(b)) &&
    sameItems(Object.keys(a), Object.keys(b))
  );
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!sameValue(a[index], b[index])) return false;
  return true;
}

export function tableOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}
