// What a config finds without declaring it, and what stands in for the packages that it imports.
import { timeOfBuild } from "../../../../base/processes.js";
import { type Call, known, MORE_KEYS, type Routine, type Table, tableFrom, Unknown, type Value } from "./values.js";

/** These hand back the config that they are given, with at most a plugin added: defineConfig, withMermaid. */
const WRAPPER = /^(?:define\w*Config\w*|with[A-Z]\w*)$/;
const HARMLESS_WRAPPER = /^(?:defineConfig|defineConfigWithTheme|defineAdditionalConfig|withMermaid)$/;
const MERGER = /^(?:mergeConfig|merge|deepMerge|deepmerge)$/;

/** Under this key, a config has the names of the functions that were to add to it. */
export const WRAPPERS = "wrapped by";

/**
 * What `process.env` holds besides NODE_ENV, which VitePress sets: nothing, or this process's variables. In a "partly
 * known" one, a variable that this process lacks is unknown.
 */
export type Environment = "empty" | "real" | "partly known";

export function processIn(environment: Environment, call: Call): Table {
  const set = { ...(environment === "empty" ? {} : process.env), NODE_ENV: "production" };
  const env = environment === "partly known" ? partOf(set, call) : tableFrom(set);
  return partOf({ env, argv: ["node", "vitepress", "build"] }, call);
}

/** A table that has only some of the members that JavaScript's has. */
function partOf(members: Record<string, Value>, { at }: Call): Table {
  return tableFrom({ ...members, [MORE_KEYS]: new Unknown(at) });
}

function wholeEntriesOf(value: Value, call: Call): [string, Value][] {
  return call.entries(value).map(([key, member]) => [key, key === MORE_KEYS ? known(member) : member]);
}

const assign: Routine = ([target, ...others], call) => {
  if (!(target instanceof Map)) throw new Unknown(call.at);
  for (const other of others) spreadInto(target, other, call);
  return target;
};

const fromEntries: Routine = ([list], call) => {
  const pairs = call.list(list).map((pair) => call.list(pair));
  return new Map(pairs.map(([key, value]) => [call.text(key), value]));
};

const arrayFrom: Routine = ([source, routine], call) => {
  const length = source instanceof Map ? Number(call.primitive(source.get("length"))) || 0 : undefined;
  call.spend(length ?? 0);
  const items: Value[] = length === undefined ? call.list(source) : Array.from({ length });
  return items.map((item, index) => (routine ? call.invoke(routine, [item, index]) : item));
};

/** Of a date, only this year is known, which footers show. */
const date: Routine = (given, call) => {
  if (given.length) throw new Unknown(call.at);
  const year = timeOfBuild().getUTCFullYear();
  return partOf({ getFullYear: () => year, getUTCFullYear: () => year }, call);
};

function copyOf(value: Value, call: Call): Value {
  if (Array.isArray(value)) return call.list(value).map((item) => copyOf(item, call));
  if (!(value instanceof Map)) return value;
  return new Map(call.entries(value).map(([key, member]) => [key, copyOf(member, call)]));
}

/** Configs use JSON to copy a sidebar. The text in between is unknown, but it remembers what it was made of. */
const json = {
  stringify: (given, { at }) => Object.assign(new Unknown(at), { call: { name: "stringify", given } }),
  parse: ([text], call) =>
    text instanceof Unknown && text.call?.name === "stringify"
      ? copyOf(text.call.given[0], call)
      : new Unknown(call.at),
} satisfies Record<string, Routine>;

const FUNCTIONS: Record<string, Routine> = {
  Boolean: ([value]) => Boolean(known(value)),
  String: ([value], call) => call.text(value),
  Number: ([value], call) => Number(call.primitive(value)),
  parseInt: ([value], call) => Number.parseInt(call.text(value), 10),
  Date: date,
  structuredClone: ([value], call) => copyOf(value, call),
};

const NAMESPACES: Record<string, Record<string, Routine>> = {
  JSON: json,
  Array: { from: arrayFrom, isArray: ([value]) => Array.isArray(known(value)) },
  Object: {
    keys: ([value], call) => wholeEntriesOf(value, call).map(([key]) => key),
    values: ([value], call) => call.entries(value).map(([, member]) => member),
    entries: ([value], call) => wholeEntriesOf(value, call),
    freeze: ([value]) => value,
    assign,
    fromEntries,
  },
};

export function globalNamed(name: string, call: Call): Value {
  if (name === "undefined") return undefined;
  if (Object.hasOwn(NAMESPACES, name)) return partOf(NAMESPACES[name] ?? {}, call);
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : new Unknown(call.at);
}

/** `name` is the one that the config knows it by. */
export function fromPackage(specifier: string, name: string, environment: Environment, call: Call): Value {
  const variables = (within: Environment): Value => processIn(within, call).get("env");
  if (/^(?:node:)?process$/.test(specifier))
    return name === "env" ? variables(environment) : processIn(environment, call);
  // It reads the files named .env too.
  if (name === "loadEnv") return () => variables(environment === "empty" ? environment : "partly known");
  if (WRAPPER.test(name)) return ([config]) => wrapped(config, name);
  if (MERGER.test(name)) return (given, inner) => given.reduce((all, one) => inner.mergeConfigs(all, one), undefined);
  return Object.assign(new Unknown(call.at), { name });
}

/** The config remembers its wrapper, so that a warning can name what ssg has done without. */
export function wrapped(config: Value, name: string): Value {
  if (!(config instanceof Map) || HARMLESS_WRAPPER.test(name)) return config;
  return new Map([...config, [WRAPPERS, [config.get(WRAPPERS) ?? [], name].flat()]]);
}

export function spreadInto(table: Table, value: Value, call: Call): void {
  if (value instanceof Unknown) table.set(MORE_KEYS, value);
  else if (value instanceof Map) for (const [key, member] of call.entries(value)) table.set(key, member);
}
