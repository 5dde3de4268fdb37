import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { unlessThrown } from "../../base/diagnostics.js";
import { statusFieldsOf } from "../../base/processes.js";

/** Ends a process that leads its group, and all that it started, also what has left that group. */
export function killTree(leader: number): void {
  if (process.platform === "win32") {
    const { status } = spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"]);
    // Where taskkill is missing or refuses, the time limit must still end the program itself.
    if (status !== 0) signal(leader, "SIGKILL");
    return;
  }
  const family = new Set([leader]);
  const parents = signal(-leader, "SIGSTOP") ? parentsOfAll() : [];
  for (const member of family) for (const [pid, parent] of parents) if (parent === member) family.add(pid);
  for (const member of family) signal(-member, "SIGKILL") || (member !== leader && signal(member, "SIGKILL"));
}

function signal(pid: number, name: NodeJS.Signals): boolean {
  // It may have ended already.
  return unlessThrown(() => process.kill(pid, name)) ?? false;
}

function parentsOfAll(): [pid: number, parent: number][] {
  if (process.platform === "linux") {
    const pids = readdirSync("/proc").map(Number).filter(Boolean);
    return pids.map((pid) => [pid, Number(statusFieldsOf(pid)?.[1])]);
  }
  const table = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "";
  return Array.from(table.matchAll(/(\d+)\s+(\d+)/g), ([, pid, parent]) => [Number(pid), Number(parent)]);
}
