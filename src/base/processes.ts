import { readFileSync } from "node:fs";

/** On Linux, the fields of /proc/<pid>/stat that follow the name: the state, the parent, and so on. */
export function statusFieldsOf(pid: number): string[] | undefined {
  try {
    return readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
  } catch {
    return undefined;
  }
}
