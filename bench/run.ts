// npm run bench [-- scenario… --runs N --pages N --markdown FOLDER --book FOLDER --mkdocs FOLDER].
// docs/performance.md describes the method.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { compare, least, row, verdict, versionOf } from "./compare.js";
import {
  defaultSsg,
  eleventy,
  type Generator,
  hugo,
  hugoWithPagefind,
  material,
  mdbook,
  mkdocs,
  movedSsg,
  ssg,
  themedSsg,
} from "./generators.js";
import { type Cost, coldBuilds } from "./measure.js";
import { MovedSite } from "./moved-site.js";
import { RealSite } from "./real-site.js";
import { timeRecording } from "./record.js";
import { untilOnDisk, untilServed } from "./saves.js";
import { MadeSite, type Site } from "./site.js";
import { VersionedSite } from "./versioned-site.js";

interface Scenario {
  peers: Generator[];
  run(folder: string): Promise<void>;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    pages: { type: "string", default: "4000" },
    markdown: { type: "string" },
    book: { type: "string", multiple: true, default: [] },
    mkdocs: { type: "string", multiple: true, default: [] },
  },
});
const [runs, pages] = [Number(values.runs), Number(values.pages)];
/** For builds that take a minute or so. */
const fewRuns = Math.ceil(runs / 3);

function comparePeers(
  folder: string,
  size: number,
  hasListings: boolean,
  times: number,
): Promise<readonly [Cost, Cost, Cost]> {
  const site = (generator: Generator): Site => new MadeSite(folder, generator, size, hasListings);
  return compare([ssg, hugo, eleventy], site, times);
}

/** Where rendering keeps both cores busy, splitting pages into words adds to the time in full. */
function judgeSearch(withSearch: Cost, without: Cost, mostTime: number): void {
  verdict("time against no search", withSearch.milliseconds / without.milliseconds, mostTime);
  verdict("memory against no search", withSearch.megabytes / without.megabytes, 1.6);
}

/** Real sites, each beside the tool that it was written for. */
function besideItsTool(tool: Generator, flag: "book" | "mkdocs", times: number): Scenario {
  return {
    peers: [tool],
    async run(folder) {
      if (!values[flag].length) console.log(`  skipped: name each site's folder with --${flag} FOLDER`);
      for (const clone of values[flag]) {
        const site = (generator: Generator): Site => new MovedSite(folder, generator, clone);
        const [ours, theirs] = await compare([movedSsg, tool], site, times, `, ${path.basename(clone)}`);
        verdict(`time against ${tool.name}`, ours.milliseconds / theirs.milliseconds);
      }
    },
  };
}

