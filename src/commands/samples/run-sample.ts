// Runs a file or a fence by its rule, and judges how it ended.
import { unlessThrown } from "../../base/diagnostics.js";
import { withoutGitVariables } from "../../base/processes.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { decode, wideEncodingOf } from "../../project/input/decode.js";
import { cleanOutput } from "./clean-output.js";
import { withLastFrames } from "./last-frames.js";
import { type Launch, type ProgramRun, runProgram } from "./program.js";
import { failure, type Verdict } from "./results.js";
import { homeOfPresets } from "./scratch.js";

export interface Command extends Omit<Launch, "seconds" | "env"> {
  rule: TestRule;
  /** The folder that was made for it, if it is a fence. */
  temporary?: string;
}

export interface SampleRun {
  /** Missing if it ended as its rule says it must. */
  fault: Verdict | undefined;
  /** What a recording of it would hold. Throws if that is not text, which matters only where it is compared. */
  output(): string;
}

export const DEFAULT_SECONDS = 30;
const DETAIL_LINES = 60;
const DETAIL_CHARACTERS = 4000;
// CI systems set these. A program that thinks it has a terminal changes more than its colours.
const COLOUR_VARIABLE = /^(?:FORCE_COLOR|CLICOLOR_FORCE)$/i;

export function commandOf({ run = [] }: TestRule, file: string): string[] {
  return run.map((word) => word.split("{file}").join(file));
}

/** Runs a program with the rule's time limit and variables. */
export function launch({ rule, ...program }: Command): Promise<ProgramRun> {
  const inherited = Object.entries(withoutGitVariables()).filter(([key]) => !COLOUR_VARIABLE.test(key));
  const env = { ...Object.fromEntries(inherited), ...(rule.preset && homeOfPresets()), PWD: program.cwd, ...rule.env };
  return runProgram({ ...program, seconds: rule.timeout ?? DEFAULT_SECONDS, env });
}

export async function runSample(sample: Command, config: Config): Promise<SampleRun> {
  const { rule, temporary } = sample;
  const run = await launch(sample);
  const clean = (text: string): string => cleanOutput(text, config, temporary);
  const printed = [run.stdout, run.stderr].map((bytes) => clean(readLeniently(bytes, config)));
  const [stdout = "", stderr = ""] = printed;
  const cause = wrongEnding(run, rule) ?? missingText(printed, rule);
  const recorded = rule.stderr ? [run.stdout, run.stderr] : [run.stdout];
  return {
    fault: cause ? failure(cause, endOf(stderr || stdout)) : undefined,
    output: () => clean(recorded.map((bytes) => readOutput(bytes, config)).join("")),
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

/** The frames go first, since decoding would make a line of each. */
export function readOutput(bytes: Buffer, { encoding }: Config): string {
  const settled = wideEncodingOf(bytes) ? bytes : Buffer.from(withLastFrames(bytes.toString("latin1")), "latin1");
  return decode(settled, "its output", encoding);
}

export function readLeniently(bytes: Buffer, config: Config): string {
  return unlessThrown(() => readOutput(bytes, config)) ?? String(bytes).replaceAll("\r\n", "\n");
}

export function endOf(text: string): string {
  return text.split("\n").slice(-DETAIL_LINES).join("\n").slice(-DETAIL_CHARACTERS);
}

/** For a tool that reports errors: what is wrong with a fence that had this one or none, and may be marked `fails`. */
export function faultOf(error: Verdict | undefined, rule: TestRule, printed: string[] = []): Verdict | undefined {
  if (!rule.fails) return error && failure(error.cause ?? "failed", endOf(error.detail ?? ""));
  if (!error) return failure("did not fail, but its mark expects it to");
  const cause = missingText([...printed, error.detail ?? ""], rule);
  return cause ? failure(cause, endOf(error.detail ?? "")) : undefined;
}
