// The arguments of run(), checked before any file is read.

import { SiteError } from "../../../base/diagnostics.js";
import { visible } from "../../../base/text.js";
import { type OptionName, parseOptions, sourceOf } from "../../../code/snippets/options.js";
import { patternMatcher } from "../../../code/snippets/pattern.js";
import type { Arguments } from "../arguments.js";

export interface RunOptions extends ReturnType<typeof parseOptions> {
  command: string;
  volatile: string[];
}

const OPTIONS: OptionName[] = ["dir", "rev", "fails", "show", "title", "volatile", "timeout"];
const CONTROL_CHARACTER = /[^\P{Cc}\t\n]/u;

export function readRunOptions({ positional: [command, ...rest], named }: Arguments): RunOptions {
  if (typeof command !== "string" || !command.trim() || rest.length)
    refuse("run needs one command, in quotes", 'give options by name, as in run("go run .", dir="wiki")');
  if (CONTROL_CHARACTER.test(command))
    refuse("the command holds a control character", String.raw`for the shell to see \r, write \\r`);
  const given = parseOptions(named, "run", OPTIONS);
  if (given.rev && !given.dir) refuse('"rev" needs "dir": the folder to take from that revision');
  const idle = given.show === false && ["title", "volatile"].find((key) => key in given);
  if (idle) refuse(`"${idle}" has no effect on a command that is not shown`);
  const volatile = (given.volatile ?? []).map((one) => (typeof one === "string" ? one : sourceOf(one)));
  // It throws for a pattern that is not valid.
  for (const pattern of volatile) patternMatcher(pattern);
  return { ...given, command: visible(command.trim()), volatile };
}

function refuse(message: string, hint?: string): never {
  throw new SiteError("arguments", message, { hint });
}
