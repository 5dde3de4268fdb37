// Runs one sample, statement by statement, and judges its claims as their values come.
import { inspect, types } from "node:util";
import { compareClaim, isObject } from "./compare.js";
import { type Loader, SAMPLE } from "./loader.js";
import type { Expectation, Finding, Hooks, Report, SampleOrder } from "./order.js";
import { REFUSED, usage } from "./surroundings.js";
import { failureWith } from "./write.js";

// How long a sample that nobody has marked may wait for a promise.
const PATIENCE_MS = 2000;
const GAVE_UP = new Error("its promise did not settle");
// Taken before it is watched.
const { setTimeout } = globalThis;

const excused = (why: string): Finding => ({ is: "excused", why });

export class SampleRun {
  private readonly findings = new Map<number, Finding>();
  private readonly promised: Promise<void>[] = [];
  private line = 1;
  private error: Report["error"];

  constructor(private readonly order: SampleOrder) {}

  async run(loader: Loader, scope: object): Promise<Report> {
    const hooks: Hooks = {
      declare: (name, get, set) => Object.defineProperty(scope, name, { get, set, configurable: true }),
      imported,
      check: (index) => this.check(index),
    };
    for (const { script, claim, line } of this.order.statements) {
      this.line = line;
      try {
        await this.patiently(loader.run(script, scope, hooks).then(() => Promise.all(this.promised.splice(0))));
      } catch (thrown) {
        if (claim >= 0) this.record(claim, this.judgeThrow(claim, thrown));
        this.noteError(thrown);
        if (thrown === GAVE_UP) break;
      }
    }
    // A claim may stand in the callback of a promise.
    await new Promise(setImmediate);
    const findings = this.order.claims.map((_, index) => this.findings.get(index) ?? excused("it was not reached"));
    return { findings, error: this.error };
  }

  noteError(thrown: unknown): void {
    const isRefusal = isObject(thrown) && thrown.code === REFUSED;
    this.error ??= { text: describe(thrown), line: this.line, isRefusal };
  }

  private patiently(work: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(GAVE_UP);
      const timer = this.order.isMarked ? undefined : setTimeout(giveUp, PATIENCE_MS);
      process.once("beforeExit", giveUp);
      work.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        process.off("beforeExit", giveUp);
      });
    });
  }

  private check(index: number): <T>(value: T) => T {
    const { printed } = usage;
    const judge = (value: unknown): void => this.record(index, this.judge(index, value, usage.printed > printed));
    return (value) => {
      if (!types.isPromise(value)) judge(value);
      else this.promised.push(value.then(judge));
      return value;
    };
  }

  private judge(index: number, value: unknown, hasPrinted: boolean): Finding {
    const claim = this.order.claims[index] as Expectation;
    try {
      const likeness = compareClaim(claim, value);
      if (likeness === "same") return { is: "held" };
      const why = this.excuse() ?? (hasPrinted ? "the call printed" : undefined);
      if (why || likeness === "unsure") return excused(why ?? "the comment may not mean the whole value");
      return failureWith(claim.isLogged ? (value as unknown[])[0] : value, claim.text);
    } catch {
      return excused("its value cannot be read");
    }
  }

  private judgeThrow(index: number, thrown: unknown): Finding {
    const actual = describe(thrown);
    const claimed = this.order.claims[index]?.value;
    if (typeof claimed === "string" && [actual, actual.replace(/^\w+: /, "")].includes(claimed)) return { is: "held" };
    const why = this.excuse() ?? (thrown === GAVE_UP || isSketch(thrown) ? actual : undefined);
    return why ? excused(why) : { is: "failed", actual, how: "thrown" };
  }

  private excuse(): string | undefined {
    if (this.error) return `it follows an error: ${this.error.text}`;
    return usage.unsteady && `it may depend on ${usage.unsteady}`;
  }

  /** A claim in a loop or a function is met many times, and may speak of any one of them. */
  private record(index: number, finding: Finding): void {
    const before = this.findings.get(index) ?? finding;
    if (before.is === "held") this.findings.set(index, before);
    else if (finding.is === "held" || JSON.stringify(before) === JSON.stringify(finding))
      this.findings.set(index, finding);
    else this.findings.set(index, excused("it has several values"));
  }
}

function imported(module: Record<string, unknown>, name: string): unknown {
  if (name === "*" || (name === "default" && !module.__esModule)) return module;
  if (name in module) return module[name];
  throw new ReferenceError(`the module has no export named "${name}"`);
}

/** Whether the sample lacks something that it takes for granted: a name, a module, a file or a permission. */
function isSketch(thrown: unknown): boolean {
  if (!types.isNativeError(thrown)) return false;
  if (thrown.name === "ReferenceError" || "syscall" in thrown) return true;
  if ("code" in thrown && (thrown.code === REFUSED || /MODULE_NOT_FOUND$/.test(`${thrown.code}`))) return true;
  // A build for old browsers makes a class callable.
  if (thrown.message.endsWith("cannot be invoked without 'new'")) return true;
  // Inside the library, the same words mean that it was given the wrong thing.
  const place = thrown.stack?.split("\n").find((line) => /^\s+at .*:\d+:\d+\)?$/.test(line));
  return / is not a (?:function|constructor)/.test(thrown.message) && place?.includes(SAMPLE) === true;
}

export function describe(thrown: unknown): string {
  const text = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : inspect(thrown);
  return (text.split("\n")[0] ?? "").slice(0, 500);
}
