// Looks at a few paths again and again. Unlike a watch by the system, this outlives the removal of any folder above them.
import { lstatSync, type Stats } from "node:fs";
import { dirname, sep } from "node:path";
import { unlessThrown } from "../../base/diagnostics.js";

const INTERVAL_MS = 100;
// However many paths there are, looking at them takes at most a twentieth of the time.
const REST_PER_WORK = 20;
// Some disks keep times to the nearest two seconds.
const CLOCK_SLACK_MS = 2000;

export class Poller {
  private readonly startTime = Date.now();
  /** Undefined for a path that is to be reported whatever its state. */
  private readonly states = new Map<string, string | undefined>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (path: string) => void) {}

  /** Reports changes from now on. A folder changes by coming, going or being replaced, and not by what is in it. */
  add(path: string): void {
    if (!this.states.has(path)) this.track(path, stateOf(path));
  }

  /** For a path that was read a while ago. If it may have changed since, that is reported too. */
  addAfterReading(path: string): void {
    if (this.states.has(path)) return;
    const stats = statsOf(path);
    const isOld = lastChangeOf(path, stats) < this.startTime - CLOCK_SLACK_MS;
    this.track(path, isOld ? stateOf(path, stats) : undefined);
  }

  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.states.clear();
  }

  private track(path: string, state: string | undefined): void {
    this.states.set(path, state);
    this.timer ??= setTimeout(() => this.look(), INTERVAL_MS);
  }

  private look(): void {
    const started = performance.now();
    for (const [path, before] of this.states) {
      const now = stateOf(path);
      if (now === before) continue;
      this.states.set(path, now);
      this.onChange(path);
    }
    const rest = Math.max(INTERVAL_MS, (performance.now() - started) * REST_PER_WORK);
    this.timer = setTimeout(() => this.look(), rest);
  }
}

function statsOf(path: string): Stats | undefined {
  return unlessThrown(() => lstatSync(path, { throwIfNoEntry: false }));
}

/** A path that is missing has been so since the folder above it last changed. */
function lastChangeOf(path: string, stats: Stats | undefined = statsOf(path)): number {
  return stats?.ctimeMs ?? (dirname(path) === path ? Date.now() : lastChangeOf(dirname(path)));
}

function stateOf(path: string, stats: Stats | undefined = statsOf(path)): string {
  if (!stats) return "missing";
  // With a separator at its end, a path stands for the list of what the folder holds.
  if (path.endsWith(sep)) return `${stats.ino} ${stats.mtimeMs}`;
  // A new folder may be given the number of one that has just been removed.
  if (stats.isDirectory()) return `${stats.ino} ${stats.birthtimeMs}`;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
