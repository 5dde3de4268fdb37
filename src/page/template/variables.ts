// The names that every template sees. Each is fetched when it is used, so that only its users depend on it.
import { cached, oncePer } from "../../base/lazy.js";
import { withoutExtension } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { deepFreeze, ownValue, withFields } from "../../base/values.js";
import { parseTable, TABLE_EXTENSION } from "../../project/input/csv.js";
import { parseFile } from "../../project/input/structured.js";
import type { FoundFile } from "../content/discover.js";
import type { Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";

interface DataTree {
  root: object;
  /** The reader of the page that asked for it last, which comes to depend on the files that are read from it. */
  reader?: Reader;
}

const parsed = oncePer((source: Source): unknown =>
  deepFreeze((TABLE_EXTENSION.test(source.name) ? parseTable : parseFile)(source) ?? null),
);

const SHARED: Record<string, (run: Run) => unknown> = {
  page: ({ pageVariable }) => pageVariable?.(),
  site: ({ reader, page }) => {
    const { settings, dialect } = reader.context.config;
    const own = dialect.byLanguage[page.language]?.site;
    return own ? withFields(settings, own) : settings;
  },
  pages: ({ reader }) => reader.ask("pages"),
  nav: ({ reader, page }) => reader.remember("nav", () => reader.ask("navigation", page.url)),
  data: ({ reader }) => dataFor(reader),
};

export function variableNamed(run: Run, name: string): unknown {
  return Object.hasOwn(run.variables, name) ? run.variables[name] : ownValue(SHARED, name)?.(run);
}

export function variableNames(run: Run): string[] {
  return [...Object.keys(run.variables), ...Object.keys(SHARED)];
}

export function readData(reader: Reader, file: string): unknown {
  return parsed(reader.read(file));
}

/** A getter for each file makes the tree costly, so pages share one. They render one at a time, and take it in turn. */
function dataFor(reader: Reader): object {
  const tree = dataTree(reader.ask("dataFiles"));
  tree.reader = reader;
  return tree.root;
}

/** data/a/b.json is `data.a.b`. */
const dataTree = oncePer((files: readonly FoundFile[]): DataTree => {
  const tree: DataTree = { root: {} };
  const folders = new Map([["", tree.root]]);
  const define = (path: string, get: () => unknown): void => {
    const slash = path.lastIndexOf("/");
    const folder = folderAt(path.slice(0, Math.max(0, slash)));
    Object.defineProperty(folder, path.slice(slash + 1), { get, enumerable: true, configurable: true });
  };
  const folderAt = (path: string): object =>
    cached(folders, path, () => {
      define(path, () => folders.get(path));
      return {};
    });
  for (const { path, file } of files) define(withoutExtension(path), () => readData(tree.reader as Reader, file));
  for (const folder of folders.values()) Object.freeze(folder);
  return tree;
});
