// Runs a file or a fence by its rule, and judges how it ended.
import type { Config, TestRule } from "../../project/config/types.js";
import { decode } from "../../project/input/decode.js";
import { cleanOutput } from "./clean-output.js";
import { type ProgramRun, runProgram } from "./program.js";
import { failure, type Verdict } from "./results.js";

export interface Sample {
  rule: TestRule;
  /** What `{file}` stands for. */
  name: string;
  cwd: string;
  /** The file that is its standard input. */
  input: string | undefined;
  /** The folder that was made for it, if it is a fence. */
  temporary?: string;
}

export interface SampleRun {
  /** Missing if it ended as its rule says it must. */
  fault: Verdict | undefined;
  /** What a recording of it would hold. Throws if that is not text, which matters only where it is compared. */
  output(): string;
}

const DEFAULT_SECONDS = 30;
const DETAIL_LINES = 60;
const DETAIL_CHARACTERS = 4000;
// CI systems set these. A program that thinks it has a terminal changes more than its colours.
const COLOUR_VARIABLES = ["FORCE_COLOR", "CLICOLOR_FORCE"];

export async function runSample({ rule, name, cwd, input, temporary }: Sample, config: Config): Promise<SampleRun> {
  const inherited = Object.entries(process.env).filter(([key]) => !COLOUR_VARIABLES.includes(key.toUpperCase()));
  const run = await runProgram({
    command: rule.run.map((word) => word.split("{file}").join(name)),
    cwd,
    seconds: rule.timeout ?? DEFAULT_SECONDS,
    env: { ...Object.fromEntries(inherited), PWD: cwd, ...rule.env },
    input,
  });
  const clean = (text: string): string => cleanOutput(text, config, temporary);
  const printed = [run.stdout, run.stderr].map((bytes) => clean(readLeniently(bytes, config)));
  const [stdout = "", stderr = ""] = printed;
  const cause = wrongEnding(run, rule) ?? missingText(printed, rule);
  const recorded = rule.stderr ? [run.stdout, run.stderr] : [run.stdout];
  return {
    fault: cause ? failure(cause, endOf(stderr || stdout)) : undefined,
    output: () => clean(recorded.map((bytes) => decode(bytes, "its output", config.encoding)).join("")),
  };
}

function wrongEnding({ status, failure }: ProgramRun, { fails = false }: TestRule): string | undefined {
  if (failure) return failure;
  if (fails) return status === 0 ? "exited with status 0, but its rule or its mark expects it to fail" : undefined;
  return status === 0 ? undefined : `exited with status ${status}`;
}

function missingText(printed: readonly string[], { expect, fails }: TestRule): string | undefined {
  if (expect === undefined || printed.some((text) => text.includes(expect))) return undefined;
  return `${fails ? "failed, but did" : "did"} not print ${JSON.stringify(expect)}`;
}

function readLeniently(bytes: Buffer, { encoding }: Config): string {
  try {
    return decode(bytes, "its output", encoding);
  } catch {
    return String(bytes).replaceAll("\r\n", "\n");
  }
}

function endOf(text: string): string {
  return text.split("\n").slice(-DETAIL_LINES).join("\n").slice(-DETAIL_CHARACTERS);
}
