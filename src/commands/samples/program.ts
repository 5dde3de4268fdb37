// Runs one program, within a limit on time and on output, and leaves nothing of it running.
import type { ChildProcess } from "node:child_process";
import { closeSync, openSync, statSync, truncateSync } from "node:fs";
import spawn from "cross-spawn";
import { SiteError, systemCause, systemCode } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { LIMITS } from "../../base/limits.js";
import { killTree } from "./process-tree.js";

export interface Launch {
  /** The program and its arguments. */
  command: readonly string[];
  cwd: string;
  seconds: number;
  env: NodeJS.ProcessEnv;
  /** The file that is its standard input. */
  input?: string | undefined;
  /** Hears of its standard output as that comes. It says how many steps are done, and then the time limit starts anew. */
  endsStep?(chunk: Buffer): number | boolean;
  /** A step's own time limit, by its number from 0. */
  secondsOf?(step: number): number | undefined;
  /** Files that it prints to. They count towards the limit on output. */
  logs?: readonly string[];
  signal?: AbortSignal | undefined;
}

export interface ProgramRun {
  /** Missing if it did not exit by itself. */
  status?: number;
  /** Why it did not. */
  failure?: string;
  stdout: Buffer;
  stderr: Buffer;
}

// How long output may still arrive after the exit, from a daemon that has inherited the pipes.
const LINGER_MS = 1000;
const WATCH_MS = 50;
const TOO_MUCH = `printed too much output: the limit is ${LIMITS.programOutputBytes.toLocaleString("en")} bytes`;

const running = new Set<number>();
const killOnExit = once(() => process.on("exit", () => running.forEach(killTree)));

export function runProgram(launch: Launch): Promise<ProgramRun> {
  const { command, signal } = launch;
  killOnExit();
  return new Promise((resolve) => {
    const child = start(launch);
    const { pid } = child;
    const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    let bytes = 0;
    let failure: string | undefined;
    const kill = (): void => {
      if (pid !== undefined && running.delete(pid)) killTree(pid);
    };
    const stop = (cause: string): void => {
      failure ??= cause;
      kill();
    };
    const abort = (): void => stop("was stopped");
    let step = 0;
    let timer: NodeJS.Timeout | undefined;
    const startClock = (): void => {
      const seconds = launch.secondsOf?.(step) ?? launch.seconds;
      clearTimeout(timer);
      timer = setTimeout(stop, seconds * 1000, `timed out after ${seconds} s`);
    };
    startClock();
    const isFlooded = (log: string): boolean =>
      (statSync(log, { throwIfNoEntry: false })?.size ?? 0) > LIMITS.programOutputBytes;
    const watch = launch.logs && setInterval(() => launch.logs?.some(isFlooded) && stop(TOO_MUCH), WATCH_MS);
    if (pid !== undefined) running.add(pid);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    for (const name of ["stdout", "stderr"] as const) {
      child[name]?.on("data", (chunk: Buffer) => {
        bytes += chunk.length;
        const stepsDone = name === "stdout" ? Number(launch.endsStep?.(chunk) ?? 0) : 0;
        step += stepsDone;
        if (stepsDone && child.exitCode === null) startClock();
        if (bytes <= LIMITS.programOutputBytes) output[name].push(chunk);
        else stop(TOO_MUCH);
      });
    }
    child.on("error", (thrown) => {
      const cause =
        systemCode(thrown) === "ENOENT" ? "it is not installed, or not found on the PATH" : systemCause(thrown);
      stop(`cannot run "${command[0]}": ${cause}`);
    });
    child.on("exit", () => {
      kill();
      clearTimeout(timer);
      timer = setTimeout(() => {
        child.stdout?.destroy();
        child.stderr?.destroy();
      }, LINGER_MS);
    });
    child.on("close", (status, endedBy) => {
      clearTimeout(timer);
      clearInterval(watch);
      for (const log of launch.logs?.filter(isFlooded) ?? []) truncateSync(log, LIMITS.programOutputBytes);
      signal?.removeEventListener("abort", abort);
      const ending = failure || status === null ? { failure: failure ?? `was ended by ${endedBy}` } : { status };
      resolve({ ...ending, stdout: Buffer.concat(output.stdout), stderr: Buffer.concat(output.stderr) });
    });
  });
}

/** On Windows, cross-spawn runs a .cmd program such as npx through cmd.exe, and quotes the arguments for it. */
function start({ command: [program = "", ...args], cwd, env, input }: Launch): ChildProcess {
  // A real file, since Node's pipes are sockets, which a program cannot open as /dev/stdin.
  const stdin = input === undefined ? "ignore" : openSync(input, "r");
  try {
    // Detached, it leads a process group of its own, which can be ended as one.
    return spawn(program, args, { cwd, env, stdio: [stdin, "pipe", "pipe"], detached: process.platform !== "win32" });
  } catch (thrown) {
    throw new SiteError("test-rule", `cannot run "${program}": ${systemCause(thrown)}`);
  } finally {
    if (stdin !== "ignore") closeSync(stdin);
  }
}
