// Runs fences as one program, from a temporary file, and leads its errors back to the page.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { inTemporaryFolder } from "../../base/temporary.js";
import { extensionFor } from "../../page/listings/language-names.js";
import type { Sample } from "../../page/samples/sample.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { type Origin, withLinesOfPage } from "./fence-lines.js";
import type { Mismatch } from "./judgement.js";
import { commandOf, runSample, type SampleRun } from "./run-sample.js";

export interface FenceRun extends SampleRun {
  /** The line that its error names first. */
  culprit?: Origin | undefined;
  /** Where the fences themselves say what they print, and are wrong. */
  mismatches?: Mismatch[];
}

const SHELL = /^(?:ba|da|k|z|a)?sh(?:\.exe)?$/;
/** Flags after which a shell still takes a script's name: -eu, -o pipefail, --posix. */
const PLAIN_FLAG = /^[-+][abefhnouvxlCE]+$|^--[a-z]+$|^[a-z]{4,}$/;

/** `lastLine` is added after the fences. */
export function runFences(
  fences: readonly Sample[],
  rule: TestRule,
  { cwd, config, lastLine = "" }: { cwd: string; config: Config; lastLine?: string },
): Promise<FenceRun> {
  return inTemporaryFolder(async (temporary) => {
    const file = path.join(temporary, `sample.${extensionFor(rule.fence ?? "").replace(/\W/g, "") || "txt"}`);
    const code = fences.map((fence) => fence.program).join("") + lastLine;
    const { command, input, text } = deliver(code, file, rule);
    writeFileSync(file, text);
    return ledToPage(await runSample({ rule, command, cwd, input, temporary }, config), fences);
  });
}

/**
 * Without `{file}` the code is standard input, from which a program finds its imports in the page's folder. But a shell
 * reads on only as it goes, so that a command in the fence could swallow the rest. It gets the file's name instead or,
 * where other words follow it, braces that make it read all first.
 */
function deliver(code: string, file: string, rule: TestRule): { command: string[]; input?: string; text: string } {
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
