// A bash with a scratch folder and a scratch home. The shell preset's fences run in one, and so do the commands of run().
import { mkdirSync } from "node:fs";
import path from "node:path";
import { inTemporaryFolder, writeScratch } from "../../../../base/temporary.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { kindAt } from "../../../../project/input/files.js";
import { cleanOutput, renameFolder } from "../../clean-output.js";
import type { Launch, ProgramRun } from "../../program.js";
import { projectFolders } from "../project.js";
import { withPythonPath } from "../python/preset.js";
import { newToken, runSteps, type Step } from "../session.js";
import { findTool, withFolders } from "../tools.js";
import { driverOf, type Piece } from "./driver.js";
import { makeHome } from "./home.js";

interface Extras extends Pick<Launch, "signal" | "secondsOf"> {
  prelude?: string;
}

/** How bash names a command's file. At a terminal it would name itself. */
const NAME_OF_COMMAND = /\bsample-\d+\.command-\d+: (?:\w+: )?line \d+: /g;
/** In a script, bash tells of a crash with the process's number, which differs each time. A terminal gives the cause. */
const CRASH =
  /bash: +\d+ (Segmentation fault|Aborted|Abort trap|Bus error|Floating point exception|Illegal instruction|Killed).*/g;

export class Bash {
  readonly program: string;
  /** Where the first command starts. */
  readonly scratch: string;
  /** For the files of the pieces. */
  readonly pieces: string;
  private readonly home: string;
  private readonly rule: TestRule;
  /** Where the last command left off. */
  private cwd: string;

  /** `name` is the scratch folder's. */
  static use<T>(rule: TestRule, config: Config, name: string, work: (bash: Bash) => Promise<T>): Promise<T> {
    return inTemporaryFolder((around) => work(new Bash(rule, config, around, name)));
  }

  private constructor(
    rule: TestRule,
    readonly config: Config,
    /** Holds all the others. */
    readonly around: string,
    name: string,
  ) {
    this.program = findTool({ ...rule, preset: "shell" }, "bash");
    // Further down, so that a `cd ..` too many is still among files that are the page's own.
    this.scratch = path.join(around, "work", name);
    this.cwd = this.scratch;
    this.pieces = path.join(around, "pieces");
    this.home = path.join(around, "home");
    const commands = projectFolders(config).map((folder) => path.join(folder, "node_modules", ".bin"));
    const atHome = { ...rule, env: { ...makeHome(this.home), ...rule.env } };
    this.rule = withFolders(withPythonPath(atHome, config), "PATH", commands.filter(kindAt));
  }

  /** Starts a process, in the folder where the last one ended. */
  async run(fences: Piece[][], { prelude, ...limits }: Extras = {}): Promise<{ steps: Step[]; run: ProgramRun }> {
    const token = newToken();
    const driver = { file: path.join(this.pieces, "driver.sh"), code: driverOf(fences, token, prelude) };
    mkdirSync(this.scratch, { recursive: true });
    for (const { file, code } of [driver, ...fences.flat()]) writeScratch(file, code);
    const cwd = kindAt(this.cwd) ? this.cwd : this.scratch;
    const logs = fences.flat().flatMap(({ errors }) => errors ?? []);
    const command = [this.program, driver.file];
    const ended = await runSteps({ rule: this.rule, command, cwd, logs, ...limits }, token);
    const lastReport = ended.steps.findLast(({ report }) => report)?.report;
    if (lastReport) this.cwd = Buffer.from(lastReport.replace(/^\S+ /, ""), "latin1").toString();
    return ended;
  }

  /** Takes the random paths out of what was printed. */
  clean(text: string): string {
    const named = renameFolder(renameFolder(text, this.home, "~"), this.scratch, ".");
    const relative = renameFolder(named, path.dirname(this.scratch), "..");
    return cleanOutput(relative, this.config, this.pieces).replace(NAME_OF_COMMAND, "bash: ").replace(CRASH, "$1");
  }
}

/** A step without a report ended the shell, as `exit` does. */
export function statusOf(step: Step | undefined, { status }: ProgramRun): number | undefined {
  return step?.report === undefined ? status : Number.parseInt(step.report, 10);
}
