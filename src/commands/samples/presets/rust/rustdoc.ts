// Gives rustdoc one Markdown file of many fences, and reads its verdicts. The rules of a doctest are all rustdoc's.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inTemporaryFolder } from "../../../../base/temporary.js";
import { splitLines } from "../../../../base/text.js";
import { hiddenRustLines } from "../../../../code/snippets/hidden-lines.js";
import { withoutCodeMarks } from "../../../../page/samples/code.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import type { Dialect } from "../../../../project/dialects/dialect.js";
import { cleanOutput } from "../../clean-output.js";
import { type FenceProgram, type FenceRun, ledToPage } from "../../fence-program.js";
import { inParallel } from "../../in-parallel.js";
import { failure } from "../../results.js";
import { endOf, faultOf, launch, readLeniently, readOutput } from "../../run-sample.js";
import { presetFault } from "../tools.js";
import { detailsIn, errorOf, verdictsIn } from "./report.js";

export const RUSTDOC_WORD =
  /^(?:should_panic|compile_fail|no_run|test_harness|standalone_crate|edition\d{4}|E\d{4}|ignore-.+)$/;

const FILE = "samples.md";
const TEST = /^[\s#]*#\[(?:\w+::)*test\b/m;
/** What rustdoc would hide, or take a "#" from. */
const STARTS_WITH_HASH = /^(\s*)(?=#(?:[ #]|$))/;
// Rustdoc keeps to itself what a passing test prints. So it is told to run the test through this, which saves that.
const SAVES_OUTPUT = `const [, file, program] = process.argv;
const { stdout, status } = require("child_process").spawnSync(program, { stdio: ["ignore", "pipe", "inherit"] });
require("fs").writeFileSync(file, stdout);
process.exit(status ?? 1);`;

export class Rustdoc {
  constructor(
    private readonly command: readonly string[],
    private readonly rule: TestRule,
    private readonly config: Config,
  ) {}

  /** Rustdoc runs either a program's `main` or its `#[test]` functions, so a marked one that has both runs twice. */
  async test(programs: readonly FenceProgram[], advance: () => void): Promise<FenceRun[]> {
    const withTests = programs.filter(hasOwnTests);
    const runs = await this.runAll([...programs, ...withTests.map(underHarness)], advance);
    return programs.map((program, index) => {
      const ofMain = runs[index] as FenceRun;
      const ofTests = withTests.includes(program) && runs[programs.length + withTests.indexOf(program)];
      const isDecided = program.rule.fails ? !ofMain.fault : ofMain.fault;
      return !ofTests || isDecided ? ofMain : { ...ofTests, output: ofMain.output };
    });
  }

  /** A program runs alone if its output is wanted, or if one that hangs has kept the others from their verdicts. */
  private async runAll(programs: readonly FenceProgram[], advance: () => void): Promise<FenceRun[]> {
    const together = programs.filter((program) => !showsOutput(program));
    const runs = together.length ? await this.run(together, advance) : new Map<FenceProgram, FenceRun>();
    const alone = async (one: FenceProgram): Promise<FenceRun> => (await this.run([one], advance)).get(one) as FenceRun;
    return inParallel(programs, async (one) => runs.get(one) ?? alone(one));
  }

  /** A lone program always gets a verdict. */
  private run(programs: readonly FenceProgram[], advance: () => void): Promise<Map<FenceProgram, FenceRun>> {
    return inTemporaryFolder(async (temporary) => {
      const { rule, config } = this;
      const blocks = programs.map((program) => blockOf(program, config.dialect));
      writeFileSync(path.join(temporary, FILE), blocks.join(""));
      const saved = path.join(temporary, "output");
      const command = [...this.command, "--test", FILE, ...(programs.some(showsOutput) ? savingOutput(saved) : [])];
      const endsStep = (chunk: Buffer): boolean => {
        for (const _ of String(chunk).matchAll(/(?:ok|FAILED)\n/g)) advance();
        return true;
      };
      const run = await launch({ rule, command, cwd: temporary, endsStep });
      const report = cleanOutput(readLeniently(run.stdout, config), config, temporary);
      const hasStarted = run.failure || /^running \d+ test/m.test(report);
      if (!hasStarted) throw presetFault("rust", "run rustdoc", String(run.stderr));
      const printed = existsSync(saved) ? readFileSync(saved) : Buffer.alloc(0);
      const output = (): string => cleanOutput(readOutput(printed, config), config, temporary);
      const verdicts = verdictsIn(report);
      const details = detailsIn(report);
      const runs = new Map<FenceProgram, FenceRun>();
      let line = 1;
      for (const [index, program] of programs.entries()) {
        const detail = details.get(line);
        const word = verdicts.get(line);
        if (word === "ignored") {
          runs.set(program, { fault: { verdict: "skipped", cause: "rustdoc ignores it on this target" }, output });
        } else if (word && (word !== "FAILED" || detail !== undefined)) {
          const error = detail === undefined ? undefined : errorOf(detail, line, blocks[index] ?? "");
          const fault = faultOf(error, isJudgedByRustdoc(program) ? {} : program.rule, [String(printed)]);
          runs.set(program, ledToPage({ fault, output }, program.fences));
        } else if (programs.length === 1) {
          const fault = run.failure ? failure(run.failure) : failure("got no verdict from rustdoc", endOf(report));
          runs.set(program, { fault, output });
        }
        line += splitLines(blocks[index] ?? "").length;
      }
      return runs;
    });
  }
}

/** Without a mark they are not run, as under `mdbook test`: books show tests that fail. */
function hasOwnTests({ fences }: FenceProgram): boolean {
  const hasHarness = fences.some(({ options }) => options.has("test_harness"));
  return !hasHarness && fences.some(({ marks }) => marks.isMarked) && fences.some(({ code }) => TEST.test(code));
}

function underHarness(program: FenceProgram): FenceProgram {
  const fences = program.fences.map((one) => ({ ...one, options: new Map([...one.options, ["test_harness", ""]]) }));
  return { ...program, fences };
}

function showsOutput({ group, fences }: FenceProgram): boolean {
  return group.fences.some(({ output }) => output) || fences.some(({ options }) => options.get("fails"));
}

function savingOutput(file: string): string[] {
  const args = ["-e", SAVES_OUTPUT, file].map((one) => `--test-runtool-arg=${one}`);
  return [`--test-runtool=${process.execPath}`, ...args];
}

/** Rustdoc knows its own words for a failure. ssg's `fails` allows any, and may ask for a text. */
function isJudgedByRustdoc({ fences }: FenceProgram): boolean {
  const last = fences.at(-1);
  return last !== undefined && !last.options.has("fails") && wordsOf(last).some(isWordForFailure);
}

function isWordForFailure(word: string): boolean {
  return word === "should_panic" || word === "compile_fail";
}

function wordsOf({ label, options }: FenceProgram["fences"][number]): string[] {
  return [label, ...options.keys()].filter((word) => RUSTDOC_WORD.test(word));
}

/** Hidden lines are left as they are, for rustdoc to show. All others reach the compiler just as readers see them. */
function blockOf(program: FenceProgram, { hidesRustLines }: Dialect): string {
  const written = program.fences.flatMap((fence) => splitLines(fence.code));
  const lines = hiddenRustLines(written).map(({ text, isHidden }, index) => {
    const line = written[index] ?? "";
    return isHidden ? line : (hidesRustLines ? text : line).replace(STARTS_WITH_HASH, "$1#");
  });
  const code = withoutCodeMarks(lines);
  const words = program.fences.flatMap(wordsOf).filter((word) => isJudgedByRustdoc(program) || !isWordForFailure(word));
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const marker = "`".repeat(longest + 1);
  return `${marker}${["rust", ...new Set(words)].join(",")}\n${code}${marker}\n\n`;
}
