// Runs fences as one program, from a temporary file, and leads its errors back to the page.
import path from "node:path";
import { inTemporaryFolder, writeScratch } from "../../base/temporary.js";
import { extensionFor } from "../../page/listings/language-names.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { type Origin, withLinesOfPage } from "./fence-lines.js";
import type { FenceGroup, Mismatch, TestedFence } from "./judgement.js";
import { type Command, commandOf, runSample, type SampleRun } from "./run-sample.js";

/** A fence, or a fence with those that are joined to it from above. */
export interface FenceProgram {
  fences: readonly Sample[];
  code: string;
  rule: TestRule;
  group: FenceGroup;
}

/** Writes a program into a temporary folder, and says how to run it. */
export type Deliver = (program: FenceProgram, temporary: string) => Command;

export interface FenceRun extends SampleRun {
  /** The line that its error names first. */
  culprit?: Origin | undefined;
  /** Where the fences themselves say what they print, and are wrong. */
  mismatches?: Mismatch[];
}

const SHELL = /^(?:ba|da|k|z|a)?sh(?:\.exe)?$/;
/** Flags after which a shell still takes a script's name: -eu, -o pipefail, --posix. */
const PLAIN_FLAG = /^[-+][abefhnouvxlCE]+$|^--[a-z]+$|^[a-z]{4,}$/;

export function programOf(group: FenceGroup, tested: readonly TestedFence[], rule: TestRule): FenceProgram {
  const fences = tested.map(({ fence }) => fence);
  return { fences, code: fences.map(({ program }) => program).join(""), rule, group };
}

export function runFences(program: FenceProgram, deliver: Deliver, config: Config): Promise<FenceRun> {
  return inTemporaryFolder(async (temporary) => {
    const run = await runSample({ ...deliver(program, temporary), temporary }, config);
    return ledToPage(run, program.fences);
  });
}

/** A rule's command is the author's own, and so it runs in the page's real folder. */
export function byCommand({ code, rule, group }: FenceProgram, temporary: string): Command {
  const file = path.join(temporary, `sample.${extensionFor(rule.fence ?? "").replace(/\W/g, "") || "txt"}`);
  const { command, input, text } = handOver(code, file, rule);
  writeScratch(file, text);
  return { rule, command, cwd: path.dirname(group.page.file), input };
}

/**
 * Without `{file}` the code is standard input, from which a program finds its imports in the page's folder. But a shell
 * reads on only as it goes, so that a command in the fence could swallow the rest. It gets the file's name instead or,
 * where other words follow it, braces that make it read all first.
 */
function handOver(code: string, file: string, rule: TestRule): { command: string[]; input?: string; text: string } {
  const { run = [] } = rule;
  if (run.some((word) => word.includes("{file}"))) return { command: commandOf(rule, file), text: code };
  const shell = run.findIndex((word) => SHELL.test(path.basename(word)));
  const flags = run.slice(shell + 1);
  const readsCode = shell >= 0 && !flags.some((word) => /^-[a-z]*c$|\.\w+$/.test(word));
  if (!readsCode) return { command: run, input: file, text: code };
  if (shell === 0 && flags.every(isPlainFlag)) return { command: [...run, file], text: code };
  return { command: run, input: file, text: `{ :; ${code}\n} </dev/null\n` };
}

function isPlainFlag(word: string, index: number, words: readonly string[]): boolean {
  const isOperand = /^[a-z]/.test(word);
  return PLAIN_FLAG.test(word) && (!isOperand || /^[-+]\w*o$/.test(words[index - 1] ?? ""));
}

export function ledToPage(run: SampleRun, fences: readonly Sample[]): FenceRun {
  if (!run.fault?.detail) return run;
  const { text, culprit } = withLinesOfPage(run.fault.detail, () => fences);
  return { ...run, fault: { ...run.fault, detail: text }, culprit };
}
