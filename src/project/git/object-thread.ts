// The thread that talks to git while another waits for the answer. See objects-now.ts.
import { workerData } from "node:worker_threads";
import { ObjectReader } from "./objects.js";
import type { Line, Question } from "./objects-now.js";

/** Nobody says when a build is over, and a process that stayed would keep the repository's files open. */
const IDLE_MS = 2000;

const { port, answered } = workerData as Line;
const readers = new Map<string, ObjectReader>();
const idle = setTimeout(() => {
  for (const reader of readers.values()) reader.close();
  readers.clear();
}, IDLE_MS);

port.on("message", async ({ top, names }: Question) => {
  const running = readers.get(top);
  const reader = running && !running.hasEnded ? running : new ObjectReader(top);
  readers.set(top, reader);
  const objects = await Promise.all(names.map((name) => reader.read(name)));
  idle.refresh();
  port.postMessage(objects);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
