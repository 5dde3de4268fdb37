// npm run bench [-- scenario… --runs N --pages N]. docs/performance.md describes the method.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { eleventy, hugo, ssg, themedSsg } from "./generators.js";
import { type Cost, coldBuilds, rebuilds } from "./measure.js";
import { Site } from "./site.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, pages: { type: "string", default: "4000" } },
});
const [runs, pages] = [Number(values.runs), Number(values.pages)];
const GENERATORS = [ssg, hugo, eleventy];

function row(label: string, milliseconds: number, megabytes = 0): void {
  const memory = megabytes ? `${megabytes.toFixed(0)} MB` : "";
  console.log(`  ${label.padEnd(32)}${`${milliseconds.toFixed(0)} ms`.padStart(10)}${memory.padStart(10)}`.trimEnd());
}

function verdict(what: string, value: number, most: number): void {
  // Memory is not measured on every system.
  if (!(value > 0)) return;
  const [shown, target] = [value, most].map((number) => Number(number.toFixed(2)));
  console.log(`  ${what}: ${shown} (target: at most ${target}) ${value <= most ? "met" : "MISSED"}`);
  if (value > most) process.exitCode = 1;
}

async function compare(folder: string, size: number, hasListings: boolean, times: number): Promise<[Cost, Cost, Cost]> {
  const costs = await coldBuilds(
    GENERATORS.map((generator) => new Site(folder, generator, size, hasListings)),
    times,
  );
  for (const [index, cost] of costs.entries()) row(GENERATORS[index]?.name ?? "", cost.milliseconds, cost.megabytes);
  return costs as [Cost, Cost, Cost];
}

const SCENARIOS: Record<string, (folder: string) => Promise<void>> = {
  async plain(folder) {
    const [ours, ofHugo] = await compare(folder, pages, false, runs);
    verdict("time against Hugo", ours.milliseconds / ofHugo.milliseconds, 1);
  },
  async listings(folder) {
    const [ours, ...peers] = await compare(folder, pages, true, runs);
    verdict(
      "time against the faster peer",
      ours.milliseconds / Math.min(...peers.map((peer) => peer.milliseconds)),
      1 / 3,
    );
    verdict("memory against the leaner peer", ours.megabytes / Math.min(...peers.map((peer) => peer.megabytes)), 1);
  },
  async watch(folder) {
    const [article = 0, snippet = 0] = await rebuilds(
      new Site(folder, ssg, pages, true),
      ["article", "snippet"],
      2 * runs,
    );
    row("ssg, an article", article);
    row("ssg, a snippet", snippet);
    let fastest = Number.POSITIVE_INFINITY;
    for (const peer of [hugo, eleventy]) {
      const [time = 0] = await rebuilds(new Site(folder, peer, pages, true), ["article"], 2 * runs);
      row(`${peer.name}, an article`, time);
      fastest = Math.min(fastest, time);
    }
    verdict("an article against the faster peer", article / fastest, 1 / 5);
    verdict("a snippet against the same", snippet / fastest, 1 / 5);
  },
  async scale(folder) {
    const cases = [
      [pages, false],
      [10 * pages, false],
      [pages, true],
    ] as const;
    const sites = cases.map(([size, search]) => new Site(folder, themedSsg(search), size, true));
    const costs = await coldBuilds(sites, Math.min(runs, 3));
    for (const [index, [size, search]] of cases.entries()) {
      row(
        `ssg, ${size} pages${search ? " with search" : ""}`,
        costs[index]?.milliseconds ?? 0,
        costs[index]?.megabytes,
      );
    }
    const [small, large] = costs as [Cost, Cost];
    verdict("time for ten times the pages", large.milliseconds / small.milliseconds, 11);
    verdict("gigabytes for those", large.megabytes / 1000, 1);
  },
  async "start-up"(folder) {
    const [ours, , ofEleventy] = await compare(folder, 10, true, 4 * runs);
    verdict("time against Eleventy", ours.milliseconds / ofEleventy.milliseconds, 1 / 2);
  },
};

const folder = mkdtempSync(path.join(tmpdir(), "ssg-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));
try {
  const chosen = positionals.length ? positionals : Object.keys(SCENARIOS);
  if (!(runs >= 1 && pages >= 1) || chosen.some((name) => !Object.hasOwn(SCENARIOS, name))) {
    throw new Error(`usage: npm run bench -- [${Object.keys(SCENARIOS).join("] [")}] [--runs N] [--pages N]`);
  }
  console.log(GENERATORS.map((generator) => `${generator.name} ${generator.version()}`).join(", "));
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians`);
  for (const name of chosen) {
    console.log(`\n${name}`);
    await SCENARIOS[name]?.(folder);
  }
} catch (thrown) {
  console.error(thrown instanceof Error ? thrown.message : thrown);
  process.exitCode = 2;
}
