// The commands that a page calls run() with, and the recordings of them.
import path from "node:path";
import { type Location, SiteError, unlessRefused } from "../../base/diagnostics.js";
import { isWithin, siteName } from "../../base/paths.js";
import { type Config, LOCK_NAME, type TestRule } from "../../project/config/types.js";
import { type FolderFile, labelOf, type SourcePath } from "../../project/git/source-path.js";
import type { OnDependency, SourceFiles } from "../../project/input/files.js";
import { PAGE_EXTENSION } from "../content/addresses.js";
import type { Reader } from "../reader/reader.js";
import { parseRecording, type Take } from "./format.js";
import { digestOf, partsOfRule, stampOf } from "./stamps.js";

export interface CommandCall extends Pick<Take, "command" | "after"> {
  page: string;
  at: Location;
  /** Without it, the command runs in an empty folder. */
  folder: SourcePath | undefined;
  /** The file of its recording. A page's calls that have the same one share a shell. */
  recording: string;
  isShown: boolean;
  /** The config's rule for the shell preset, with the call's own options. */
  rule: TestRule;
  /** The stamp of its folder as the page found it. Empty without a folder, and under `ssg test`, which stamps what it copies. */
  ofFolder: string;
  /** Whether its recording is missing or stale. */
  isOutdated?: boolean;
}

/** What one pass over a page has asked for. */
export interface PageCommands {
  calls: CommandCall[];
  /** Stands for the pass. It is set even if all calls were refused. */
  pass?: object;
}

/** With a dot, since then no site publishes it, not even one whose content is its root. */
export const RECORDINGS_FOLDER = ".recordings";
const CALL_OF_RUN = /\{\{-?\s*run\b/;
const LONGEST_NAME = 80;

export function commandsOf(reader: Reader): PageCommands {
  return reader.remember("commands", (): PageCommands => ({ calls: [] }));
}

/** It is named after the folder, and so outlives any change to a page. The hash keeps "a/b" apart from "a-b". */
export function recordingFor({ root }: Config, folder: SourcePath | undefined): string {
  const label = [folder ? siteName(root, folder.path) : "no folder", folder?.stored?.revision.name ?? []].flat();
  const words = label.join(" ").match(/[a-z\d]+/gi) ?? ["folder"];
  const name = `${words.join("-").slice(-LONGEST_NAME)}.${stampOf(label).slice(0, 6)}.txt`;
  return path.join(root, RECORDINGS_FOLDER, name);
}

/**
 * The files that a folder's commands get, and their stamp. The lock is left out, since it is written after the tests.
 * So is a page that has commands, or any edit of its prose would make them stale.
 */
export function contentsOf(
  config: Config,
  folder: SourcePath,
  files: readonly FolderFile[],
  read: (file: FolderFile) => Buffer,
): { stamp: string; given: [FolderFile, Buffer][] } {
  const isPage = (file: FolderFile, bytes: Buffer): boolean =>
    PAGE_EXTENSION.test(file.name) && isWithin(config.folders.content, file.path) && CALL_OF_RUN.test(String(bytes));
  const given = files
    .map((file): [FolderFile, Buffer] => [file, read(file)])
    .filter(([file, bytes]) => path.basename(file.path) !== LOCK_NAME && !isPage(file, bytes));
  if (!given.length) {
    const hint = 'what git ignores does not count. To start in an empty folder, leave out "dir"';
    throw new SiteError("empty-listing", `the folder ${labelOf(config, folder)} has no files to run with`, { hint });
  }
  // The copy has the folder's name, and a command may print that.
  const digests = given.map(([{ name }, bytes]) => [name, digestOf(bytes)]);
  return { stamp: stampOf(path.basename(folder.path), digests), given };
}

export function stampOfTake({ command, after, rule }: CommandCall, ofFolder: string, output: string): string {
  return stampOf(ofFolder, after, command, partsOfRule(rule), output);
}

export function readTakes(files: SourceFiles, file: string, dependOn: OnDependency = () => undefined): Take[] {
  const root = path.dirname(path.dirname(file));
  const found = files.find(root, siteName(root, file), dependOn);
  return found ? parseRecording(files.read(found)) : [];
}

/** The call's own takes, or else those that its command has at other places, as after a paragraph has moved. */
export function takesFor(call: CommandCall, ofFolder: string, files: SourceFiles, dependOn?: OnDependency): Take[] {
  const ofCommand = readTakes(files, call.recording).filter(({ command }) => command === call.command);
  const own = ofCommand.filter(({ after }) => after === call.after);
  if (ofCommand.length) return own.length ? own : ofCommand;
  // Where the folder has moved, or its tag is renamed, another recording has the same stamp.
  const folder = path.dirname(call.recording);
  return [...files.list(folder).keys()]
    .flatMap((name) => unlessRefused(() => readTakes(files, path.join(folder, name), dependOn)) ?? [])
    .filter((take) => isTrue(take, call, ofFolder));
}

export function isTrue(take: Take, call: CommandCall, ofFolder: string): boolean {
  return take.command === call.command && take.stamp === stampOfTake(call, ofFolder, take.output);
}
