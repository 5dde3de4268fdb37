// Checks the types of all the fences as one program, with the project's own `typescript`. Nothing is run.
// Only the compiler's command line is used, since that is all that its versions 5, 6 and 7 have in common.
import { createRequire } from "node:module";
import path from "node:path";
import { unlessThrown } from "../../../../base/diagnostics.js";
import { cached } from "../../../../base/lazy.js";
import { inTemporaryFolder } from "../../../../base/temporary.js";
import { cleanOutput } from "../../clean-output.js";
import { type FenceProgram, type FenceRun, ledToPage } from "../../fence-program.js";
import { failure, type Verdict } from "../../results.js";
import { faultOf } from "../../run-sample.js";
import { batchJob } from "../batch.js";
import type { Preset, PresetWork } from "../preset.js";
import { ownPackages } from "../project.js";
import { presetFault, runCompiler } from "../tools.js";
import { CANARY, type Compiler, importsIn, Workspace } from "./workspace.js";

/** A message starts at the margin, and goes on in indented lines. */
const START_OF_MESSAGE = /^(?=\S)/m;
const IN_SAMPLE = /^[^\n(]*\bsample-(\d+)\.tsx?(?=\(\d+,\d+\))/;
const EXPECTED = /^\s*\/\/ ?@(?:errors|noErrors): ?([\d ,]+)/gm;
const ANY_ERROR = /^\s*\/\/ ?@(noErrors|noErrorValidation)(?:: ?true)?\s*$/m;
/** Such as @filename, or a compiler's option. Its own annotations change no types, and TypeScript reads "@ts-…". */
const OTHER_SETTING = /^\s*\/\/ ?@(?!errors|noErrors|log\b|warn\b|error\b|annotate\b)(\w+)(?::|\s*$)/m;

export const typescript: Preset = {
  speaks: ({ language }) => language === "typescript" || language === "tsx",
  alsoTakes: ({ code }) => importsIn(code).length > 0,
  runsNothing: true,
  jobs(work) {
    const { config } = work;
    const own = ownPackages(config, "typescript");
    const compiler = compilerOf([config.root, config.folders.content, ...own.packages.map(({ root }) => root)]);
    const runBatch = (programs: readonly FenceProgram[]): Promise<FenceRun[]> =>
      inTemporaryFolder(async (temporary) => {
        const workspace = new Workspace(temporary, programs, { config, compiler, ...own });
        const errors = await errorsIn(workspace, compiler, work);
        return programs.map(({ fences, code, rule }, index) => {
          const messages = errors.get(index) ?? [];
          const detail = (rule.fails ? messages : unexpectedErrors(messages, code)).join("");
          const shown = cleanOutput(workspace.withoutPaths(detail), config);
          const isForTwoslash = fences.some(({ options }) => options.has("twoslash"));
          const skipped = detail && !rule.fails ? skippedByTwoslash(code, isForTwoslash) : undefined;
          const fault = skipped ?? faultOf(detail ? failure("has a type error", shown) : undefined, rule);
          return ledToPage({ fault, output: () => "" }, fences);
        });
      });
    return [batchJob(work, runBatch)];
  },
};

function compilerOf(folders: readonly string[]): Compiler {
  for (const folder of folders) {
    const manifest = unlessThrown(() =>
      createRequire(path.join(folder, "index.js")).resolve("typescript/package.json"),
    );
    const { version = "", bin } = manifest ? (require(manifest) as { version: string; bin: { tsc: string } }) : {};
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (manifest && bin && major >= 5) return { script: path.resolve(manifest, "..", bin.tsc), major, minor, folder };
  }
  const hint = 'it needs version 5 or later in the project: "npm install --save-dev typescript"';
  throw presetFault("typescript", 'find "typescript"', hint);
}

/**
 * The messages of each program, by its number. One file that does not parse keeps tsc from checking any types. That
 * shows in the canary, whose error then goes unreported, and so tsc runs again without the files that it has named.
 */
async function errorsIn(workspace: Workspace, { script }: Compiler, work: PresetWork): Promise<Map<number, string[]>> {
  const errors = new Map<number, string[]>();
  for (;;) {
    const known = errors.size;
    const command = [process.execPath, script, "--project", workspace.configure(errors), "--pretty", "false"];
    const run = await runCompiler(work.rule, command, workspace.folder);
    const messages = String(run.stdout).replaceAll("\r\n", "\n").split(START_OF_MESSAGE);
    for (const message of messages) {
      const number = IN_SAMPLE.exec(message)?.[1];
      if (number) cached(errors, Number(number), () => []).push(message.replace(IN_SAMPLE, "sample.ts"));
    }
    if (!run.failure && messages.some((message) => message.includes(CANARY))) return errors;
    if (errors.size > known) continue;
    const printed = cleanOutput(workspace.withoutPaths(`${run.stdout}${run.stderr}`), work.config);
    throw presetFault("typescript", "check types, since tsc stopped early", run.failure ?? printed);
  }
}

/** By Twoslash's comments, a sample says which type errors it means to show. */
function unexpectedErrors(messages: readonly string[], code: string): string[] {
  const expected = Array.from(code.matchAll(EXPECTED), ([, numbers = ""]) => numbers.match(/\d+/g) ?? []).flat();
  return messages.filter((message) => !expected.some((number) => message.includes(`error TS${number}:`)));
}

/** For a sample with errors, where these may be none to Twoslash. */
function skippedByTwoslash(code: string, isForTwoslash: boolean): Verdict | undefined {
  const allowing = ANY_ERROR.exec(code)?.[1];
  if (allowing) return { verdict: "skipped", cause: `it has type errors, which its @${allowing} allows` };
  const setting = isForTwoslash ? OTHER_SETTING.exec(code)?.[1] : undefined;
  return setting ? { verdict: "skipped", cause: `ssg does not follow Twoslash's @${setting}` } : undefined;
}
