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
