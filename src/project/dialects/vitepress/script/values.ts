// The values of a config that is read and not run. They are data that this folder makes: an object is a Map, and a
// function is one of ours. So nothing in a config can name a prototype, a global or a module of Node's.
import type { RE2JS } from "re2js";
import { LIMITS } from "../../../../base/limits.js";
import type { Position } from "../../../../base/source.js";

export type Value = Primitive | Value[] | Table | Routine | Pattern | Unknown;
export type Primitive = string | number | boolean | null | undefined;
export type Table = Map<string, Value>;
export type Routine = (given: Value[], call: Call) => Value;

/** What a routine knows of its call. */
export interface Call {
  at: Position;
  /** Counts work, and throws an Unknown once there has been too much. */
  spend(steps: number): void;
}

/** A regular expression, matched in linear time. */
export class Pattern {
  constructor(
    readonly program: RE2JS,
    readonly isGlobal: boolean,
  ) {}
}

/** What only running the code could tell. It is thrown by what needs a value, and is then the value of that. */
export class Unknown {
  /** For what a package exports: its name. */
  name: string | undefined;
  /** For a call of such a function: its name and its arguments. */
  call: { name: string; given: Value[] } | undefined;

  constructor(
    readonly at: Position,
    /** The values that it may have, as far as they are known. */
    readonly candidates: Value[] = [],
  ) {}
}

/** A table has an Unknown under this key if it may have more keys than it shows. */
export const MORE_KEYS = "...";

/** Under this key, a config has the names of the functions that were to add to it. */
export const WRAPPERS = "wrapped by";

export function known<Given extends Value>(value: Given): Exclude<Given, Unknown> {
  if (value instanceof Unknown) throw new Unknown(value.at);
  return value as Exclude<Given, Unknown>;
}

export function primitive(value: Value, { at }: Call): Primitive {
  const sure = known(value);
  if (sure !== null && (typeof sure === "object" || typeof sure === "function")) throw new Unknown(at);
  return sure;
}

export function listOf(value: Value, { at, spend }: Call): Value[] {
  const sure = known(value);
  if (!Array.isArray(sure)) throw new Unknown(at);
  spend(sure.length);
  return sure;
}

export function entriesOf(value: Value, call: Call): [string, Value][] {
  const sure = known(value);
  if (!(sure instanceof Map)) return listOf(sure, call).map((item, index) => [String(index), item]);
  call.spend(sure.size);
  return [...sure];
}

export function invoke(routine: Value, given: Value[], call: Call): Value {
  if (typeof known(routine) !== "function") throw new Unknown(call.at);
  return (routine as Routine)(given, call);
}

/** An Unknown that `work` throws is its value. */
export function attempt(work: () => Value): Value {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unknown) return thrown;
    throw thrown;
  }
}

export function textFrom(value: Value, call: Call): string {
  return String(primitive(value, call));
}

export function tableFrom(members: Record<string, Value>): Table {
  return new Map(Object.entries(members));
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json !== "object" || json === null) return json as Primitive;
  return new Map(Object.entries(json).map(([key, member]) => [key, fromJson(member)]));
}

/** As VitePress and Vite merge configs: tables key by key, and lists end to end. */
export function mergedConfigs(first: Value, second: Value, call: Call, depth = 0): Value {
  if (depth > LIMITS.dataDepth) throw new Unknown(call.at);
  if (Array.isArray(first) && Array.isArray(second)) return [...listOf(first, call), ...listOf(second, call)];
  if (!(first instanceof Map && second instanceof Map)) return second ?? first;
  const merged = new Map(entriesOf(first, call));
  for (const [key, value] of entriesOf(second, call))
    merged.set(key, mergedConfigs(first.get(key), value, call, depth + 1));
  return merged;
}
