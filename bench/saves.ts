// Times `watch`: from a save until its effect shows.
import { once } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { median, start } from "./measure.js";
import type { MadeSite } from "./site.js";

export type Change = "article" | "snippet" | "title" | "new page";

/** Makes a change that puts `word` on the page `name`, and gives the milliseconds until it shows. */
type TimedSave = (save: () => void, name: string, word: string) => Promise<number>;

const PATIENCE_MS = 180_000;
// For what a watcher does after its first pages, such as the search index.
const SETTLING_MS = 5000;

/** For each change, the median time until its page is on disk. */
export function untilOnDisk(site: MadeSite, changes: readonly Change[], saves: number): Promise<number[]> {
  return whileWatching(site, changes, saves, async () => (save, name, word) => {
    save();
    return timeUntil(() => site.read(`dist/${name}.html`).includes(word), `${site.generator.name}'s rebuild`);
  });
}

/** For ssg and each change, the median time until an open page has been told to reload, and has been served anew. */
export function untilServed(site: MadeSite, changes: readonly Change[], saves: number): Promise<number[]> {
  return whileWatching(site, changes, saves, async (output) => {
    await timeUntil(() => output().includes("Serving"), "the server");
    const server = /Serving (\S+)/.exec(output())?.[1] ?? "";
    return async (save, name, word) => {
      const address = new URL(`${name}.html`, server);
      const socket = await liveSocket(address);
      const started = performance.now();
      save();
      await message(socket, "reload");
      const html = await (await fetch(address)).text();
      const milliseconds = performance.now() - started;
      socket.terminate();
      if (!html.includes(word)) throw new Error(`${name}.html was reloaded without ${word}`);
      return milliseconds;
    };
  });
}

/** Connects as the page at that address would, or the error page in its place. */
async function liveSocket(page: URL): Promise<WebSocket> {
  const html = await (await fetch(page, { headers: { accept: "text/html" } })).text();
  const script = /src="(\/__ssg\/[^"]*)"/.exec(html)?.[1]?.replaceAll("&amp;", "&") ?? "";
  const socket = new WebSocket(new URL(script, page).href.replace("http", "ws"));
  await message(socket, "stay");
  return socket;
}

async function message(socket: WebSocket, action: string): Promise<void> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  for (;;) {
    const [data] = await once(socket, "message", { signal });
    if (JSON.parse(String(data)).action === action) return;
  }
}

async function whileWatching(
  site: MadeSite,
  changes: readonly Change[],
  saves: number,
  prepare: (output: () => string) => Promise<TimedSave>,
): Promise<number[]> {
  const { generator } = site;
  const child = start(site, generator.watch ?? []);
  let output = "";
  child.stderr?.resume();
  (child.stdout as Readable).on("data", (chunk) => {
    output += chunk;
  });
  try {
    const pages = Array.from({ length: site.pages }, (_, index) => `page${index}.html`);
    for (const file of [...pages, generator.searchIndex ?? []].flat()) {
      await timeUntil(() => site.read(`dist/${file}`) !== "", `${generator.name}'s first build`);
    }
    const timedSave = await prepare(() => output);
    await sleep(SETTLING_MS);
    const medians: number[] = [];
    for (const [place, change] of changes.entries()) {
      const times: number[] = [];
      for (let save = 1; save <= saves; save++) {
        const name = `page${(save * 397) % site.pages}${change === "new page" ? `-${save}` : ""}`;
        const word = `saved${place}x${save}`;
        times.push(await timedSave(() => apply(site, change, name, word), name, word));
        // An author's saves do not follow one another at once, and Hugo gathers changes every 500 ms.
        await sleep(1000 + ((save * 137) % 500));
      }
      medians.push(median(times));
    }
    return medians;
  } finally {
    child.kill("SIGKILL");
  }
}

function apply(site: MadeSite, change: Change, name: string, word: string): void {
  const file = change === "snippet" ? `snippets/${name}.go` : `content/${name}.md`;
  const mark = { article: ".\n\n", snippet: "\t// ", title: "title: ", "new page": "# " }[change];
  site.write(file, (site.read(file) || "# A new page\n").replace(mark, `${mark}${word} `));
}

export async function timeUntil(condition: () => boolean, what: string): Promise<number> {
  const started = performance.now();
  while (!condition()) {
    if (performance.now() - started > PATIENCE_MS) throw new Error(`gave up waiting for ${what}`);
    await sleep(1);
  }
  return performance.now() - started;
}
