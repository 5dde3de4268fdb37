import { createRequire } from "node:module";

export const require: NodeJS.Require = createRequire(import.meta.url);

/** A value that is made on first use. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/**
 * A module that is loaded on first use, so that a site pays only for what it needs. One of our own is named as in an
 * import, with the caller's `import.meta.url`.
 */
export function lazy<T>(name: string, caller?: string): () => T {
  return once(() => (caller ? createRequire(caller) : require)(name) as T);
}

interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value that a map holds for a key, made and stored if it has none. */
export function cached<K, V>(store: Store<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}

/** A function that works once for each first argument, and keeps the value for as long as that lives. */
export function oncePer<Key extends object, Rest extends unknown[], Value>(
  make: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const values = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    if (!values.has(key)) values.set(key, make(key, ...rest));
    return values.get(key) as Value;
  };
}

const valuesOf = oncePer((_owner: object) => new Map<string, unknown>());

/** As `cached`, for as long as `owner` lives. A label starts with what it names, since all callers share them. */
export function cachedFor<T>(owner: object, label: string, make: () => T): T {
  return cached(valuesOf(owner), label, make) as T;
}
