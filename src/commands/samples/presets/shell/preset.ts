// Scripts that stop at their first failing command, and transcripts whose commands must print what they show.
// A page has one bash, with a scratch folder and a scratch home.
import path from "node:path";
import { splitLines } from "../../../../base/text.js";
import type { TestedFence } from "../../judgement.js";
import type { Preset } from "../preset.js";
import { jobsByPage, type TimedRun, testInSession } from "../session.js";
import { Bash } from "./bash.js";
import type { Piece } from "./driver.js";
import { runOf, type ShellFence } from "./outcomes.js";
import { exchangesIn, PROMPT } from "./transcript.js";

export const shell: Preset = {
  // Many authors keep "shell" for commands that must not run, so not even `all` takes it unmarked.
  speaks: ({ language, label, marks }) =>
    language === "shell-session" || (language === "bash" && (label.toLowerCase() !== "shell" || marks.isMarked)),
  jobs(work) {
    const { rule, config, update } = work;
    return jobsByPage(work, (ofPage) =>
      Bash.use(rule, config, "scratch", (bash) => testInSession(ofPage, update, (fences) => runShell(fences, bash))),
    );
  },
};

async function runShell(tested: readonly TestedFence[], bash: Bash): Promise<TimedRun[]> {
  const fences = tested.map((one, index) => prepare(one, path.join(bash.pieces, `sample-${index}`), bash.program));
  const { steps, run } = await bash.run(fences.map(({ pieces }) => pieces));
  const runs: TimedRun[] = [];
  for (const fence of fences) {
    const own = steps.splice(0, fence.pieces.length);
    runs.push(runOf(fence, own, { run, bash, all: tested.map((one) => one.fence) }));
    if (own.some(({ report }) => report === undefined)) break;
  }
  return runs;
}

/** `name` is the path of its files, less their ending. */
function prepare(tested: TestedFence, name: string, bash: string): ShellFence {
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
