// Scripts that stop at their first failing command, and transcripts whose commands must print what they show.
// A page has one bash and one scratch folder.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inTemporaryFolder } from "../../../../base/temporary.js";
import { splitLines } from "../../../../base/text.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { kindAt } from "../../../../project/input/files.js";
import { cleanOutput } from "../../clean-output.js";
import type { TestedFence } from "../../job.js";
import type { Preset } from "../preset.js";
import { projectFolders } from "../project.js";
import { withPythonPath } from "../python/preset.js";
import { jobsByPage, newToken, runSteps, type TimedRun } from "../session.js";
import { findTool, withFolders } from "../tools.js";
import { driverOf, type Piece } from "./driver.js";
import { runOf, type ShellFence } from "./outcomes.js";
import { exchangesIn, PROMPT } from "./transcript.js";

interface Shell {
  bash: string;
  rule: TestRule;
  config: Config;
  scratch: string;
  /** Where the last command left off. */
  cwd: string;
}

export const shell: Preset = {
  // Many authors keep "shell" for commands that must not run, so not even `all` takes it unmarked.
  speaks: ({ language, label, marks }) =>
    language === "shell-session" || (language === "bash" && (label.toLowerCase() !== "shell" || marks.isMarked)),
  jobs(work) {
    const { config } = work;
    const bash = findTool(work.rule, "bash");
    const commands = projectFolders(config).map((folder) => path.join(folder, "node_modules", ".bin"));
    const rule = withFolders(
      withPythonPath(work.rule, config),
      "PATH",
      commands.filter((folder) => kindAt(folder)),
    );
    return jobsByPage(work, (_, session) =>
      inTemporaryFolder((around) => {
        // One level down, so that a `cd ..` too many is still among files that are the page's own.
        const scratch = path.join(around, "scratch");
        const state: Shell = { bash, rule, config, scratch, cwd: scratch };
        return session((fences) => runShell(fences, state));
      }),
    );
  },
};

function runShell(tested: readonly TestedFence[], state: Shell): Promise<TimedRun[]> {
  const { bash, rule, config, scratch } = state;
  return inTemporaryFolder(async (temporary) => {
    const token = newToken();
    const fences = tested.map((one, index) => prepare(one, path.join(temporary, `sample-${index}`), state));
    for (const { file, code } of fences.flatMap(({ pieces }) => pieces)) writeFileSync(file, code);
    const driver = path.join(temporary, "driver.sh");
    writeFileSync(
      driver,
      driverOf(
        fences.map(({ pieces }) => pieces),
        token,
      ),
    );
    mkdirSync(scratch, { recursive: true });
    const cwd = kindAt(state.cwd) ? state.cwd : scratch;
    const { steps, run } = await runSteps({ rule, command: [bash, driver], cwd }, token);
    const lastReport = steps.findLast(({ report }) => report)?.report;
    if (lastReport) state.cwd = Buffer.from(lastReport.replace(/^\S+ /, ""), "latin1").toString();

    const clean = (text: string): string => cleanOutput(cleanOutput(text, config, temporary), config, scratch);
    const runs: TimedRun[] = [];
    for (const fence of fences) {
      const own = steps.splice(0, fence.pieces.length);
      runs.push(runOf(fence, own, { run, config, clean, all: tested.map((one) => one.fence) }));
      if (own.some(({ report }) => report === undefined)) break;
    }
    return runs;
  });
}

/** `name` is the path of its files, less their ending. */
function prepare(tested: TestedFence, name: string, { bash }: Shell): ShellFence {
  const code = tested.fence.program;
  const lines = splitLines(code);
  const firstCommand = lines.find((line) => !/^\s*(?:#|$)/.test(line)) ?? "";
  if (tested.fence.language !== "shell-session" && !PROMPT.test(firstCommand)) {
    return { tested, lines, pieces: [{ file: `${name}.sh`, code, errors: `${name}.errors` }] };
  }
  const exchanges = exchangesIn(lines, bash);
  const pieces = exchanges.map(({ command, start, end }, index): Piece => {
    // A command may fail where the page shows that it does: by its message, or by looking at its status.
    const isShown = lines.slice(start, end).some((line) => !/^(?:#|\s*$)/.test(line));
    const mayFail = isShown || exchanges[index + 1]?.command.includes("$?");
    return { file: `${name}.command-${index}`, code: `${command}\n`, mayFail };
  });
  return { tested, lines, pieces, exchanges };
}
