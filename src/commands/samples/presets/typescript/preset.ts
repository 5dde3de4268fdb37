// Checks the types of all the fences as one program, with the project's own `typescript`. Nothing is run.
// Only the compiler's command line is used, since that is all that its versions 5, 6 and 7 have in common.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SiteError } from "../../../../base/diagnostics.js";
import { cached } from "../../../../base/lazy.js";
import { inTemporaryFolder } from "../../../../base/temporary.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { cleanOutput } from "../../clean-output.js";
import { type FenceRun, ledToPage } from "../../fence-program.js";
import { failure } from "../../results.js";
import { endOf, launch } from "../../run-sample.js";
import { type BatchProgram, batchJob } from "../batch.js";
import { faultOf } from "../faults.js";
import type { Preset } from "../preset.js";
import { ownPackages } from "../project.js";
import { forCompiler, missingTool } from "../tools.js";
import { skippedByTwoslash, unexpectedErrors } from "./twoslash.js";
import { CANARY, type Compiler, importsIn, Workspace } from "./workspace.js";

/** A message starts at the margin, and goes on in indented lines. */
const START_OF_MESSAGE = /^(?=\S)/m;
const IN_SAMPLE = /^[^\n(]*\bsample-(\d+)\.tsx?(?=\(\d+,\d+\))/;

export const typescript: Preset = {
  speaks: ({ language }) => language === "typescript" || language === "tsx",
  alsoTakes: ({ code }) => importsIn(code).length > 0,
  runsNothing: true,
  jobs(work) {
    const { rule, config } = work;
    const own = ownPackages(config, "typescript");
    const compiler = compilerOf([config.root, config.folders.content, ...own.packages.map(({ root }) => root)], rule);
    const runBatch = (programs: readonly BatchProgram[]): Promise<FenceRun[]> =>
      inTemporaryFolder(async (temporary) => {
        const workspace = new Workspace(temporary, programs, { config, compiler, ...own });
        const errors = await errorsIn(workspace, compiler, rule, config);
        return programs.map(({ fences, rule }, index) => {
          const code = fences.map((fence) => fence.program).join("");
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

function compilerOf(folders: readonly string[], rule: TestRule): Compiler {
  for (const folder of folders) {
    try {
      const manifest = createRequire(path.join(folder, "index.js")).resolve("typescript/package.json");
      const { version, bin } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string; bin: { tsc: string } };
      const [major = 0, minor = 0] = version.split(".").map(Number);
      if (major >= 5) return { script: path.resolve(path.dirname(manifest), bin.tsc), major, minor, folder };
    } catch {
      // The next folder may have it.
    }
  }
  throw missingTool(
    rule,
    "typescript",
    'it needs version 5 or later in the project: "npm install --save-dev typescript"',
  );
}

/**
 * The messages of each program, by its number. One file that does not parse keeps tsc from checking any types. That
 * shows in the canary, whose error then goes unreported, and so tsc runs again without the files that it has named.
 */
async function errorsIn(
  workspace: Workspace,
  { script }: Compiler,
  rule: TestRule,
  config: Config,
): Promise<Map<number, string[]>> {
  const errors = new Map<number, string[]>();
  for (;;) {
    const known = errors.size;
    const command = [process.execPath, script, "--project", workspace.configure(errors), "--pretty", "false"];
    const run = await launch({ rule: forCompiler(rule), command, cwd: workspace.folder });
    const messages = String(run.stdout).replaceAll("\r\n", "\n").split(START_OF_MESSAGE);
    for (const message of messages) {
      const number = IN_SAMPLE.exec(message)?.[1];
      if (number) cached(errors, Number(number), () => []).push(message.replace(IN_SAMPLE, "sample.ts"));
    }
    if (!run.failure && messages.some((message) => message.includes(CANARY))) return errors;
    if (errors.size > known) continue;
    const hint = run.failure ?? cleanOutput(workspace.withoutPaths(endOf(`${run.stdout}${run.stderr}`)), config).trim();
    throw new SiteError("test-rule", "the typescript preset cannot check types, since tsc stopped early", { hint });
  }
}
