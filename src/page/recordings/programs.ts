// The stamp of a program's recording. The recording is `X.out`, as plain as ever, and its stamp is `.X.stamp`:
// a line with the version and the hash, and then a hash and a name for each other file that the program seems to use.
import path from "node:path";
import { SiteError, unlessRefused } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { cachedFor, oncePer } from "../../base/lazy.js";
import { isWithin, siteName } from "../../base/paths.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { type FolderFile, filesOf } from "../../project/git/source-path.js";
import type { OnDependency, SourceFiles } from "../../project/input/files.js";
import { readBytes } from "../../project/input/read.js";
import type { Reader } from "../reader/reader.js";
import { isManifest, projectsAround } from "./manifests.js";
import { HOW_TO_RENEW, outdatedPrograms, reportOutdated } from "./outdated.js";
import { digestOf, partsOfRule, stampOf } from "./stamps.js";

/** Digests, by paths from the program's folder. */
export interface Makers {
  /** Of the program, its input, and the files of the project that it is a part of. */
  certain: Map<string, string>;
  /** Of what its text seems to use besides. The stamp lists these, so that a build need not look for them. */
  likely: Map<string, string>;
}

export interface Disk {
  config: Config;
  files: SourceFiles;
  /** With it, nothing is remembered, since the files may change while `files` lasts. */
  dependOn?: OnDependency | undefined;
}

// What running a project leaves in it, where no git ignores that. A `target` is such only beside its tool's manifest.
const LEFT_BY_TOOLS = /(?:^|\/)(?:node_modules|\.venv|\.gradle|\.\w+_cache)\//;
const BUILDS_INTO_TARGET = ["Cargo.toml", "pom.xml", "build.sbt"];

const chooserOf = oncePer(({ files = "" }: TestRule) => globChooser([files]));

export function stampFileOf(program: string): string {
  return path.join(path.dirname(program), `.${path.basename(program)}.stamp`);
}

export function stampLines(program: string, { certain, likely }: Makers, output: string, config: Config): string[] {
  const stamp = stampOf([...certain], partsOfRule(ruleFor(program, config)), output.trimEnd());
  return [`ssg stamp 1 ${stamp}`, ...Array.from(likely, ([name, digest]) => `${stampOf(digest)} ${name}`)];
}

export function makersOf(program: string, likely: readonly string[], disk: Disk): Makers {
  const { config, files, dependOn } = disk;
  const folder = path.dirname(program);
  const digestsOf = (names: readonly string[]): [string, string][] =>
    names
      .flatMap((name) => unlessRefused(() => files.find(folder, name, dependOn ?? (() => undefined))) ?? [])
      .map((file) => digested(file, disk));
  const byName = (digests: [string, string][]): Map<string, string> =>
    new Map(digests.map(([file, digest]) => [siteName(folder, file), digest]));
  const name = path.basename(program);
  const project = isManifest(name) ? folder : projectsAround(program, config, files)[0];
  const ofProject = (top: string): [string, string][] => sourcesIn(top, disk).map((file) => digested(file.path, disk));
  const inProject = project && cachedFor(dependOn ? {} : files, `project ${project}`, () => ofProject(project));
  const certain = byName([...digestsOf([name, `${name}.in`]), ...(inProject || [])]);
  return { certain, likely: byName(digestsOf(likely.filter((one) => !certain.has(one)))) };
}

/** A folder that cannot be listed, as with a link out of the site, has always built. So as much counts as can be had. */
export function sourcesIn(folder: string, { config, files, dependOn }: Disk): FolderFile[] {
  const list = (withDotFiles: boolean): FolderFile[] | undefined =>
    unlessRefused(() => filesOf(config, { path: folder, isFolder: true }, { files, dependOn, withDotFiles }));
  const hasTarget = BUILDS_INTO_TARGET.some((name) => files.list(folder).has(name));
  const isLeft = (name: string): boolean => LEFT_BY_TOOLS.test(name) || (hasTarget && name.startsWith("target/"));
  return (list(true) ?? list(false) ?? []).filter(({ name }) => !isLeft(name));
}

function digested(file: string, { dependOn }: Disk): [file: string, digest: string] {
  dependOn?.(file);
  return [file, unlessRefused(() => digestOf(readBytes(file, file))) ?? "unread"];
}

/** As `ssg test` chooses it, but without listing any folder. */
function ruleFor(program: string, { root, folders, settings }: Config): TestRule | undefined {
  const holders = [...folders.snippets, folders.content].filter((folder) => isWithin(folder, program));
  const names = [...holders, root].map((folder) => siteName(folder, program));
  return settings.test.find((rule) => rule.files && chooserOf(rule)(...names));
}

/** Reports a quoted file that is a stale recording. One that has no stamp yet is taken as it is. */
export function reportIfStale(reader: Reader, recording: string): void {
  const { config, files, isOneOff, inspects } = reader.context;
  if (!recording.endsWith(".out") || config.oldOutput === "expected") return;
  const folder = path.dirname(recording);
  const name = path.basename(recording, ".out");
  const stamp = reader.find([folder], stampFileOf(name));
  const program = stamp && reader.find([folder], name);
  if (!stamp || !program) return;
  const stamped = files.read(stamp).text.trim().split("\n");
  const likely = stamped.slice(1).map((line) => line.replace(/^\S* /, ""));
  const dependOn = isOneOff || inspects ? undefined : reader.dependOn;
  const makers = makersOf(program, likely, { config, files, dependOn });
  const now = stampLines(program, makers, files.read(recording).text, config);
  const differing = stamped.findIndex((line) => !now.includes(line));
  if (differing < 0) return;

  const hint = ruleFor(program, config)
    ? HOW_TO_RENEW
    : `no test rule runs it. Add one, or delete ${files.nameOf(stamp)} to show the output unchecked`;
  const isCertain = differing === 0;
  const changed = isCertain
    ? `${files.nameOf(program)}, what it runs with or the recording`
    : `${likely[differing - 1]}, which ${files.nameOf(program)} seems to use,`;
  const fault = new SiteError("stale-output", `this output may be old: ${changed} has changed`, { hint });
  reportOutdated(reader, fault, isCertain);
  outdatedPrograms(reader).add(program);
}
