import { readFileSync } from "node:fs";
import { unlessThrown } from "./diagnostics.js";

/** On Linux, the fields of /proc/<pid>/stat that follow the name: the state, the parent, and so on. */
export function statusFieldsOf(pid: number): string[] | undefined {
  const status = unlessThrown(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  // The name stands in round brackets, and may hold brackets and spaces itself.
  return status?.slice(status.lastIndexOf(") ") + 2).split(" ");
}

/**
 * The environment for a program that ssg starts. In a hook, git's variables name the author's repository and index, so
 * that a `git commit` in any folder would go there. `kept` matches those that the caller wants all the same.
 */
export function withoutGitVariables(env: NodeJS.ProcessEnv = process.env, kept?: RegExp): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^GIT_/i.test(name) || kept?.test(name)));
}

/** SOURCE_DATE_EPOCH sets it, so that the same sources can give the same bytes. */
export function timeOfBuild(): Date {
  const epoch = Number(process.env.SOURCE_DATE_EPOCH);
  return epoch ? new Date(epoch * 1000) : new Date();
}
