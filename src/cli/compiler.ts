// Tunes V8 for a build. Only the command does so, since the library's process is not ours.
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** That of Node 20. Later versions count differently, and do not know the flag. */
const TUNED_V8 = "11.3.";
/** Bytes of bytecode that a function runs before it is optimised: about ten times the default. */
const INTERRUPT_BUDGET = 700_000;

/**
 * With the default, optimising takes a quarter of a large build's processor time, mostly for functions that never repay
 * it. That costs nothing where it runs on a spare core.
 */
export function optimiseLater(): void {
  if (process.versions.v8.startsWith(TUNED_V8) && availableParallelism() <= 2) {
    setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
  }
}
