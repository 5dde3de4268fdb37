// The names that every template sees. Each is fetched when it is used, so that only its users depend on it.
import { cached } from "../base/lazy.js";
import { withoutExtension } from "../base/paths.js";
import type { Source } from "../base/source.js";
import { deepFreeze } from "../base/values.js";
import { parseFile } from "../input/structured.js";
import type { Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";

const parsed = new WeakMap<Source, { value: unknown }>();

const SHARED: Record<string, (run: Run) => unknown> = {
  page: ({ pageVariable }) => pageVariable?.(),
  site: ({ reader }) => reader.context.config.settings,
  pages: ({ reader }) => reader.ask("pages"),
  nav: ({ reader, page }) => reader.remember("nav", () => reader.ask("navigation", page.url)),
  data: ({ reader }) => reader.remember("data", () => dataTree(reader)),
};

export function variableNamed(run: Run, name: string): unknown {
  if (Object.hasOwn(run.variables, name)) return run.variables[name];
  return Object.hasOwn(SHARED, name) ? SHARED[name]?.(run) : undefined;
}

export function variableNames(run: Run): string[] {
  return [...Object.keys(run.variables), ...Object.keys(SHARED)];
}

export function readData(reader: Reader, file: string): unknown {
  const source = reader.read(file);
  return cached(parsed, source, () => ({ value: deepFreeze(parseFile(source) ?? null) })).value;
}

/** data/a/b.json is `data.a.b`. */
function dataTree(reader: Reader): object {
  const folders = new Map<string, Record<string, unknown>>([["", {}]]);
  const define = (path: string, get: () => unknown): void => {
    const slash = path.lastIndexOf("/");
    Object.defineProperty(folderAt(path.slice(0, Math.max(0, slash))), path.slice(slash + 1), {
      get,
      enumerable: true,
      configurable: true,
    });
  };
  const folderAt = (path: string): Record<string, unknown> =>
    cached(folders, path, () => {
      define(path, () => folders.get(path));
      return {};
    });
  for (const { path, file } of reader.ask("dataFiles")) define(withoutExtension(path), () => readData(reader, file));
  return folderAt("");
}
