// Reads a fence that shows a terminal: commands after "$ ", each with what it prints below it.
import { spawnSync } from "node:child_process";

/** Lines count from 0 in the fence. */
export interface Exchange {
  line: number;
  command: string;
  /** The lines of its output. The blank ones before the next command are no part of it. */
  start: number;
  end: number;
}

export const PROMPT = /^\$(?: |$)/;
const NEXT_PROMPT = /^>(?: |$)/;
const ENDS_IN_BACKSLASH = /(?<!\\)(?:\\\\)*\\$/;
/** Without one of these a line is a whole command, and bash need not be asked. */
const MAY_GO_ON = /["'`({|&<]|\b(?:if|for|while|until|case|select)\b/;
const ENDED_TOO_SOON = /unexpected EOF|end[- ]of[- ]file/;

export function exchangesIn(lines: readonly string[], bash: string): Exchange[] {
  const exchanges: Exchange[] = [];
  let next = lines.findIndex((text) => PROMPT.test(text));
  while (next >= 0 && next < lines.length) {
    const line = next;
    let command = lines[next++]?.replace(PROMPT, "") ?? "";
    // A line of output may start with ">" too, as npm's do. Only the shell knows whether it still waits for more.
    while (next < lines.length && isUnfinished(command, bash))
      command += `\n${lines[next++]?.replace(NEXT_PROMPT, "")}`;
    const start = next;
    while (next < lines.length && !PROMPT.test(lines[next] ?? "")) next++;
    const end = start + lines.slice(start, next).findLastIndex((text) => text.trim()) + 1;
    exchanges.push({ line, command, start, end });
  }
  return exchanges;
}

function isUnfinished(command: string, bash: string): boolean {
  if (ENDS_IN_BACKSLASH.test(command.slice(-100))) return true;
  if (!MAY_GO_ON.test(command)) return false;
  const env = { PATH: process.env.PATH, LC_ALL: "C" };
  return ENDED_TOO_SOON.test(spawnSync(bash, ["-n"], { input: `${command}\n`, env, encoding: "utf8" }).stderr ?? "");
}
