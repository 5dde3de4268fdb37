// `ssg test`: runs the snippet programs and compares what they print with their .out files.
import { availableParallelism } from "node:os";
import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { writeAtomically } from "../base/atomic-write.js";
import { type Diagnostic, diagnose } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import { loadConfig } from "../config/load.js";
import type { Config } from "../config/types.js";
import { decode } from "../input/decode.js";
import { SourceFiles } from "../input/files.js";
import { type ProgramRun, runProgram } from "./program.js";
import { type Program, planTests } from "./test-plan.js";

export interface ProgramResult {
  file: string;
  verdict: "passed" | "recorded" | "failed";
  milliseconds: number;
  cause?: string;
  /** A diff, or the end of what it printed. */
  detail?: string;
}

export interface TestOptions {
  dir?: string | undefined;
  update?: boolean;
  only?: string;
  /** Called in the order of the files, however they finish. */
  onResult?: (result: ProgramResult) => void;
}

type Verdict = Omit<ProgramResult, "file" | "milliseconds">;

const DEFAULT_SECONDS = 30;
const DETAIL_LINES = 60;

export async function testSnippets(
  options: TestOptions,
): Promise<{ ok: boolean; results: ProgramResult[]; diagnostics: Diagnostic[] }> {
  const loaded = await loadConfig(options);
  const { config } = loaded;
  if (!config) return { ok: false, results: [], diagnostics: loaded.diagnostics };
  const { programs, diagnostics } = planTests(config, options.only);
  const files = new SourceFiles(config);
  const results: ProgramResult[] = [];
  const queue = programs.entries();
  let reported = 0;
  const work = async (): Promise<void> => {
    for (const [index, program] of queue) {
      results[index] = await test(program, config, files, options.update ?? false);
      for (let next = results[reported]; next; next = results[++reported]) options.onResult?.(next);
    }
  };
  // Samples wait at least as much as they compute, so even a small machine runs a few at once.
  await Promise.all(Array.from({ length: Math.max(4, availableParallelism()) }, work));
  return { ok: !diagnostics.length && results.every(({ verdict }) => verdict !== "failed"), results, diagnostics };
}

async function test(program: Program, config: Config, files: SourceFiles, update: boolean): Promise<ProgramResult> {
  const { file, source, rule } = program;
  const started = performance.now();
  // A name that starts with a dash would be read as an option.
  const name = path.basename(file).replace(/^-/, "./-");
  const command = rule.run.map((word) => word.split("{file}").join(name));
  let verdict: Verdict;
  try {
    const run = await runProgram(command, path.dirname(file), rule.timeout ?? DEFAULT_SECONDS);
    verdict = judgeExit(run, rule.fails ?? false) ?? judgeOutput(program, run, config, files, update);
  } catch (thrown) {
    const { message, hint } = diagnose(thrown, { file: source });
    verdict = { verdict: "failed", cause: message, detail: hint };
  }
  return { file: source, milliseconds: performance.now() - started, ...verdict };
}

function judgeExit({ status, failure, stdout, stderr }: ProgramRun, shouldFail: boolean): Verdict | undefined {
  if (!failure && (status !== 0) === shouldFail) return undefined;
  const cause = failure ?? `exited with status ${status}${shouldFail ? ", but its rule expects it to fail" : ""}`;
  const lines = String(stderr.length ? stderr : stdout).split(/\r?\n/);
  return { verdict: "failed", cause, detail: lines.slice(-DETAIL_LINES).join("\n").slice(-4000) };
}

function judgeOutput(
  { file, source, rule }: Program,
  run: ProgramRun,
  config: Config,
  files: SourceFiles,
  update: boolean,
): Verdict {
  const recording = files.find(path.dirname(file), `${path.basename(file)}.out`, () => undefined);
  if (!recording && !update) return { verdict: "passed" };
  const streams = rule.stderr ? [run.stdout, run.stderr] : [run.stdout];
  const actual = streams.map((bytes) => decode(bytes, "its output", config.encoding)).join("");
  let expected: string | undefined;
  try {
    expected = recording && files.read(recording).text;
  } catch (thrown) {
    if (!update) throw thrown;
  }
  // Editors add and drop a file's last line end.
  const ended = (text: string): string => text.replace(/(?<=[^\n])$/, "\n");
  if (expected !== undefined && ended(expected) === ended(actual)) return { verdict: "passed" };
  if (update) {
    writeAtomically(`${file}.out`, actual);
    return { verdict: "recorded" };
  }
  const options = { context: 2, maxEditLength: LIMITS.diffEdits, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    `${source}.out`,
    "what it printed",
    ended(expected ?? ""),
    ended(actual),
    undefined,
    undefined,
    options,
  );
  const lines = patch?.trimEnd().split("\n") ?? ["They differ in too many lines to show."];
  const shown = lines.length > DETAIL_LINES ? [...lines.slice(0, DETAIL_LINES), "…"] : lines;
  const detail = [...shown, 'If the new output is right, run "ssg test --update".'].join("\n");
  return { verdict: "failed", cause: "its output differs from the recording", detail };
}
