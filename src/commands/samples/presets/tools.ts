// Finds a preset's tools, and gives them their time and their variables.
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { realPath } from "../../../base/paths.js";
import type { TestRule } from "../../../project/config/types.js";
import { kindAt } from "../../../project/input/files.js";
import type { ProgramRun } from "../program.js";
import { DEFAULT_SECONDS, endOf, launch } from "../run-sample.js";

// A rule's time limit is meant for one sample, and not for a compiler that is given all of them.
const SECONDS_TO_COMPILE = 600;

/** The first of these programs that is on the PATH. */
export function findTool(rule: TestRule, ...names: string[]): string {
  const folders = (rule.env?.PATH ?? process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const endings = process.platform === "win32" ? (process.env.PATHEXT ?? ".EXE").split(";") : [""];
  const isThere = (name: string): boolean =>
    folders.some((folder) => endings.some((ending) => kindAt(realPath(path.join(folder, name + ending))) === "file"));
  const found = names.find(isThere);
  if (!found) throw presetFault(rule.preset, `find "${names[0]}"`, "install it, or put its folder on the PATH");
  return found;
}

/** Says that a preset cannot work at all. `why` may be all that a tool printed. */
export function presetFault(preset: TestRule["preset"], cannot: string, why: string): SiteError {
  return new SiteError("test-rule", `the ${preset} preset cannot ${cannot}`, { hint: endOf(why).trim() });
}

/** ssg downloads nothing, and so the compilers that it starts are told not to. */
export function runCompiler(rule: TestRule, command: readonly string[], cwd: string): Promise<ProgramRun> {
  const env = { GOPROXY: "off", CARGO_NET_OFFLINE: "true", ...rule.env };
  const timeout = Math.max(SECONDS_TO_COMPILE, rule.timeout ?? DEFAULT_SECONDS);
  return launch({ rule: { env, timeout }, command, cwd });
}

/** The rule, with these folders before those that a variable such as PATH already lists. */
export function withFolders(rule: TestRule, variable: string, folders: readonly string[]): TestRule {
  if (!folders.length) return rule;
  const listed = [...new Set(folders), rule.env?.[variable] ?? process.env[variable]].filter(Boolean);
  return { ...rule, env: { ...rule.env, [variable]: listed.join(path.delimiter) } };
}
