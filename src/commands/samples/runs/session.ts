// Runs the commands that a page gives one folder: in order, in one shell, in a scratch copy of that folder.
import path from "node:path";
import { writeScratch } from "../../../base/temporary.js";
import { escapePattern, visible } from "../../../base/text.js";
import { type CommandCall, contentsOf } from "../../../page/recordings/commands.js";
import type { Config } from "../../../project/config/types.js";
import { bytesOf, filesOf, isExecutable, type SourcePath } from "../../../project/git/source-path.js";
import type { Step } from "../presets/session.js";
import { Bash, statusOf } from "../presets/shell/bash.js";
import { BROKEN_PIPE } from "../presets/shell/driver.js";
import type { ProgramRun } from "../program.js";
import { failure, failureFrom, type Verdict } from "../results.js";
import { DEFAULT_SECONDS, endOf, readLeniently, readOutput } from "../run-sample.js";
import { endDaemons, listingChildren, stepThatLeftChild } from "./children.js";

/** The calls of one page that have the same folder and revision. */
export type Session = [CommandCall, ...CommandCall[]];

export interface Ending {
  output: string;
  /** Missing if it ended as its call says it must. */
  fault?: Verdict;
  milliseconds: number;
}

export interface SessionRun {
  /** The stamp of the very bytes that were copied, so that a save meanwhile leaves the recording stale. */
  ofFolder: string;
  /** One for each call, up to the first that has a fault. */
  endings: Ending[];
}

const MEANT_TO_FAIL = "If it is meant to fail, give the call fails=true.";
const LEFT_RUNNING = 'A later call must stop it, as run("kill $!", show=false) does, with the same dir and rev.';

// The crash in `python3 a.py | sort` must not be recorded as its output. pipefail would see to that, but would also
// change what `$?`, `if` and `&&` do, which must be as in the reader's shell.
const AFTER_COMMAND = `{ ssg_judge_pipe $? "\${PIPESTATUS[@]}"; } 2>/dev/null`;
const JUDGE_PIPE = `ssg_judge_pipe() {
  local part
  [[ $1 == 0 && $# -gt 2 && \${!#} == 0 ]] || return $1
  for part; do [[ $part == 0 || $part == ${BROKEN_PIPE} ]] || return $part; done
}`;

export function runSession(calls: Session, config: Config, signal?: AbortSignal): Promise<SessionRun> {
  const [{ folder, rule }] = calls;
  // Python would hold back what it prints, and so show its errors first. But unbuffered, it complains when `head` leaves.
  const isCutShort = calls.some(({ command }) => /\|\s*head\b/.test(command));
  const env = { PYTHONUNBUFFERED: isCutShort ? "" : "1", ...rule.env };
  return Bash.use({ env }, config, folder ? path.basename(folder.path) : "scratch", async (bash) => {
    const ofFolder = folder ? copyFolder(folder, bash.scratch, config) : "";
    const endings: Ending[] = [];
    // After `exit`, the other commands get a new shell.
    while (endings.length < calls.length && !endings.some(({ fault }) => fault))
      endings.push(...(await runShell(calls.slice(endings.length), bash, signal)));
    return { ofFolder, endings };
  });
}

/** Gives the stamp. */
function copyFolder(folder: SourcePath, copy: string, config: Config): string {
  const files = filesOf(config, folder, { withDotFiles: true });
  const { stamp, given } = contentsOf(config, folder, files, (file) => bytesOf(config, file));
  for (const [file, bytes] of given)
    writeScratch(path.join(copy, file.name), bytes, isExecutable(file) ? 0o755 : 0o644);
  return stamp;
}

async function runShell(calls: CommandCall[], bash: Bash, signal?: AbortSignal): Promise<Ending[]> {
  const pieces = calls.map(({ command, rule }, index) => ({
    file: path.join(bash.pieces, `sample-0.command-${index}`),
    // In braces, a command that ends in "|" is a syntax error, and does not run on into what follows.
    code: `{\n${command}\n\n}\n${AFTER_COMMAND}\n`,
    mayFail: rule.fails,
  }));
  const secondsOf = (step: number): number => calls[step]?.rule.timeout ?? DEFAULT_SECONDS;
  const prelude = `${JUDGE_PIPE}\n${listingChildren(bash)}`;
  const { steps, run } = await bash.run([pieces], { prelude, secondsOf, signal });
  endDaemons(bash);
  const endings = calls.slice(0, steps.length).map((call, index) => endingOf(call, steps[index] as Step, run, bash));
  const failed = endings.findIndex(({ fault }) => fault);
  // The command that would have stopped a server may be among those that a failure kept from running.
  if (failed >= 0) return endings.slice(0, failed + 1);
  const culprit = stepThatLeftChild(bash, endings.length);
  if (culprit === undefined) return endings;
  const fault = failure("left a process running", LEFT_RUNNING);
  return [...endings.slice(0, culprit), { ...(endings[culprit] as Ending), fault }];
}

function endingOf({ rule, isShown }: CommandCall, step: Step, run: ProgramRun, bash: Bash): Ending {
  const { config } = bash;
  const { milliseconds } = step;
  const status = statusOf(step, run);
  const failed = (cause = "ended", advice = ""): Ending => {
    const printed = endOf(bash.clean(readLeniently(step.printed, config))).trimEnd();
    return { output: "", fault: failure(cause, `${printed}\n${advice}`.trim()), milliseconds };
  };
  if (status === undefined) return failed(run.failure);
  if (status === 0 && rule.fails) return failed("exited with status 0, but its call has fails=true");
  if (status !== 0 && !rule.fails) return failed(`exited with status ${status}`, MEANT_TO_FAIL);
  try {
    const output = isShown ? visible(bash.clean(withHomePaths(readOutput(step.printed, config), bash))) : "";
    return { output, milliseconds };
  } catch (thrown) {
    return { output: "", fault: failureFrom(thrown), milliseconds };
  }
}

/** Other paths become relative, but `pwd` never prints such a one. */
function withHomePaths(printed: string, { scratch }: Bash): string {
  const wholeLine = new RegExp(`^${escapePattern(path.dirname(scratch))}(?=(?:/[^\\s:]*)?$)`, "gm");
  return printed.replace(wholeLine, "~");
}
