// A build's private folder inside the output folder. It holds files until they are complete, and it is the lock.
import { mkdirSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SiteError, systemCode } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { isWithin } from "../../base/paths.js";
import { statusFieldsOf } from "../../base/processes.js";
import { kindAt } from "../../project/input/files.js";

const WORK_NAME = ".ssg-work";
const PATIENCE_MS = 10_000;
// A workspace is named after its process, the time when that began, and a count: "4711-982113-1".
const WORKSPACE_NAME = /^\d+-\d+-\d+$/;
const ZOMBIE_STATE = "Z";
const START_TIME_FIELD = 19;

const held = new Set<Workspace>();
const ownName = once(() => `${process.pid}-${startOf(process.pid) ?? 0}`);
const releaseOnExit = once(() =>
  process.on("exit", () => {
    for (const workspace of held) workspace.release();
  }),
);
let made = 0;

export class Workspace {
  readonly path: string;
  /** The outermost folder that taking the lock created. */
  private created: string | undefined;

  private constructor(out: string) {
    this.path = path.join(out, WORK_NAME, `${ownName()}-${++made}`);
  }

  /** Each build announces itself and then looks for others, so of two that race, at least one sees its rival. */
  static async acquire(out: string): Promise<Workspace> {
    releaseOnExit();
    if ((kindAt(path.join(out, WORK_NAME)) ?? "folder") !== "folder") {
      throw new SiteError("output", `${WORK_NAME} in the output folder is not ssg's own folder`, {
        hint: "move it away",
      });
    }
    const workspace = new Workspace(out);
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20 + Math.random() * 60)) {
      let rival: string | undefined;
      try {
        held.add(workspace);
        workspace.created = mkdirSync(workspace.path, { recursive: true });
        rival = workspace.clearDeadRivals();
        if (!rival) return workspace;
      } catch (thrown) {
        // A build that was leaving has removed the empty folders under us.
        if (systemCode(thrown) !== "ENOENT" || Date.now() > deadline) {
          workspace.release();
          throw thrown;
        }
      }
      workspace.release();
      if (rival && Date.now() > deadline) throw busyWith(rival);
    }
  }

  /** Removes the workspace, and the folders that were made for it if they have stayed empty. */
  release(): void {
    held.delete(this);
    try {
      rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
      const shared = path.dirname(this.path);
      rmdirSync(shared);
      let folder = path.dirname(shared);
      while (this.created && isWithin(this.created, folder)) {
        rmdirSync(folder);
        folder = path.dirname(folder);
      }
    } catch {
      // A folder that is not empty is in use. Anything else, the next build clears away.
    }
  }

  /** Returns the name of a rival that still runs. */
  private clearDeadRivals(): string | undefined {
    const shared = path.dirname(this.path);
    const rivals = readdirSync(shared).filter((name) => WORKSPACE_NAME.test(name) && name !== path.basename(this.path));
    const living = rivals.find(isAlive);
    if (living) return living;
    for (const name of rivals) rmSync(path.join(shared, name), { recursive: true, force: true });
    return undefined;
  }
}

function busyWith(rival: string): SiteError {
  const message = `another build (process ${Number.parseInt(rival, 10)}) is writing to this folder`;
  const hint = `wait for it to end or, if none is running, delete ${WORK_NAME} there`;
  return new SiteError("busy-output", message, { hint });
}

function isAlive(name: string): boolean {
  const [pid = 0, start = 0] = name.split("-").map(Number);
  if (pid === process.pid) return [...held].some((workspace) => path.basename(workspace.path) === name);
  if (startOf(process.pid) !== undefined) return startOf(pid) === start;
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return systemCode(thrown) === "EPERM";
  }
}

/** On Linux, when a process began. This tells it from a later one with its number, as containers often have. */
function startOf(pid: number): number | undefined {
  const fields = statusFieldsOf(pid);
  const isRunning = fields && fields[0] !== ZOMBIE_STATE;
  return isRunning ? Number(fields[START_TIME_FIELD]) : undefined;
}
