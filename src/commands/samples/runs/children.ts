// Finds the command that left a process running. A server may run while later commands use it, but must be stopped.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { isWithin, realPath } from "../../../base/paths.js";
import type { Bash } from "../presets/shell/bash.js";
import { quoted } from "../presets/shell/driver.js";
import { killTree } from "../process-tree.js";

/**
 * Makes bash list its children after each command, and when it ends: its jobs and, where there is a /proc, all that is
 * alive in its process group or in its folder. One that has just been told to stop gets a second for that.
 */
export function listingChildren({ pieces, scratch }: Bash): string {
  const list = quoted(path.join(pieces, "children-"));
  return `ssg_children() {
  local process stat in_group="[)] [^Z] [0-9]+ $$ "
  jobs -pr
  for process in /proc/[0-9]*; do
    [[ $process != /proc/$$ ]] && read -r stat <"$process/stat" || continue
    if [[ $stat =~ $in_group || $process/cwd -ef ${quoted(scratch)} ]]; then echo "$process"; fi
  done
}
ssg_step=0
ssg_note() { ssg_children >|${list}$ssg_step; ssg_step=$((ssg_step + 1)); }
ssg_end() {
  for _ in 1 2 3 4 5 6 7 8 9 10; do
    ssg_children >|${list}end
    [ -s ${list}end ] || break
    sleep 0.1
  done
}
: >${list}end
trap '{ ssg_end || :; } 2>/dev/null' EXIT`;
}

/** Of a shell's steps, the first that started a process which outlived the last. */
export function stepThatLeftChild({ pieces }: Bash, stepCount: number): number | undefined {
  const listedAt = (step: number | "end"): string[] => {
    const file = path.join(pieces, `children-${step}`);
    return (existsSync(file) && readFileSync(file, "utf8").match(/\d+/g)) || [];
  };
  const left = listedAt("end");
  if (!left.length) return undefined;
  const steps = Array.from({ length: stepCount }, (_, step) => step);
  return steps.find((step) => listedAt(step).some((pid) => left.includes(pid))) ?? stepCount - 1;
}

/** The shell's group ends with it. A daemon has left that group, and is known by its working folder. */
export function endDaemons({ around }: Bash): void {
  const pids = process.platform === "linux" ? readdirSync("/proc").map(Number).filter(Boolean) : [];
  for (const pid of pids) if (isWithin(around, realPath(`/proc/${pid}/cwd`))) killTree(pid);
}
