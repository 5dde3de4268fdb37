// Runs a file, and compares what it prints with its recording, `<file>.out`. One that holds is stamped.
import path from "node:path";
import { writeAtomically } from "../../base/atomic-write.js";
import { systemCode, unlessRefused } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { composed } from "../../base/paths.js";
import { languageOfFile } from "../../page/listings/prism.js";
import {
  type Disk,
  type Makers,
  makersOf,
  sourcesIn,
  stampFileOf,
  stampLines,
} from "../../page/recordings/programs.js";
import { kindAt, SourceFiles } from "../../project/input/files.js";
import { cleanOutput } from "./clean-output.js";
import { judgeRecording } from "./compare.js";
import { inParallel } from "./in-parallel.js";
import { failureFrom, type ProgramResult, type Testing, type Verdict } from "./results.js";
import { commandOf, runSample } from "./run-sample.js";
import { type Folder, readableFolder, usedBy } from "./runs/reach.js";
import type { Program } from "./test-plan.js";

/** The languages in which programs keep their state, and none. */
const DATA = ["", "csv", "json", "log", "toml", "yaml"];

/** The stamps come last, since a program may write into a project that it shares with another. */
export async function testPrograms(programs: readonly Program[], options: Testing): Promise<ProgramResult[]> {
  const { config, update, onProgress, report } = options;
  const context = { ...options, files: new SourceFiles(config) };
  const isRecorded = ({ file }: Program): boolean => update || kindAt(`${file}.out`) !== undefined;
  const makersNow = makerFinder(context);
  const before = programs.map((program) => (isRecorded(program) ? makersNow(program) : undefined));
  let done = 0;
  const testFile = async (program: Program): Promise<ProgramResult> => {
    const started = performance.now();
    const verdict = await judge(program, context).catch(failureFrom);
    onProgress?.(++done, programs.length);
    return { file: program.source, milliseconds: performance.now() - started, ...verdict };
  };
  const results = await inParallel(programs, testFile, report);
  const after = { config, files: new SourceFiles(config) };
  for (const [index, { file }] of programs.entries()) {
    const makers = before[index];
    if (makers && results[index]?.verdict !== "failed") stamp(file, makers, after);
  }
  return results;
}

/** Gives a function that finds what makes a program's output. It lists each folder once. */
export function makerFinder(disk: Disk): (program: Program) => Makers {
  const folders = new Map<string, Folder>();
  return ({ file, rule }) => {
    const beside = path.dirname(file);
    const folder = cached(folders, beside, () => readableFolder(disk.config, sourcesIn(beside, disk)));
    return makersOf(file, usedBy(composed(path.basename(file)), rule.run ?? [], folder), disk);
  };
}

/** What a program writes into its project is part of the stamp. Code that was saved while it ran is not. */
function stamp(program: string, before: Makers, disk: Disk): void {
  const { config, files } = disk;
  const now = makersOf(program, [...before.likely.keys()], disk);
  const isCode = (name: string): boolean =>
    name.startsWith(path.basename(program)) || !DATA.includes(languageOfFile(name));
  const digestsNow = new Map([...now.certain, ...now.likely]);
  const isEdited = ([name, digest]: [string, string]): boolean => digestsNow.get(name) !== digest && isCode(name);
  const ran = [...before.certain, ...before.likely].some(isEdited) ? before : now;
  const text = `${stampLines(program, ran, textIfReadable(`${program}.out`, files) ?? "", config).join("\n")}\n`;
  try {
    if (text !== textIfReadable(stampFileOf(program), files)) writeAtomically(stampFileOf(program), text);
  } catch (thrown) {
    // A checkout that cannot be written to can still be tested. If it has an old stamp, the build says so.
    if (!systemCode(thrown)) throw thrown;
  }
}

async function judge(program: Program, { config, files, update, signal }: Testing & Disk): Promise<Verdict> {
  const cwd = path.dirname(program.file);
  const name = path.basename(program.file);
  const beside = (extension: string): string | undefined => files.find(cwd, name + extension, () => undefined);
  // A name that starts with a dash would be read as an option.
  const command = commandOf(program.rule, name.replace(/^-/, "./-"));
  const sample = { rule: program.rule, command, cwd, input: beside(".in"), signal };
  const run = await runSample(sample, config);
  if (run.fault) return run.fault;
  const recording = beside(".out");
  if (!recording && !update) return { verdict: "passed" };
  // A damaged recording is simply replaced. One that was made by hand may hold colours and paths, and is still true.
  const written =
    recording && (update ? textIfReadable(recording, files) : cleanOutput(files.read(recording).text, config));
  const known = { name: `${program.source}.out`, recorded: written === undefined ? [] : [written], rule: program.rule };
  const { output = "", ...verdict } = judgeRecording(known, run.output(), update);
  if (verdict.verdict === "recorded") writeAtomically(`${program.file}.out`, output);
  return verdict;
}

function textIfReadable(file: string, files: SourceFiles): string | undefined {
  return unlessRefused(() => files.read(file).text);
}
