// Starts git. Where it is not installed, or the folder is in no repository, there is no answer and no error.
import type { ChildProcessByStdio, SpawnOptions, SpawnSyncReturns } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { lazy } from "../../base/lazy.js";
import { withoutGitVariables } from "../../base/processes.js";

const processes = lazy<typeof import("node:child_process")>("node:child_process");

// A repository's own config must start no program, and must not change the form of what we read.
const SETTINGS = [
  "core.fsmonitor=false",
  "core.hooksPath=/dev/null",
  "log.showSignature=false",
  "log.follow=false",
  "color.ui=never",
];
const COMMON_ARGUMENTS = ["--no-optional-locks", ...SETTINGS.flatMap((setting) => ["-c", setting])];
/** A partial clone would fetch what it lacks, by programs that its config names. An old git knows only the second. */
const OFFLINE = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "" };
/** These say where git and its user's settings are. The rest of git's variables, as in a hook, speak of a repository. */
const OF_THE_USER = /^GIT_(?:CONFIG_\w+|EXEC_PATH)$/i;
const LARGEST_OUTPUT = 512 * 1024 * 1024;

export type GitProcess = ChildProcessByStdio<Writable, Readable, null>;

function optionsFor(folder: string): SpawnOptions {
  return { cwd: folder, env: { ...withoutGitVariables(process.env, OF_THE_USER), ...OFFLINE }, windowsHide: true };
}

function runGit(folder: string, args: readonly string[]): SpawnSyncReturns<string> {
  const options = { ...optionsFor(folder), encoding: "utf8", maxBuffer: LARGEST_OUTPUT } as const;
  return processes().spawnSync("git", [...COMMON_ARGUMENTS, ...args], options);
}

/** All that a git command prints, if it succeeds. */
export function gitOutput(folder: string, args: readonly string[]): string | undefined {
  const { status, stdout } = runGit(folder, args);
  return status === 0 ? stdout : undefined;
}

/** The fields that a command with -z prints. */
export function gitFields(folder: string, args: readonly string[]): string[] {
  return gitOutput(folder, args)?.split("\0").slice(0, -1) ?? [];
}

/** Why git answers no question about a repository, if that is so: it may belong to another user. */
export function refusalOf(top: string): string | undefined {
  const { status, stderr, error } = runGit(top, ["rev-parse", "--git-dir"]);
  if (error) return "git is not installed, or is not on the PATH";
  return status === 0 ? undefined : `git says: ${stderr.trim()}`;
}

/** A command that is read bit by bit. If it fails, its output just ends. */
export function startGit(folder: string, args: readonly string[]): GitProcess {
  const child = processes().spawn("git", [...COMMON_ARGUMENTS, ...args], {
    ...optionsFor(folder),
    stdio: ["pipe", "pipe", "ignore"],
  });
  child.on("error", () => undefined);
  child.stdin.on("error", () => undefined);
  return child;
}
