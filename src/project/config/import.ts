// Runs a JavaScript config or a plugin, afresh each time.
import { spawnSync } from "node:child_process";
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { type Location, messageOf, SiteError } from "../../base/diagnostics.js";
import { once, require } from "../../base/lazy.js";
import { LIMITS } from "../../base/limits.js";
import { settled } from "../../base/settled.js";
import { locate, offsetOf, type Source } from "../../base/source.js";
import { initialize, resolveAtOnce } from "./import-hooks.js";

/** Node 20's types lack it. */
type WithHooks = typeof nodeModule & { registerHooks(hooks: { resolve: typeof resolveAtOnce }): unknown };

// From this version on, `register()` prints a deprecation. Node 20 has nothing else.
const FIRST_NODE_WITHOUT_REGISTER = 26;

let loads = 0;
/** The files that earlier loads ran. */
const forgotten = new Set<string>();

const reportedImports = once(() => {
  const { port1, port2 } = new MessageChannel();
  if (Number.parseInt(process.versions.node, 10) >= FIRST_NODE_WITHOUT_REGISTER) {
    initialize(port2);
    (nodeModule as WithHooks).registerHooks({ resolve: resolveAtOnce });
  } else {
    nodeModule.register("./import-hooks.js", { parentURL: import.meta.url, data: port2, transferList: [port2] });
  }
  port1.unref();
  return port1;
});

export async function importConfig(source: Source, bytes: Buffer, imports?: Set<string>): Promise<unknown> {
  try {
    return await importAfresh(source, bytes, imports);
  } catch (thrown) {
    const at = placeOfFailure(thrown, source);
    throw new SiteError("config", `the config cannot be loaded: ${messageOf(thrown).split("\n")[0]}`, { at });
  }
}

/** A module's default export. `imports` gains its path, and those of the files that it imports by a relative one. */
export async function importAfresh(source: Source, bytes: Buffer, imports?: Set<string>): Promise<unknown> {
  const firstTry = runModule(source, bytes, imports);
  await Promise.allSettled([firstTry]);
  // At a second `module.exports = require("./a.cjs")`, Node sees a cycle where there is none. It gives {}, and never
  // runs the file. That does not happen if the file has been run beforehand.
  const skipped = [...forgotten].filter(isCachedButNotRun);
  for (const file of skipped) delete require.cache[file];
  return skipped.length ? runModule(source, bytes, imports, skipped) : firstTry;
}

function isCachedButNotRun(file: string): boolean {
  return require.cache[file]?.loaded === false;
}

async function runModule(
  source: Source,
  bytes: Buffer,
  imports?: Set<string>,
  runFirst: string[] = [],
): Promise<unknown> {
  // Node keeps modules for ever. After the first load, hooks give the config's own modules new URLs.
  const port = imports || forgotten.has(source.path) ? reportedImports() : undefined;
  const url = `${pathToFileURL(source.path)}?ssg-load=${++loads}`;
  const nodeReadsItRight = !/[\0\uFFFD]/.test(bytes.toString("utf8")) || source.text.includes("\uFFFD");
  try {
    for (const file of runFirst) require(file);
    const loading = import(nodeReadsItRight ? url : `data:text/javascript,${encodeURIComponent(source.text)}`);
    return (await settled(loading, LIMITS.pluginSeconds)).default;
  } finally {
    for (const file of [source.path, ...runFirst, ...(port ? messagesAt(port) : [])]) forget(file, imports);
  }
}

function* messagesAt(port: MessagePort): Generator<string> {
  for (let sent = receiveMessageOnPort(port); sent; sent = receiveMessageOnPort(port)) yield sent.message;
}

/** CommonJS has a cache of its own, and what its modules require is not reported. */
function forget(file: string, imports: Set<string> | undefined): void {
  const children = require.cache[file]?.children.map((child) => child.filename) ?? [];
  imports?.add(file);
  // `importAfresh` must see such a file.
  if (forgotten.has(file) && isCachedButNotRun(file)) return;
  delete require.cache[file];
  forgotten.add(file);
  for (const child of children) if (!child.includes("node_modules")) forget(child, imports);
}

export function placeOfFailure(thrown: unknown, source: Source): Location {
  return locate({ source, offset: offsetOf(source.text, lineOfFailure(thrown, source)) });
}

function lineOfFailure(thrown: unknown, source: Source): number {
  // A stack names a module by its URL, and CommonJS by its path.
  const stack = String((thrown as Error | undefined)?.stack).replaceAll(pathToFileURL(source.path).href, source.path);
  const [, afterName = ""] = stack.split(source.path);
  const inStack = /^(?:\?[^:]*)?:(\d+)/.exec(afterName)?.[1];
  if (inStack || !(thrown instanceof SyntaxError)) return Number(inStack ?? 1);
  // A module's syntax error carries no position, but Node's own checker prints one.
  const checked = spawnSync(process.execPath, ["--input-type=module", "--check"], { input: source.text });
  return Number(/\[stdin\]:(\d+)/.exec(String(checked.stderr))?.[1] ?? 1);
}
