// Runs a fence, or fences that share a name, and compares what they print with the `output` fences after them.
import path from "node:path";
import { placeOf } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { locate } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import type { FoundFile } from "../../page/content/discover.js";
import type { FenceRecord } from "../../page/reader/reader.js";
import type { Config } from "../../project/config/types.js";
import { diffOf, HOW_TO_ACCEPT, isSameOutput, withoutNoise } from "./compare.js";
import type { TestedFence } from "./fence-plan.js";
import { type FenceRun, runFences } from "./fence-program.js";
import type { NewOutput } from "./page-edits.js";
import { failure, failureFrom, type ProgramResult, type Verdict } from "./results.js";

export interface FenceOutcome {
  result: ProgramResult;
  page: FoundFile;
  /** What `--update` has yet to write, for `result` to be true. */
  newOutput?: NewOutput | undefined;
}

interface Judgement extends Verdict {
  /** Where it is reported. */
  fence: FenceRecord;
  newOutput?: NewOutput;
}

/**
 * The group runs as a whole. It also runs up to each fence that has an output, to tell whose output is whose, and up
 * to each that must fail, which the later ones then go without.
 */
export class FenceTest {
  private readonly group: readonly TestedFence[];
  private readonly page: FoundFile;
  private readonly config: Config;
  private readonly update: boolean;
  /** The fences that must not fail. */
  private readonly sound: TestedFence[];
  private readonly runs = new Map<TestedFence, Promise<FenceRun>>();

  constructor(group: readonly TestedFence[], page: FoundFile, config: Config, update: boolean) {
    this.group = group;
    this.page = page;
    this.config = config;
    this.update = update;
    this.sound = group.filter(({ rule }) => !rule.fails);
  }

  async outcomes(): Promise<FenceOutcome[]> {
    const outcomes: FenceOutcome[] = [];
    const stops = this.group.filter((one) => one.output || one.rule.fails || one === this.sound.at(-1));
    for (const stop of stops) {
      const started = performance.now();
      const { fence, newOutput, ...verdict }: Judgement = await this.judge(stop).catch((thrown: unknown) => ({
        fence: stop.fence,
        ...failureFrom(thrown),
      }));
      const { file, line } = locate(fence.at);
      const page = file === this.page.source ? {} : { page: this.page.source };
      const result = { file, line, ...page, milliseconds: performance.now() - started, ...verdict };
      outcomes.push({ result, page: this.page, newOutput });
      // What follows a broken fence would only fail in the same way.
      const isBroken = verdict.verdict === "failed" && !stop.rule.fails && fence !== stop.output;
      if (isBroken) break;
    }
    return outcomes;
  }

  private async judge(stop: TestedFence): Promise<Judgement> {
    const { fence, rule, output } = stop;
    const run = await this.runFor(stop);
    if (run.fault) return { fence: run.culprit ?? fence, ...run.fault };
    // Unless the fences before it run, its failure may be theirs.
    const before = rule.fails ? await this.runBefore(stop) : undefined;
    if (before?.fault) return { fence: before.culprit ?? fence, ...before.fault };
    if (!output) return { fence, verdict: "passed" };

    const expected = visible(output.code);
    const lastShown = this.soundBefore(stop).findLast((one) => one.output);
    const actual = printedAfter(lastShown && (await this.runFor(lastShown)), run);
    const isRight =
      isSameOutput(expected, actual, rule) ||
      isSameOutput(expected, printedAfter(await this.runBefore(stop), run), rule);
    if (isRight) return { fence, verdict: "passed" };
    const name = placeOf(locate(output.at));
    if (this.update) {
      const newOutput = { fence: output, text: actual };
      return { fence: output, verdict: "recorded", detail: diffOf(name, expected, actual, true), newOutput };
    }
    const diff = diffOf(name, expected, withoutNoise(expected, actual, rule), false);
    return { fence: output, ...failure("its output differs from the page", `${diff}\n${HOW_TO_ACCEPT}`) };
  }

  /** A compiled program may be whole only after the fence that its one output follows. */
  private async runFor(stop: TestedFence): Promise<FenceRun> {
    const run = await this.runUpTo(stop);
    const last = this.sound.at(-1);
    const ownsAllOutput = this.sound.includes(stop) && this.sound.every((one) => one === stop || !one.output);
    return run.fault && last && ownsAllOutput ? this.runUpTo(last) : run;
  }

  private async runBefore(stop: TestedFence): Promise<FenceRun | undefined> {
    const previous = this.soundBefore(stop).at(-1);
    return previous && this.runUpTo(previous);
  }

  private runUpTo(stop: TestedFence): Promise<FenceRun> {
    const fences = [...this.soundBefore(stop), stop].map(({ fence }) => fence);
    return cached(this.runs, stop, () => runFences(fences, stop.rule, path.dirname(this.page.file), this.config));
  }

  private soundBefore(stop: TestedFence): TestedFence[] {
    return this.group.slice(0, this.group.indexOf(stop)).filter(({ rule }) => !rule.fails);
  }
}

/** What `run` printed beyond what a shorter program did. */
function printedAfter(shorter: FenceRun | undefined, run: FenceRun): string {
  const earlier = shorter && !shorter.fault ? shorter.output() : "";
  const all = run.output();
  if (all.startsWith(earlier)) return visible(all.slice(earlier.length));
  // Volatile text differs between the two runs, so only the lines can be counted.
  return visible(splitLines(all).slice(splitLines(earlier).length).join("\n"));
}

/** Editors strip the space at the ends of a page's lines, and no reader can see it. */
function visible(text: string): string {
  const lines = text.trimEnd().split("\n");
  return lines.map((line) => line.trimEnd()).join("\n");
}
