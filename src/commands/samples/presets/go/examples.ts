// An Example function that an API reference shows. It needs the rest of its file, so `go test` runs it where it is.
import path from "node:path";
import { cleanOutput } from "../../clean-output.js";
import type { FenceRun } from "../../fence-program.js";
import { failure } from "../../results.js";
import { DEFAULT_SECONDS, endOf, launch, readLeniently } from "../../run-sample.js";
import type { BatchProgram } from "../batch.js";
import type { PresetWork } from "../preset.js";
import { forCompiler } from "../tools.js";
import { mismatchesIn } from "./output.js";
import type { GoSource } from "./source.js";

const EXAMPLE = /^func (Example\w*)\(/gm;
const GOT = /^got:\n([\s\S]*?)\nwant(?: \(unordered\))?:\n/m;

/** The function that the program's fence is the body of. */
export function exampleOf({ fences: [fence] }: BatchProgram): { name: string; folder: string } | undefined {
  if (!fence?.at.source.path.endsWith("_test.go")) return undefined;
  const { source, offset } = fence.at;
  const name = [...source.text.matchAll(EXAMPLE)].findLast(({ index }) => index <= offset)?.[1];
  return name ? { name, folder: path.dirname(source.path) } : undefined;
}

export async function runExample(
  go: string,
  program: BatchProgram,
  source: GoSource,
  { config, inScratch }: PresetWork,
): Promise<FenceRun> {
  const { fences, rule } = program;
  const { name, folder = "" } = exampleOf(program) ?? {};
  const command = [go, "test", "-vet=off", `-timeout=${rule.timeout ?? DEFAULT_SECONDS}s`, `-run=^${name}$`, "."];
  const run = await launch({ rule: forCompiler(rule), command, cwd: inScratch(folder) });
  const output = (): string => "";
  if (run.status === 0) return { fault: undefined, output };
  const report = cleanOutput(readLeniently(Buffer.concat([run.stderr, run.stdout]), config), config);
  const got = /^panic: /m.test(report) ? undefined : GOT.exec(report)?.[1];
  if (got === undefined) return { fault: failure(run.failure ?? 'failed under "go test"', endOf(report)), output };
  return { fault: undefined, output, mismatches: mismatchesIn(fences, source.comments.slice(-1), got, rule) };
}
