import { readFileSync } from "node:fs";

/** On Linux, the fields of /proc/<pid>/stat that follow the name: the state, the parent, and so on. */
export function statusFieldsOf(pid: number): string[] | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, "latin1");
    // The name stands in round brackets, and may hold brackets and spaces itself.
    return status.slice(status.lastIndexOf(") ") + 2).split(" ");
  } catch {
    return undefined;
  }
}

/**
 * The environment for a program that ssg starts. In a hook, git's variables name the author's repository and index, so
 * that a `git commit` in any folder would go there. `kept` matches those that the caller wants all the same.
 */
export function withoutGitVariables(env: NodeJS.ProcessEnv = process.env, kept?: RegExp): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^GIT_/i.test(name) || kept?.test(name)));
}
