// The stamp of a program's recording. The recording is `X.out`, as plain as ever, and its stamp is `.X.stamp`.
import path from "node:path";
import { SiteError, unlessRefused } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { cached } from "../../base/lazy.js";
import { isWithin, siteName } from "../../base/paths.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { filesOf } from "../../project/git/source-path.js";
import type { OnDependency, SourceFiles } from "../../project/input/files.js";
import { readBytes } from "../../project/input/read.js";
import type { Reader } from "../reader/reader.js";
import { isManifest, projectsAround } from "./manifests.js";
import { HOW_TO_RENEW, outdatedPrograms, reportOutdated } from "./outdated.js";
import { digestOf, partsOfRule, stampOf } from "./stamps.js";

/** The digest of each file that makes a program's output, by its path from the program's folder. */
export type Makers = Map<string, string>;

interface Disk {
  config: Config;
  files: SourceFiles;
  /** With it, nothing is remembered, since the files may change while `files` lasts. */
  dependOn?: OnDependency | undefined;
}

// What running a project leaves in it, where no git ignores that.
const LEFT_BY_TOOLS = /(?:^|\/)(?:node_modules|__pycache__|target)\//;

const knownProjects = new WeakMap<SourceFiles, Map<string, [file: string, digest: string][]>>();
const choosers = new WeakMap<TestRule, ReturnType<typeof globChooser>>();

export function stampFileOf(program: string): string {
  return path.join(path.dirname(program), `.${path.basename(program)}.stamp`);
}

export function stampText(program: string, makers: Makers, output: string, config: Config): string {
  return `ssg stamp 1 ${stampOf([...makers], partsOfRule(ruleFor(program, config)), output.trimEnd())}`;
}

/** The program, its input, and the files of the project that it is a part of. */
export function makersOf(program: string, disk: Disk): Makers {
  const { config, files, dependOn = () => undefined } = disk;
  const folder = path.dirname(program);
  const input = files.find(folder, `${path.basename(program)}.in`, dependOn);
  const own = [program, input ?? []].flat().map((file) => digested(file, disk));
  const project = isManifest(path.basename(program)) ? folder : projectsAround(program, config, files)[0];
  const inProject = project === undefined ? [] : projectFiles(project, disk);
  return new Map([...own, ...inProject].map(([file, digest]) => [siteName(folder, file), digest]));
}

function projectFiles(folder: string, disk: Disk): [file: string, digest: string][] {
  const { config, files, dependOn } = disk;
  // A project that cannot be listed has always built, and is then known by its program alone.
  const read = (): [string, string][] =>
    (unlessRefused(() => filesOf(config, { path: folder, isFolder: true }, { files, dependOn })) ?? [])
      .filter(({ name }) => !LEFT_BY_TOOLS.test(name))
      .map((file) => digested(file.path, disk));
  const known = dependOn ? new Map() : cached(knownProjects, files, () => new Map());
  return cached(known, folder, read);
}

function digested(file: string, { dependOn }: Disk): [file: string, digest: string] {
  dependOn?.(file);
  return [file, unlessRefused(() => digestOf(readBytes(file, file))) ?? "unread"];
}

/** As `ssg test` chooses it, but without listing any folder. */
function ruleFor(program: string, { root, folders, settings }: Config): TestRule | undefined {
  const holders = [...folders.snippets, folders.content].filter((folder) => isWithin(folder, program));
  const names = [...holders, root].map((folder) => siteName(folder, program));
  return settings.test.find(
    (rule) => rule.files && cached(choosers, rule, () => globChooser([rule.files ?? ""]))(...names),
  );
}

/** Reports a quoted file that is a stale recording, and says whether it is. One that has no stamp yet is taken as it is. */
export function reportIfStale(reader: Reader, recording: string): boolean {
  const { config, files, isOneOff, inspects } = reader.context;
  if (!recording.endsWith(".out") || config.oldOutput === "expected") return false;
  const folder = path.dirname(recording);
  const name = path.basename(recording, ".out");
  const stamp = reader.find([folder], stampFileOf(name));
  const program = stamp && reader.find([folder], name);
  if (!stamp || !program) return false;
  const makers = makersOf(program, { config, files, dependOn: isOneOff || inspects ? undefined : reader.dependOn });
  if (files.read(stamp).text.trim() === stampText(program, makers, files.read(recording).text, config)) return false;

  const hint = ruleFor(program, config)
    ? HOW_TO_RENEW
    : `no test rule runs it. Add one, or delete ${files.nameOf(stamp)} to show the output unchecked`;
  const message = `this output may be old: ${files.nameOf(program)}, what it runs with or the recording has changed`;
  reportOutdated(reader, new SiteError("stale-output", message, { hint }));
  outdatedPrograms(reader).add(program);
  return true;
}
