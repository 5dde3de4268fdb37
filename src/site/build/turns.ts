// Long work on the main thread is done in turns, and signals and requests are served between them.
import { setImmediate as yieldToEvents } from "node:timers/promises";

// Serving one page takes several steps, and each waits for a turn to end.
const TURN_MS = 1;

export class Turns {
  private end = performance.now() + TURN_MS;

  constructor(private readonly signal?: AbortSignal) {}

  get isOver(): boolean {
    return performance.now() >= this.end;
  }

  /** Rejects if the work is no longer wanted. */
  async next(): Promise<void> {
    await yieldToEvents();
    this.signal?.throwIfAborted();
    this.end = performance.now() + TURN_MS;
  }
}
