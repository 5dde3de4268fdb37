// Times whole processes.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import type { Site } from "./site.js";

export interface Cost {
  milliseconds: number;
  /** The peak resident memory, children included. Known on Linux only. */
  megabytes: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? 0) + (sorted[sorted.length >> 1] ?? 0)) / 2;
}

export function start(site: Site, [command = "", ...args]: readonly string[]): ChildProcess {
  // Loading extra certificates slows every start of Node.
  const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;
  site.clean();
  // So that no run pays for writing out an earlier one's files.
  spawnSync("sync");
  const options = { cwd: site.root, env: { ...env, HUGO_CACHEDIR: path.join(site.root, ".cache") } };
  return spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
}

export function peakKilobytes(pid: number | string): number {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + peakKilobytes(child), own);
  } catch {
    return 0;
  }
}

async function buildOnce(site: Site): Promise<Cost> {
  const child = start(site, site.generator.build);
  const started = performance.now();
  const complaints = text(child.stderr as Readable);
  child.stdout?.resume();
  let kilobytes = 0;
  const sampler = setInterval(() => {
    kilobytes = Math.max(kilobytes, peakKilobytes(child.pid ?? 0));
  }, 20);
  const [status] = await once(child, "exit").finally(() => clearInterval(sampler));
  const milliseconds = performance.now() - started;
  if (status !== 0) throw new Error(`${site.generator.name} failed with status ${status}:\n${await complaints}`);
  site.verify();
  return { milliseconds, megabytes: kilobytes / 1024 };
}

/** The sites take turns, so that a busy moment of the machine is shared among them. */
export async function coldBuilds(sites: readonly Site[], runs: number): Promise<Cost[]> {
  const costs = sites.map((): Cost[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, site] of sites.entries()) costs[index]?.push(await buildOnce(site));
  }
  return costs.map((list) => ({
    milliseconds: median(list.map(({ milliseconds }) => milliseconds)),
    megabytes: median(list.map(({ megabytes }) => megabytes)),
  }));
}
