// Times `ssg watch --record`: from the end of a page's program until the page on disk shows what it printed.
import { setTimeout as sleep } from "node:timers/promises";
import { row, verdict } from "./compare.js";
import { defaultSsg } from "./generators.js";
import { median, start } from "./measure.js";
import { timeUntil } from "./saves.js";
import { MadeSite } from "./site.js";

const PAGE = '# Steps\n\n{{ code("step/main.mjs") }}\n\n{{ run("node main.mjs", dir="step") }}\n';
const MOST_MILLISECONDS = 300;
// For the search index, which follows the first build.
const SETTLING_MS = 5000;

export async function timeRecording(folder: string, pages: number, saves: number): Promise<void> {
  const site = new MadeSite(folder, defaultSsg, pages, true);
  // The last thing that the program does is to print the time.
  const save = (number: number): void =>
    site.write("snippets/step/main.mjs", `console.log(${number}, "at", Date.now());\n`);
  const endOf = async (number: number): Promise<number> => {
    const printed = (): string | undefined =>
      new RegExp(`\\n${number} at (\\d+)`).exec(site.read("dist/steps.html"))?.[1];
    await timeUntil(() => printed() !== undefined, "the new output");
    return Number(printed());
  };
  site.write("content/steps.md", PAGE);
  save(0);
  const child = start(site, [...(defaultSsg.watch ?? []), "--record"]);
  child.stdout?.resume();
  child.stderr?.resume();
  try {
    await endOf(0);
    await sleep(SETTLING_MS);
    const times: number[] = [];
    for (let number = 1; number <= saves; number++) {
      save(number);
      const ended = await endOf(number);
      times.push(Date.now() - ended);
      await sleep(1000);
    }
    row("the slowest save", Math.max(...times));
    verdict("milliseconds from the program's end", median(times), MOST_MILLISECONDS);
  } finally {
    child.kill();
  }
}
