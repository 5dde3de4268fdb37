// An Example function that an API reference shows. It needs the rest of its file, so `go test` runs it where it is.
import path from "node:path";
import type { Example } from "../../../../code/packages/declarations.js";
import { examplesIn } from "../../../../code/packages/go/examples.js";
import { cleanOutput } from "../../clean-output.js";
import type { FenceRun } from "../../fence-program.js";
import { failure, type Verdict } from "../../results.js";
import { DEFAULT_SECONDS, endOf, readLeniently } from "../../run-sample.js";
import type { PresetWork } from "../preset.js";
import { runCompiler } from "../tools.js";
import { mismatchesIn } from "./output.js";
import type { GoProgram } from "./source.js";

const EXCLUDED = /build constraints exclude all Go files/;
const GOT = /^got:\n([\s\S]*?)\nwant(?: \(unordered\))?:\n/m;

/** The function that the program's fence is the body of. */
export function exampleOf({ fences: [fence] }: GoProgram): Example | undefined {
  if (!fence?.at.source.path.endsWith("_test.go") || fence.comment) return undefined;
  const { source, offset } = fence.at;
  return examplesIn(source).find(({ span }) => span.start <= offset && offset < span.end);
}

export async function runExample(go: string, program: GoProgram, { config, inScratch }: PresetWork): Promise<FenceRun> {
  const { fences, rule, source } = program;
  const example = exampleOf(program) as Example;
  const { name, span } = example;
  const timeout = `-timeout=${rule.timeout ?? DEFAULT_SECONDS}s`;
  const command = [go, "test", "-v", "-vet=off", timeout, `-run=^${name}$`, "."];
  const run = await runCompiler(rule, command, inScratch(path.dirname(span.source.path)));
  const output = (): string => "";
  const report = cleanOutput(readLeniently(Buffer.concat([run.stderr, run.stdout]), config), config);
  if (run.status === 0 && report.includes(`--- PASS: ${name} `)) return { fault: undefined, output };
  if (run.status === 0 || EXCLUDED.test(report)) return { fault: whyNotRun(example), output };
  const got = /^panic: /m.test(report) ? undefined : GOT.exec(report)?.[1];
  if (got === undefined) return { fault: failure(run.failure ?? 'failed under "go test"', endOf(report)), output };
  return { fault: undefined, output, mismatches: mismatchesIn(fences, source.comments.slice(-1), got, rule) };
}

function whyNotRun({ output }: Example): Verdict {
  if (output === undefined) return failure('"go test" does not run it, since its output is not its last comment');
  return { verdict: "skipped", cause: 'its file has a build constraint. For a tag, set GOFLAGS to "-tags=NAME"' };
}
