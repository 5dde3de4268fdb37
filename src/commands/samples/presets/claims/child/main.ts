// The process that runs the samples of one page or source file. Its argument names the file that holds its `Order`.
import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { Loader } from "./loader.js";
import type { InScope, Order, Report, Start } from "./order.js";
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
  // A sample that assigns to the name makes it its own.
  function set(this: object, value: unknown): void {
    Object.defineProperty(this, name, { value, writable: true, configurable: true });
  }
  Object.defineProperty(exported, name, { get, set, configurable: true });
}

function bringIntoScope({ file, aliases }: InScope): void {
  const module = Object(loader.load(file));
  const main = module.__esModule && "default" in module ? module.default : module;
  for (const name of aliases) if (!(name in exported || name in globalThis)) declare(name, () => main);
  if (typeof main === "function" && main.name) declare(main.name, () => main);
  for (const name of Object.keys(module)) declare(name, () => module[name]);
}

function loadScope(): Start {
  const start: Start = {};
  for (const module of order.scope) {
    try {
      bringIntoScope(module);
    } catch (thrown) {
      start.unloaded ??= { file: module.file, text: describe(thrown) };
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
