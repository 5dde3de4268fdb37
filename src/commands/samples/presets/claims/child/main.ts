// The process that runs the samples of one page or source file. Its argument names the file that holds its `Order`.
import { readFileSync } from "node:fs";
import path from "node:path";
import { deserialize } from "node:v8";
import { isObject } from "./compare.js";
import { Loader } from "./loader.js";
import type { Order, Report, Start } from "./order.js";
import { describe, SampleRun } from "./sample-run.js";
import { usage, watchSurroundings } from "./surroundings.js";

const order = deserialize(readFileSync(process.argv.pop() as string)) as Order;
const loader = new Loader(order.modules);
const exported: object = Object.create(null);
// Taken before samples can replace them.
const [write, warn] = [process.stdout, process.stderr].map((stream) => stream.write.bind(stream));
const { exit } = process;
const { stringify } = JSON;

function tell(report: Start | Report): Promise<unknown> {
  return new Promise((done) => write?.(`\n${order.token}${stringify(report)}\n`, done));
}

function declare(name: string, get: () => unknown): void {
  Object.defineProperty(exported, name, {
    get,
    // A sample that assigns to the name makes it its own.
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    },
    configurable: true,
  });
}

/** A default export goes by its own name, and by that of its package or file. */
function bringIntoScope(file: string, otherName: string): void {
  const module = loader.load(file);
  if (!isObject(module)) return;
  const main = module.__esModule ? module.default : module;
  const inCamelCase = otherName.replace(/[-.](\w)/g, (_, letter: string) => letter.toUpperCase());
  if (main && !(inCamelCase in exported || inCamelCase in globalThis)) declare(inCamelCase, () => main);
  if (typeof main === "function" && main.name) declare(main.name, () => main);
  for (const name of Object.keys(module)) declare(name, () => module[name]);
}

function loadScope(): Start {
  const { scope, ownFile } = order;
  const name = path.basename(scope?.name ?? "");
  // In its own source a package is often `_`, or its initial. On a page that may be the library that it replaces.
  for (const alias of ownFile ? ["_", name.charAt(0).toUpperCase()] : []) declare(alias, () => exported);
  const start: Start = {};
  for (const file of [scope?.entry ?? [], ownFile ?? []].flat()) {
    try {
      bringIntoScope(file, file === scope?.entry ? name : path.parse(file).name);
    } catch (thrown) {
      start.unloaded ??= { file, text: describe(thrown) };
    }
  }
  return start;
}

async function main(): Promise<void> {
  let current: SampleRun | undefined;
  watchSurroundings(order.variables, () => {
    if (usage.printed <= order.mostPrinted) return;
    // The token on standard error tells ssg why it has ended.
    warn?.(order.token);
    exit(1);
  });
  process.on("uncaughtException", (thrown) => current?.noteError(thrown));
  await tell(loadScope());
  let scope: object = Object.create(exported);
  for (const [index, sample] of order.samples.entries()) {
    usage.printed = 0;
    // An example in a doc comment stands alone, unless one before it in that comment has declared names.
    const goesOn = sample.comment === order.samples[index - 1]?.comment && Reflect.ownKeys(scope).length > 0;
    if (sample.comment !== undefined && !goesOn) [scope, usage.unsteady] = [Object.create(exported), undefined];
    current = new SampleRun(sample);
    await tell(await current.run(loader, scope));
  }
  exit(0);
}

void main();
