// Waits for a promise of someone else's code, which may never settle.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Left to itself, Node would end as if all were well once nothing is left that could settle the promise. */
export async function settled<T>(promise: T | Promise<T>, withinSeconds?: number): Promise<T> {
  const ending = new AbortController();
  const { signal } = ending;
  const refuse = (cause: string) => (): Promise<never> => Promise.reject(new Error(cause));
  const waits = [once(process, "beforeExit", { signal }).then(refuse("it waits for a promise that never settles"))];
  if (withinSeconds) {
    const timeout = sleep(withinSeconds * 1000, undefined, { signal, ref: false });
    waits.push(timeout.then(refuse(`it has not finished: the limit is ${withinSeconds} seconds`)));
  }
  try {
    return await Promise.race([promise, ...waits]);
  } finally {
    ending.abort();
  }
}
