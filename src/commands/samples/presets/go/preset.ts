// Go fences with an `// Output:` comment. All are built at once, and then each is run in its page's folder.
import path from "node:path";
import { inTemporaryFolder } from "../../../../base/temporary.js";
import { cleanOutput } from "../../clean-output.js";
import { type FenceProgram, type FenceRun, ledToPage } from "../../fence-program.js";
import { inParallel } from "../../in-parallel.js";
import { failure, failureFrom } from "../../results.js";
import { faultOf, runSample } from "../../run-sample.js";
import { batchJob } from "../batch.js";
import type { Preset, PresetWork } from "../preset.js";
import { ownPackages } from "../project.js";
import { findTool } from "../tools.js";
import { type Built, GoBuilder } from "./builder.js";
import { exampleOf, runExample } from "./examples.js";
import { mismatchesIn, OUTPUT_COMMENT, withoutMarks } from "./output.js";
import { type GoProgram, readGo } from "./source.js";

/** However Go writes the path of a sample's file. Its folder is not on the disk. */
const PATH_OF_SAMPLE = /[^\s:]*ssg-sample-\d+[/\\]sample\.go|\.\/sample\.go/g;

export const go: Preset = {
  speaks: ({ language }) => language === "go",
  alsoTakes: ({ code }) => OUTPUT_COMMENT.test(code),
  jobs(work) {
    const { rule, config } = work;
    const tool = findTool(rule, "go");
    const { packages } = ownPackages(config, "go");
    const runBatch = (batch: readonly FenceProgram[], advance: () => void): Promise<FenceRun[]> =>
      inTemporaryFolder(async (temporary) => {
        const programs: GoProgram[] = [];
        for (const program of batch) programs.push({ ...program, source: await readGo(program.code) });
        const ofPages = programs.filter((program) => !exampleOf(program));
        const built = await new GoBuilder(tool, rule, packages, temporary).build(ofPages.map(({ source }) => source));
        return inParallel(programs, async (program) => {
          const one = built[ofPages.indexOf(program)];
          const run = one ? runBuilt(program, one, work) : runExample(tool, program, work);
          return run.finally(advance);
        });
      });
    return [batchJob(work, runBatch)];
  },
};

async function runBuilt(program: GoProgram, built: Built, { config, inScratch }: PresetWork): Promise<FenceRun> {
  const { fences, rule, group, source } = program;
  const named = (text = ""): string => text.replace(PATH_OF_SAMPLE, "sample.go");
  if ("error" in built) {
    const error = failure("does not compile", cleanOutput(named(built.error), config));
    return ledToPage({ fault: faultOf(error, rule), output: () => "" }, fences);
  }
  const run = await runSample({ rule, command: [built.binary], cwd: inScratch(path.dirname(group.page.file)) }, config);
  const output = (): string => withoutMarks(run.output());
  if (run.fault)
    return ledToPage({ fault: { ...run.fault, detail: withoutMarks(named(run.fault.detail)) }, output }, fences);
  try {
    const mismatches = source.comments.length ? mismatchesIn(fences, source.comments, run.output(), rule) : [];
    return { fault: undefined, output, mismatches };
  } catch (thrown) {
    return { fault: failureFrom(thrown), output };
  }
}
