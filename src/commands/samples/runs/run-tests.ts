// Tests the commands of run(): compares what each prints with its recording, and stamps or records it.
import type { Diagnostic } from "../../../base/diagnostics.js";
import { groupBy } from "../../../base/values.js";
import { type CommandCall, stampOfTake, takesFor } from "../../../page/recordings/commands.js";
import type { Take } from "../../../page/recordings/format.js";
import { withoutSilenced } from "../../../project/config/silencing.js";
import type { TestRule } from "../../../project/config/test-rule.js";
import { SourceFiles } from "../../../project/input/files.js";
import { isSameOutput, judgeRecording } from "../compare.js";
import { inParallel } from "../in-parallel.js";
import { failure, failureFrom, type ProgramResult, resultAt, type Testing, type Verdict } from "../results.js";
import { runSession, type Session } from "./session.js";
import { dropUnusedTakes, saveTakes } from "./store.js";

/** An "&" that is no part of "&&", "2>&1" or "&>". */
const IN_BACKGROUND = /(?<![&<>|])&(?![&>])/;

const ANY_NUMBER: TestRule = { volatile: [String.raw`\d+`] };
const HOW_TO_IGNORE = String.raw`If it is a time or the like, give the call a pattern for it, as in volatile=r/[\d.]+s/.`;

/** A page that calls run(). One that has errors has not named all its commands, so none of them runs. */
export interface PageCalls {
  calls: CommandCall[];
  errors: Diagnostic[];
}

export function sessionsOf(calls: readonly CommandCall[]): Session[] {
  return [...groupBy(calls, ({ recording }) => recording).values()];
}

export async function testCommands(pages: PageCalls[], options: Testing, isWholeSite: boolean): Promise<Diagnostic[]> {
  const { config, update, report = () => {} } = options;
  const sessions = pages.flatMap(({ calls, errors }) => (errors.length ? [] : sessionsOf(calls)));
  // Each step of a tutorial may serve on the same port, so those that start something in the background take turns.
  const mayServe = (calls: Session): boolean => calls.some(({ command }) => IN_BACKGROUND.test(command));
  const test = (calls: Session): Promise<ProgramResult[]> => testSession(calls, options);
  const sideBySide = sessions.filter((calls) => !mayServe(calls));
  await inParallel(sideBySide, test, (results) => results.forEach(report));
  for (const calls of sessions.filter(mayServe)) (await test(calls)).forEach(report);
  const dropped = isWholeSite ? await dropUnusedTakes(config, sessions.flat(), update) : [];
  // Without `update`, they have only moved.
  return [...pages.flatMap(({ errors }) => errors), ...(update ? withoutSilenced(dropped, config.settings) : [])];
}

export async function testSession(calls: Session, options: Testing): Promise<ProgramResult[]> {
  const { config, signal } = options;
  const resultOf = ({ page, at }: CommandCall, verdict: Verdict, milliseconds = 0): ProgramResult =>
    resultAt(at, page, verdict, milliseconds);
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
      const recorded = takesFor(call, ofFolder, files).map((take) => take.output);
      const name = files.nameOf(call.recording);
      const { output, ...verdict } = judgeRecording({ name, recorded, rule: call.rule }, ending.output, options.update);
      const differsInNumbers = recorded.slice(-1).some((old) => isSameOutput(old, ending.output, ANY_NUMBER));
      if (output === undefined && differsInNumbers) verdict.detail += `\n${HOW_TO_IGNORE}`;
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
