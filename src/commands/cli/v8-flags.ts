// Tunes V8 for a build. Only the command does so, since the library's process is not ours.
// Node's own modules have bytecode too, which holds only until a flag changes. Every build needs these.
import "node:child_process";
import "node:crypto";
import "node:worker_threads";
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** That of Node 20. Later versions count differently, and do not know the flag. */
const TUNED_V8 = "11.3.";
/** Bytes of bytecode that a function runs before it is optimised: about ten times the default. */
const INTERRUPT_BUDGET = 700_000;

/**
 * V8's defaults count on spare cores, and a build on a small machine leaves none. This saves a large one a fifth of
 * its time. It comes before the command's code loads, since V8 takes stored bytecode only under the flags that it was made with.
 */
export function tuneForFewCores(): void {
  if (!process.versions.v8.startsWith(TUNED_V8) || availableParallelism() > 2) return;
  // Optimising would take a quarter of a large build's processor time, mostly for functions that never repay it.
  setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
  // The garbage collector's helper threads would only wait for a core.
  setFlagsFromString("--no-parallel-scavenge");
}
