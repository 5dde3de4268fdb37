// Reads git's objects for code that cannot await, as a page's rendering. A thread keeps one git for each repository.
import path from "node:path";
import type { MessagePort } from "node:worker_threads";
import { SiteError } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { PACKAGE_FOLDER } from "../../base/paths.js";

const threads = lazy<typeof import("node:worker_threads")>("node:worker_threads");

const PROGRAM = path.join(PACKAGE_FOLDER, "lib/project/git/object-thread.js");
const PATIENCE_SECONDS = 60;

/** What joins the two threads. */
export interface Line {
  port: MessagePort;
  /** Its one number is 1 once the answer is on the port. */
  answered: Int32Array;
}

export interface Question {
  top: string;
  names: readonly string[];
}

let line: Line | undefined;

/** `name` is any that git knows, in the repository at `top`. */
export function readObject(top: string, name: string): GitObject | undefined {
  return readObjects(top, [name])[0];
}

/** Far quicker than one by one. Once git has given up at one, those after it are missing too. */
export function readObjects(top: string, names: readonly string[]): (GitObject | undefined)[] {
  line ??= connect();
  const { port, answered } = line;
  Atomics.store(answered, 0, 0);
  port.postMessage({ top, names } satisfies Question);
  // The call that woke us for the last answer may come late, so being woken is no sign of this one.
  while (!Atomics.load(answered, 0)) {
    if (Atomics.wait(answered, 0, 0, PATIENCE_SECONDS * 1000) !== "timed-out") continue;
    // The answer may still come, and must not be taken for that of the next question.
    line = undefined;
    throw new SiteError("no-revision", `git has not answered for "${names[0]}" in ${PATIENCE_SECONDS} seconds`);
  }
  const objects: (GitObject | undefined)[] = threads().receiveMessageOnPort(port)?.message ?? [];
  // Between threads, a Buffer becomes a plain array of bytes.
  return objects.map((object) => object && { ...object, bytes: Buffer.from(object.bytes) });
}

function connect(): Line {
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: Line = { port: port2, answered };
  new Worker(PROGRAM, { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, answered };
}

export interface GitObject {
  id: string;
  /** "blob", "tree", "commit" or "tag". */
  type: string;
  bytes: Buffer;
}