const SCENARIOS: Record<string, Scenario> = {
  books: besideItsTool(mdbook, "book", 2 * runs),
  mkdocs: besideItsTool(material, "mkdocs", runs),
  default: {
    peers: [hugoWithPagefind, mkdocs],
    async run(folder) {
      const site = (generator: Generator): Site => new MadeSite(folder, generator, pages, true);
      const [ours, without] = await compare([defaultSsg, themedSsg], site, 2 * runs);
      const [ofHugo, ofMkDocs] = await compare([hugoWithPagefind, mkdocs], site, fewRuns);
      judgeSearch(ours, without, 1.45);
      verdict("time against Hugo and Pagefind", ours.milliseconds / ofHugo.milliseconds);
      verdict("time against MkDocs", ours.milliseconds / ofMkDocs.milliseconds);
    },
  },
  real: {
    peers: [],
    async run(folder) {
      const { markdown } = values;
      if (!markdown) return console.log("  skipped: name a clone of golang/website with --markdown FOLDER");
      const site = (generator: Generator): Site => new RealSite(folder, generator, markdown);
      const [ours, without] = await compare([defaultSsg, themedSsg], site, 2 * runs);
      judgeSearch(ours, without, 1.6);
    },
  },
  plain: {
    peers: [hugo, eleventy],
    async run(folder) {
      const [ours, ofHugo] = await comparePeers(folder, pages, false, runs);
      verdict("time against Hugo", ours.milliseconds / ofHugo.milliseconds, 0.9);
    },
  },
  listings: {
    peers: [hugo, eleventy],
    async run(folder) {
      const [ours, ...peers] = await comparePeers(folder, pages, true, runs);
      const fastest = least(peers.map(({ milliseconds }) => milliseconds));
      const leanest = least(peers.map(({ megabytes }) => megabytes));
      verdict("time against the faster peer", ours.milliseconds / fastest, 0.28);
      verdict("memory against the leaner peer", ours.megabytes / leanest, 1);
    },
  },
  watch: {
    peers: [hugo, eleventy],
    async run(folder) {
      const site = (generator: Generator): MadeSite => new MadeSite(folder, generator, pages, true);
      const [article = 0, snippet = 0] = await untilOnDisk(site(ssg), ["article", "snippet"], 2 * runs);
      row("ssg, an article", article);
      row("ssg, a snippet", snippet);
      let fastest = Number.POSITIVE_INFINITY;
      for (const peer of [hugo, eleventy].filter(versionOf)) {
        const [time = 0] = await untilOnDisk(site(peer), ["article"], 2 * runs);
        row(`${peer.name}, an article`, time);
        fastest = Math.min(fastest, time);
      }
      verdict("an article against the faster peer", article / fastest, 0.2);
      verdict("a snippet against the same", snippet / fastest, 0.2);
    },
  },
  reload: {
    peers: [],
    async run(folder) {
      const changes = ["article", "title", "new page"] as const;
      const times = await untilServed(new MadeSite(folder, defaultSsg, pages, true), changes, 3 * runs);
      for (const [index, change] of changes.entries()) verdict(`milliseconds, ${change}`, times[index] ?? 0, 100);
    },
  },
  scale: {
    peers: [],
    async run(folder) {
      const [small] = await compare(
        [defaultSsg],
        (one) => new MadeSite(folder, one, pages, true),
        runs,
        `, ${pages} pages`,
      );
      const site = (generator: Generator): Site => new MadeSite(folder, generator, 10 * pages, true);
      const [large] = await compare([defaultSsg, themedSsg], site, fewRuns, `, ${10 * pages} pages`);
      verdict("time for ten times the pages", large.milliseconds / small.milliseconds, 11);
      verdict("gigabytes for those", large.megabytes / 1000, 1);
    },
  },
  record: { peers: [], run: (folder) => timeRecording(folder, pages, 2 * runs) },
  versions: {
    peers: [],
    async run(folder) {
      const size = Math.ceil(pages / 4);
      const sites = [new MadeSite(folder, defaultSsg, size, true), new VersionedSite(folder, defaultSsg, size, 5)];
      const [one, five] = (await coldBuilds(sites, runs)) as [Cost, Cost];
      row("ssg, one version", one.milliseconds, one.megabytes);
      row("ssg, five versions", five.milliseconds, five.megabytes);
      verdict("time for five versions", five.milliseconds / one.milliseconds, 5.5);
      verdict("memory for those", five.megabytes / one.megabytes, 2);
    },
  },
  "start-up": {
    peers: [hugo, eleventy],
    async run(folder) {
      const [ours, , ofEleventy] = await comparePeers(folder, 10, true, 4 * runs);
      verdict("time against Eleventy", ours.milliseconds / ofEleventy.milliseconds, 0.5);
    },
  },
};

const folder = mkdtempSync(path.join(tmpdir(), "ssg-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));
try {
  const chosen = positionals.length ? positionals : Object.keys(SCENARIOS);
  if (!(runs >= 1 && pages >= 1) || chosen.some((name) => !Object.hasOwn(SCENARIOS, name))) {
    const names = Object.keys(SCENARIOS).join("] [");
    throw new Error(
      `usage: npm run bench -- [${names}] [--runs N] [--pages N] [--markdown FOLDER] [--book FOLDER] [--mkdocs FOLDER]`,
    );
  }
  const generators = new Set([ssg, ...chosen.flatMap((name) => SCENARIOS[name]?.peers ?? [])]);
  console.log(
    Array.from(
      generators,
      (generator) => `${generator.name}: ${versionOf(generator) ?? "not found, so left out"}`,
    ).join("\n"),
  );
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians`);
  for (const name of chosen) {
    console.log(`\n${name}`);
    mkdirSync(path.join(folder, name), { recursive: true });
    await SCENARIOS[name]?.run(path.join(folder, name));
  }
} catch (thrown) {
  console.error(thrown instanceof Error ? thrown.message : thrown);
  process.exitCode = 2;
}
