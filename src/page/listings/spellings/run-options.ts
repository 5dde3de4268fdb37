// The arguments of run(), checked before any file is read.
import { SiteError } from "../../../base/diagnostics.js";
import { suggest } from "../../../base/text.js";
import { Pattern } from "../../../code/snippets/options.js";
import { patternMatcher } from "../../../code/snippets/pattern.js";
import { asRecorded } from "../../recordings/format.js";
import type { Arguments } from "../arguments.js";

export interface RunOptions {
  command: string;
  dir?: string;
  rev?: string;
  fails?: boolean;
  show?: boolean;
  title?: string | false;
  volatile: string[];
  timeout?: number;
}

const LONGEST_SECONDS = 86_400;
const CONTROL_CHARACTER = /[^\P{Cc}\t\n]/u;

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isPattern = (value: unknown): boolean => isText(value) || value instanceof Pattern;

const OPTIONS: Record<string, [test: (value: unknown) => boolean, rule: string]> = {
  dir: [isText, "a folder's name"],
  rev: [isText, "a name that git knows, in quotes"],
  fails: [isFlag, "true or false"],
  show: [isFlag, "true or false"],
  title: [(value) => typeof value === "string" || value === false, "text"],
  volatile: [(value) => [value].flat().every(isPattern), String.raw`a pattern such as r/\d+ ms/, or a list of them`],
  timeout: [(value) => typeof value === "number" && value > 0 && value <= LONGEST_SECONDS, "seconds, at most 86400"],
};

export function readRunOptions({ positional: [command, ...rest], named }: Arguments): RunOptions {
  if (!isText(command) || rest.length)
    refuse("run needs one command, in quotes", 'give options by name, as in run("go run .", dir="wiki")');
  if (CONTROL_CHARACTER.test(command))
    refuse("the command holds a control character", String.raw`for the shell to see \r, write \\r`);
  for (const [key, value] of named) {
    if (!Object.hasOwn(OPTIONS, key)) refuse(`unknown option "${key}"`, suggest(key, Object.keys(OPTIONS), "options"));
    const [test, rule] = OPTIONS[key] ?? [];
    if (!test?.(value)) refuse(`the option "${key}" must be ${rule}, not ${JSON.stringify(value)}`);
  }
  const given = Object.fromEntries(named);
  if ("rev" in given && !("dir" in given)) refuse('"rev" needs "dir": the folder to take from that revision');
  const idle = given.show === false && ["title", "volatile"].find((key) => key in given);
  if (idle) refuse(`"${idle}" has no effect on a command that is not shown`);
  const volatile = [given.volatile ?? []].flat().map((one) => sourceOf(one as string | Pattern));
  return { ...given, command: asRecorded(command.trim()), volatile };
}

/** Throws for one that is not valid. */
function sourceOf(pattern: string | Pattern): string {
  const { source, flags } = typeof pattern === "string" ? new Pattern(pattern, "") : pattern;
  const withFlags = (flags.includes("i") ? "(?i)" : "") + source;
  patternMatcher(withFlags);
  return withFlags;
}

function refuse(message: string, hint?: string): never {
  throw new SiteError("arguments", message, { hint });
}
