// How the process ends when something outside a site's control ends it.
import { messageOf, systemCause, systemCode } from "../../base/diagnostics.js";
import { printable, remark } from "./terminal.js";

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const GRACE_MS = 1000;
let isStopExpected = false;

/** A reader that has seen enough, as in `ssg render a.md | head`, is no failure and must not cut a build short. */
export function ignoreClosedPipes(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (thrown) => {
    if (systemCode(thrown) === "EPIPE") return;
    process.stderr.write(`ssg: error: cannot write to standard output: ${systemCause(thrown)}\n`);
    process.once("exit", () => {
      process.exitCode = 1;
    });
  });
}

/** An orderly exit runs the handlers that remove a build's workspace and end the programs under test. */
export function exitOnSignals(): void {
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.on(signal, () => process.exit(isStopExpected ? 0 : status));
  }
}

/** For a command that runs until it is stopped. */
export function expectStop(): void {
  isStopExpected = true;
}

export function reportCrash(thrown: unknown): never {
  const detail = process.env.SSG_DEBUG && thrown instanceof Error ? thrown.stack : messageOf(thrown);
  remark(
    `ssg: error: ${printable(systemCode(thrown) ? systemCause(thrown) : String(detail))}\n` +
      "  hint: this is a fault in ssg or in the config's code. Set SSG_DEBUG=1 to see where",
  );
  process.exit(1);
}

/**
 * Ends the command although an author's config or plugin has left a timer or a socket open. The short wait lets a
 * write that they did not await finish, and holds back no process that has nothing left to do.
 */
export function exitSoon(): void {
  if (isStopExpected && !process.exitCode) return;
  const exitOnceFlushed = (): unknown => process.stdout.write("", () => process.stderr.write("", () => process.exit()));
  setTimeout(exitOnceFlushed, GRACE_MS).unref();
}
