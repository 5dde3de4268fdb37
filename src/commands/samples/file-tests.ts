// Runs a file, and compares what it prints with its recording, `<file>.out`.
import path from "node:path";
import { writeAtomically } from "../../base/atomic-write.js";
import type { Config } from "../../project/config/types.js";
import type { SourceFiles } from "../../project/input/files.js";
import { cleanOutput } from "./clean-output.js";
import { diffOf, HOW_TO_ACCEPT, isSameOutput, withoutNoise } from "./compare.js";
import { failure, failureFrom, type ProgramResult, type Verdict } from "./results.js";
import { commandOf, runSample } from "./run-sample.js";
import type { Program } from "./test-plan.js";

export interface FileTestContext {
  config: Config;
  files: SourceFiles;
  update: boolean;
}

export async function testFile(program: Program, context: FileTestContext): Promise<ProgramResult> {
  const started = performance.now();
  const verdict = await judge(program, context).catch(failureFrom);
  return { file: program.source, milliseconds: performance.now() - started, ...verdict };
}

async function judge(program: Program, context: FileTestContext): Promise<Verdict> {
  const { config, files, update } = context;
  const cwd = path.dirname(program.file);
  const name = path.basename(program.file);
  const beside = (extension: string): string | undefined => files.find(cwd, name + extension, () => undefined);
  // A name that starts with a dash would be read as an option.
  const command = commandOf(program.rule, name.replace(/^-/, "./-"));
  const sample = { rule: program.rule, command, cwd, input: beside(".in") };
  const run = await runSample(sample, config);
  if (run.fault) return run.fault;
  const recording = beside(".out");
  if (update) return record(program, recording, run.output(), context);
  return recording ? compare(program, files.read(recording).text, run.output(), config) : { verdict: "passed" };
}

function compare({ source, rule }: Program, recorded: string, actual: string, config: Config): Verdict {
  // A recording that was made by hand, or by the first release, may hold colours and paths. It is still true.
  const expected = cleanOutput(recorded, config);
  if (isSameOutput(expected, actual, rule)) return { verdict: "passed" };
  const diff = diffOf(`${source}.out`, expected, withoutNoise(expected, actual, rule), false);
  return failure("its output differs from the recording", `${diff}\n${HOW_TO_ACCEPT}`);
}

function record(program: Program, recording: string | undefined, actual: string, context: FileTestContext): Verdict {
  const before = recording === undefined ? undefined : textIfReadable(recording, context.files);
  if (before !== undefined && isSameOutput(before, actual, program.rule)) return { verdict: "passed" };
  writeAtomically(`${program.file}.out`, actual);
  if (!before && !actual) return { verdict: "recorded", cause: "it prints nothing" };
  return { verdict: "recorded", detail: diffOf(`${program.source}.out`, before ?? "", actual, true) };
}

/** A damaged recording is simply replaced. */
function textIfReadable(file: string, files: SourceFiles): string | undefined {
  try {
    return files.read(file).text;
  } catch {
    return undefined;
  }
}
