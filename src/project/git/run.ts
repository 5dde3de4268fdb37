// Starts git. Where it is not installed, or the folder is in no repository, there is no answer and no error.
import type { ChildProcessByStdio } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { lazy } from "../../base/lazy.js";

const processes = lazy<typeof import("node:child_process")>("node:child_process");

// A repository's own config must start no program, and must not change the form of what we read.
const SETTINGS = ["core.fsmonitor=false", "log.showSignature=false", "log.follow=false", "color.ui=never"];
const COMMON_ARGUMENTS = ["--no-optional-locks", ...SETTINGS.flatMap((setting) => ["-c", setting])];
const LARGEST_OUTPUT = 512 * 1024 * 1024;

export type GitProcess = ChildProcessByStdio<Writable, Readable, null>;

/** All that a git command prints, if it succeeds. */
export function gitOutput(folder: string, args: readonly string[]): string | undefined {
  const { status, stdout } = processes().spawnSync("git", [...COMMON_ARGUMENTS, ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: LARGEST_OUTPUT,
    stdio: ["ignore", "pipe", "ignore"],
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

/** The fields that a command with -z prints. */
export function gitFields(folder: string, args: readonly string[]): string[] {
  return gitOutput(folder, args)?.split("\0").slice(0, -1) ?? [];
}

/** A command that is read bit by bit. If it fails, its output just ends. */
export function startGit(folder: string, args: readonly string[]): GitProcess {
  const child = processes().spawn("git", [...COMMON_ARGUMENTS, ...args], {
    cwd: folder,
    stdio: ["pipe", "pipe", "ignore"],
    windowsHide: true,
  });
  child.on("error", () => undefined);
  child.stdin.on("error", () => undefined);
  return child;
}
