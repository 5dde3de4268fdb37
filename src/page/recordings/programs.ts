// The stamp of a program's recording. The recording is `X.out`, as plain as ever, and its stamp is `.X.stamp`:
// a line with the version and the hash, and then a line for each file beside the program that it was found to use.
import path from "node:path";
import { SiteError, unlessRefused } from "../../base/diagnostics.js";
import { globChooser } from "../../base/globs.js";
import { cached } from "../../base/lazy.js";
import { isWithin, siteName } from "../../base/paths.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { type FolderFile, filesOf } from "../../project/git/source-path.js";
import type { OnDependency, SourceFiles } from "../../project/input/files.js";
import { readBytes } from "../../project/input/read.js";
import type { Reader } from "../reader/reader.js";
import { isManifest, projectsAround } from "./manifests.js";
import { HOW_TO_RENEW, outdatedPrograms, reportOutdated } from "./outdated.js";
import { digestOf, partsOfRule, stampOf } from "./stamps.js";

export interface Makers {
  /** Of each file that makes the program's output. Paths are from the program's folder. */
  digests: Map<string, string>;
  /** Those of them that only the program's text leads to. The stamp lists them, so that a build need not look. */
  used: readonly string[];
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

const knownProjects = new WeakMap<SourceFiles, Map<string, [file: string, digest: string][]>>();
const choosers = new WeakMap<TestRule, ReturnType<typeof globChooser>>();

export function stampFileOf(program: string): string {
  return path.join(path.dirname(program), `.${path.basename(program)}.stamp`);
}

export function stampText(program: string, { digests, used }: Makers, output: string, config: Config): string {
  const stamp = stampOf([...digests], partsOfRule(ruleFor(program, config)), output.trimEnd());
  return [`ssg stamp 1 ${stamp}`, ...used].join("\n");
}

/** The program, its input, what it uses, and the files of the project that it is a part of. */
export function makersOf(program: string, used: readonly string[], disk: Disk): Makers {
  const { config, files, dependOn } = disk;
  const folder = path.dirname(program);
  const find = (name: string): string | undefined => files.find(folder, name, dependOn ?? (() => undefined));
  const beside = [`${path.basename(program)}.in`, ...used].flatMap((name) => find(name) ?? []);
  const project = isManifest(path.basename(program)) ? folder : projectsAround(program, config, files)[0];
  const known = dependOn ? new Map() : cached(knownProjects, files, () => new Map());
  const inProject: [string, string][] = project
    ? cached(known, project, () => sourcesIn(project, disk).map((file) => digested(file.path, disk)))
    : [];
  const all = [...[program, ...beside].map((file) => digested(file, disk)), ...inProject];
  return { digests: new Map(all.map(([file, digest]) => [siteName(folder, file), digest])), used };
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
  return settings.test.find(
    (rule) => rule.files && cached(choosers, rule, () => globChooser([rule.files ?? ""]))(...names),
  );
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
  const stamped = files.read(stamp).text.trim();
  const dependOn = isOneOff || inspects ? undefined : reader.dependOn;
  const makers = makersOf(program, stamped.split("\n").slice(1), { config, files, dependOn });
  if (stamped === stampText(program, makers, files.read(recording).text, config)) return;

  const hint = ruleFor(program, config)
    ? HOW_TO_RENEW
    : `no test rule runs it. Add one, or delete ${files.nameOf(stamp)} to show the output unchecked`;
  const message = `this output may be old: ${files.nameOf(program)}, what it runs with or the recording has changed`;
  reportOutdated(reader, new SiteError("stale-output", message, { hint }));
  outdatedPrograms(reader).add(program);
}
