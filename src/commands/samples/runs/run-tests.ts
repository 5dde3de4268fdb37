// Tests the commands of run(): compares what each prints with its recording, and stamps or records it.

import type { Diagnostic } from "../../../base/diagnostics.js";
import { cached } from "../../../base/lazy.js";
import type { Reader } from "../../../page/reader/reader.js";
import { type CommandCall, commandsOf, stampOfTake, takesFor } from "../../../page/recordings/commands.js";
import type { Take } from "../../../page/recordings/format.js";
import { withoutSilenced } from "../../../project/config/silencing.js";
import type { Config } from "../../../project/config/types.js";
import { SourceFiles } from "../../../project/input/files.js";
import { diffOf, HOW_TO_ACCEPT, isSameOutput, withoutNoise } from "../compare.js";
import { inParallel } from "../in-parallel.js";
import { failure, failureFrom, type ProgramResult, type Verdict } from "../results.js";
import { runSession, type Session } from "./session.js";
import { dropUnusedTakes, saveTakes } from "./store.js";

export interface RunTestOptions {
  config: Config;
  update: boolean;
  signal?: AbortSignal;
}

/** An "&" that is no part of "&&", "2>&1" or "&>". */
const IN_BACKGROUND = /(?<![&<>|])&(?![&>])/;
const HOW_TO_IGNORE = String.raw`If it is a time or the like, give the call a pattern for it, as in volatile=r/[\d.]+s/.`;

export function sessionsOf(calls: readonly CommandCall[]): Session[] {
  const byRecording = new Map<string, CommandCall[]>();
  for (const call of calls) cached(byRecording, call.recording, () => []).push(call);
  return [...byRecording.values()] as Session[];
}

/** The commands of a whole site. */
export class RunTests {
  private readonly options: RunTestOptions;
  private readonly sessions: Session[] = [];
  private readonly errors: Diagnostic[] = [];

  constructor(options: RunTestOptions) {
    this.options = options;
  }

  /** Says whether a rendered page has commands. One that failed has not named them all, so none of them runs. */
  readonly addPage = (reader: Reader): boolean => {
    const { calls, pass } = commandsOf(reader);
    if (!pass) return false;
    const errors = reader.diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length) this.errors.push(...errors);
    else this.sessions.push(...sessionsOf(calls));
    return true;
  };

  async test(report: (result: ProgramResult) => void, isWholeSite: boolean): Promise<Diagnostic[]> {
    const { sessions, options } = this;
    // Each step of a tutorial may serve on the same port, so those that start something in the background take turns.
    const mayServe = (calls: Session): boolean => calls.some(({ command }) => IN_BACKGROUND.test(command));
    const test = (calls: Session): Promise<ProgramResult[]> => testSession(calls, options);
    const sideBySide = sessions.filter((calls) => !mayServe(calls));
    await inParallel(sideBySide, test, (results) => results.forEach(report));
    for (const calls of sessions.filter(mayServe)) (await test(calls)).forEach(report);
    const dropped = isWholeSite ? await dropUnusedTakes(options.config, sessions.flat(), options.update) : [];
    // Without `update`, they have only moved.
    return [...this.errors, ...(options.update ? withoutSilenced(dropped, options.config.settings) : [])];
  }
}

export async function testSession(calls: Session, options: RunTestOptions): Promise<ProgramResult[]> {
  const { config, signal } = options;
  const resultOf = ({ page, at: { file, line } }: CommandCall, verdict: Verdict, milliseconds = 0): ProgramResult => ({
    file,
    line,
    ...(file === page ? {} : { page }),
    milliseconds,
    ...verdict,
  });
  try {
    const { ofFolder, endings } = await runSession(calls, config, signal);
    if (signal?.aborted) return [];
    const files = new SourceFiles(config);
    const fresh: Take[] = [];
    const results = calls.map((call, index) => {
      const ending = endings[index];
      if (!ending) return resultOf(call, failure("not tested, since a command before it failed"));
      const { fault, milliseconds } = ending;
      if (fault || !call.isShown) return resultOf(call, fault ?? { verdict: "passed" }, milliseconds);
      const { output, ...verdict } = judge(call, ending.output, takesFor(call, ofFolder, files), files, options);
      const { command, after } = call;
      if (output !== undefined) fresh.push({ command, after, stamp: stampOfTake(call, ofFolder, output), output });
      return resultOf(call, verdict, milliseconds);
    });
    if (fresh.length) saveTakes(config, calls[0].recording, fresh);
    return results;
  } catch (thrown) {
    return [resultOf(calls[0], failureFrom(thrown))];
  }
}

/** `output` is what the recording is to hold, if that is known to be true. */
function judge(
  { recording, rule }: CommandCall,
  actual: string,
  takes: readonly Take[],
  files: SourceFiles,
  { update }: RunTestOptions,
): Verdict & { output?: string } {
  const same = takes.find(({ output }) => isSameOutput(output, actual, rule));
  if (same) return { verdict: "passed", output: same.output };
  const name = files.nameOf(recording);
  const expected = takes.at(-1)?.output ?? "";
  if (update && !expected && !actual) return { verdict: "recorded", cause: "it prints nothing", output: actual };
  if (update) return { verdict: "recorded", detail: diffOf(name, expected, actual, true), output: actual };
  const diff = expected || actual ? `${diffOf(name, expected, withoutNoise(expected, actual, rule), false)}\n` : "";
  const cause = takes.length ? "its output differs from the recording" : "it has no recorded output";
  const differsInNumbers = takes.length > 0 && isSameOutput(expected, actual, { volatile: [String.raw`\d+`] });
  return failure(cause, diff + HOW_TO_ACCEPT + (differsInNumbers ? `\n${HOW_TO_IGNORE}` : ""));
}
