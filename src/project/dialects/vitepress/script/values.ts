// The values of a config that is read and not run. They are data that this folder makes: an object is a Map, and a
// function is one of ours. So nothing in a config can name a prototype, a global or a module of Node's.
import type { RE2JS } from "re2js";
import { LIMITS } from "../../../../base/limits.js";
import type { Position } from "../../../../base/source.js";

export type Value = Primitive | Value[] | Table | Routine | Pattern | Unknown;
export type Primitive = string | number | boolean | null | undefined;
export type Table = Map<string, Value>;
export type Routine = (given: Value[], call: Call) => Value;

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

export function known<Given extends Value>(value: Given): Exclude<Given, Unknown> {
  if (value instanceof Unknown) throw new Unknown(value.at);
  return value as Exclude<Given, Unknown>;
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

export function tableFrom(members: Record<string, Value>): Table {
  return new Map(Object.entries(members));
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (typeof json !== "object" || json === null) return json as Primitive;
  return new Map(Object.entries(json).map(([key, member]) => [key, fromJson(member)]));
}

/** Work at one place in the config. Where a value is not of the kind that it needs, it throws an Unknown. */
export class Call {
  constructor(
    readonly at: Position,
    /** The work on the whole config so far. */
    private readonly meter: { steps: number },
  ) {}

  /** Counts work, and throws an Unknown once there has been too much. */
  spend(steps: number): void {
    this.meter.steps += Math.max(0, steps);
    if (!(this.meter.steps <= LIMITS.evaluationSteps)) throw new Unknown(this.at);
  }

  primitive(value: Value): Primitive {
    const sure = known(value);
    if (sure !== null && (typeof sure === "object" || typeof sure === "function")) throw new Unknown(this.at);
    return sure;
  }

  text(value: Value): string {
    return String(this.primitive(value));
  }

  list(value: Value): Value[] {
    const sure = known(value);
    if (!Array.isArray(sure)) throw new Unknown(this.at);
    this.spend(sure.length);
    return sure;
  }

  entries(value: Value): [string, Value][] {
    if (!(value instanceof Map)) return this.list(value).map((item, index) => [String(index), item]);
    this.spend(value.size);
    return [...value];
  }

  invoke(routine: Value, given: Value[]): Value {
    const sure = known(routine);
    if (typeof sure !== "function") throw new Unknown(this.at);
    return sure(given, this);
  }

  /** As VitePress and Vite merge configs: tables key by key, and lists end to end. */
  mergeConfigs(first: Value, second: Value, depth = 0): Value {
    if (depth > LIMITS.dataDepth) throw new Unknown(this.at);
    if (Array.isArray(first) && Array.isArray(second)) return [...this.list(first), ...this.list(second)];
    if (!(first instanceof Map && second instanceof Map)) return second ?? first;
    const merged = new Map(this.entries(first));
    for (const [key, value] of this.entries(second))
      merged.set(key, this.mergeConfigs(first.get(key), value, depth + 1));
    return merged;
  }
}
