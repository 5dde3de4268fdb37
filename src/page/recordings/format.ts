// The file that holds what the commands of one folder printed. It reads as a terminal does:
//
//   ssg recording 1
//
//   # stamp 5d41402abc4b2a76 after 7d793037
//   $ cat list
//   | milk
import { SiteError } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import { splitLines } from "../../base/text.js";

export interface Take {
  command: string;
  /** Tells apart the runs of one command: a hash of the commands before it, and of what is volatile. Often empty. */
  after: string;
  /** Empty where a merge has left it in doubt. */
  stamp: string;
  output: string;
}

const VERSION = 1;
const HEADER = /^ssg recording (\d+)$/;
const STAMP = /^# stamp (\w*)(?: after (\w+))?$/;
const CONFLICT_MARK = /^([<|=>])\1{6,}(?: |$)/;

/** The takes of both sides of a merge conflict count, but none of their stamps. */
export function parseRecording({ name, text }: Source): Take[] {
  const lines = splitLines(text).map((line) => line.trimEnd());
  const hasConflict = lines.some((line) => CONFLICT_MARK.test(line));
  const takes: { command: string[]; output: string[]; after: string; stamp: string }[] = [];
  let stamped: string[] = [];
  let version: number | undefined;
  for (const [index, line] of lines.entries()) {
    if (!line || CONFLICT_MARK.test(line)) continue;
    const take = takes.at(-1);
    const [sign, rest] = [line.slice(0, 2).trim(), line.slice(2)];
    if (HEADER.test(line)) version = knownVersion(line, name);
    else if (version && sign === "#") stamped = STAMP.exec(line) ?? stamped;
    else if (version && sign === "$") {
      const [, stamp = "", after = ""] = stamped.splice(0);
      takes.push({ command: [rest], output: [], after, stamp: hasConflict ? "" : stamp });
    } else if (take && (sign === ">" || sign === "|")) take[sign === ">" ? "command" : "output"].push(rest);
    else {
      const hint = 'restore it from git, or delete it and run "ssg test --update"';
      throw new SiteError("recording", `line ${index + 1} of the recording ${name} is damaged`, { hint });
    }
  }
  return takes.map((take) => ({ ...take, command: take.command.join("\n"), output: take.output.join("\n") }));
}

function knownVersion(header: string, name: string): number {
  const version = Number(HEADER.exec(header)?.[1]);
  if (version <= VERSION) return version;
  const message = `the recording ${name} has format ${version}, and this ssg reads only ${VERSION}`;
  throw new SiteError("recording", message, { hint: "install a newer ssg" });
}

export function printRecording(takes: readonly Take[]): string {
  const blocks = takes.map(({ command, after, stamp, output }) => [
    "",
    `# stamp ${stamp}${after && ` after ${after}`}`,
    ...command.split("\n").map((line, index) => `${index ? ">" : "$"} ${line}`),
    ...splitLines(output).map((line) => `| ${line}`),
  ]);
  return [`ssg recording ${VERSION}`, ...blocks.flat()].map((line) => `${line.trimEnd()}\n`).join("");
}
