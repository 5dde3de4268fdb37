// Runs a fence, or fences that share a name, and compares what they print with the `output` fences after them.
import { cached } from "../../base/lazy.js";
import { splitLines, visible } from "../../base/text.js";
import { isSameOutput } from "./compare.js";
import { type Deliver, type FenceProgram, type FenceRun, programOf, runFences } from "./fence-program.js";
import {
  type FenceGroup,
  type FenceOutcome,
  type Job,
  type Judgement,
  judgeOutput,
  type Mismatch,
  mismatchOfOutputFence,
  outcomeOf,
  type TestedFence,
} from "./judgement.js";
import { failure, failureFrom, type Testing } from "./results.js";

interface Runner {
  run(program: FenceProgram): Promise<FenceRun>;
  /** Whether the fences run one after the other, so that one may end the program before the next. */
  isInOrder: boolean;
}

// Nearly every script language takes this for a call, and fails only once it gets there.
const TRIPWIRE = "ssg_checks_that_this_line_is_reached(0)\n";

/** For a group whose every program is a process of its own. */
export function groupJob(group: FenceGroup, deliver: Deliver, { config, update }: Testing): Job {
  const runner: Runner = { run: (program) => runFences(program, deliver, config), isInOrder: true };
  return { size: group.fences.length, run: () => new FenceTest(group, runner, update).outcomes() };
}

/**
 * The group runs as a whole. It also runs up to each fence that has an output, to tell whose output is whose, and up
 * to each that must fail, which the later ones then go without.
 */
export class FenceTest {
  /** The fences that must not fail. */
  private readonly sound: TestedFence[];
  private readonly runs = new Map<TestedFence, Promise<FenceRun>>();

  constructor(
    private readonly group: FenceGroup,
    private readonly runner: Runner,
    private readonly update: boolean,
  ) {
    this.sound = group.fences.filter(({ rule }) => !rule.fails);
  }

  /** The programs that it is sure to ask for, so that a compiler can be given all of them at once. */
  static programsOf(group: FenceGroup): FenceProgram[] {
    return stopsOf(group.fences).map((stop) => programUpTo(group, stop));
  }

  async outcomes(): Promise<FenceOutcome[]> {
    const outcomes: FenceOutcome[] = [];
    for (const stop of stopsOf(this.group.fences)) {
      const started = performance.now();
      const { isBroken, ...judgement } = await this.judge(stop).catch((thrown: unknown) => ({
        at: stop.fence.place,
        ...failureFrom(thrown),
        isBroken: true,
      }));
      outcomes.push(outcomeOf(judgement, this.group.page, performance.now() - started));
      // What follows a broken fence would only fail in the same way.
      if (isBroken && !stop.rule.fails) break;
    }
    return outcomes;
  }

  private async judge(stop: TestedFence): Promise<Judgement & { isBroken?: boolean }> {
    const { fence, rule } = stop;
    const run = await this.runFor(stop);
    // Unless the fences before it run, its failure may be theirs.
    const faulty = run.fault || !rule.fails ? run : await this.runBefore(stop);
    if (faulty?.fault) return { at: (faulty.culprit?.fence ?? fence).place, ...faulty.fault, isBroken: true };
    const isLast = stop === this.sound.at(-1);
    const unreached = isLast ? await this.firstUnreached() : undefined;
    if (unreached) {
      return { at: unreached.fence.place, ...failure("did not run: the fence before it ends the program") };
    }
    const mismatches = [...((isLast && run.mismatches) || []), ...(await this.compareOutput(stop, run))];
    return judgeOutput(fence, mismatches, rule, this.update);
  }

  private async compareOutput(stop: TestedFence, run: FenceRun): Promise<Mismatch[]> {
    const { rule, output } = stop;
    if (!output) return [];
    const expected = visible(output.code);
    const lastShown = soundBefore(this.group.fences, stop).findLast((one) => one.output);
    const actual = printedAfter(lastShown && (await this.runFor(lastShown)), run);
    const isRight =
      isSameOutput(expected, actual, rule) ||
      isSameOutput(expected, printedAfter(await this.runBefore(stop), run), rule);
    return isRight ? [] : [mismatchOfOutputFence(output, actual)];
  }

  /** A fence is never reached if a line in its place, which fails on its own, does not make the program fail. */
  private async firstUnreached(): Promise<TestedFence | undefined> {
    const { group, sound, runner } = this;
    const [first] = sound;
    if (!first || sound.length < 2 || !runner.isInOrder) return undefined;
    const tripsAfter = async (amount: number): Promise<boolean> => {
      const program = programOf(group, sound.slice(0, amount), { ...first.rule, expect: undefined });
      return Boolean((await runner.run({ ...program, code: program.code + TRIPWIRE })).fault);
    };
    if ((await tripsAfter(sound.length - 1)) || !(await tripsAfter(0))) return undefined;
    let amount = sound.length - 1;
    while (amount > 1 && !(await tripsAfter(amount - 1))) amount--;
    return sound[amount];
  }

  /** A compiled program may be whole only after the fence that its one output follows. */
  private async runFor(stop: TestedFence): Promise<FenceRun> {
    const run = await this.runUpTo(stop);
    const last = this.sound.at(-1);
    const ownsAllOutput = this.sound.includes(stop) && this.sound.every((one) => one === stop || !one.output);
    return run.fault && last && ownsAllOutput ? this.runUpTo(last) : run;
  }

  private async runBefore(stop: TestedFence): Promise<FenceRun | undefined> {
    const previous = soundBefore(this.group.fences, stop).at(-1);
    return previous && this.runUpTo(previous);
  }

  private runUpTo(stop: TestedFence): Promise<FenceRun> {
    return cached(this.runs, stop, () => this.runner.run(programUpTo(this.group, stop)));
  }
}

function programUpTo(group: FenceGroup, stop: TestedFence): FenceProgram {
  return programOf(group, [...soundBefore(group.fences, stop), stop], stop.rule);
}

function stopsOf(group: readonly TestedFence[]): TestedFence[] {
  const last = group.findLast(({ rule }) => !rule.fails);
  return group.filter((one) => one.output || one.rule.fails || one === last);
}

function soundBefore(group: readonly TestedFence[], stop: TestedFence): TestedFence[] {
  return group.slice(0, group.indexOf(stop)).filter(({ rule }) => !rule.fails);
}

/** What `run` printed beyond what a shorter program did. */
function printedAfter(shorter: FenceRun | undefined, run: FenceRun): string {
  const earlier = shorter && !shorter.fault ? shorter.output() : "";
  const all = run.output();
  if (all.startsWith(earlier)) return visible(all.slice(earlier.length));
  // Volatile text differs between the two runs, so only the lines can be counted.
  return visible(splitLines(all).slice(splitLines(earlier).length).join("\n"));
}
