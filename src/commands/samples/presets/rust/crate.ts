// The project's own crates, and those that they depend on, for the samples that name one. Cargo builds them.
import path from "node:path";
import { splitLines } from "../../../../base/text.js";
import type { PresetWork } from "../preset.js";
import { nearestInProject } from "../project.js";
import { findTool, presetFault, runCompiler } from "../tools.js";

export interface Crate {
  edition?: string | undefined;
  /** For rustdoc. */
  flags: string[];
}

/** The parts that are needed of what `cargo metadata` and `cargo build` print. */
interface Target {
  name: string;
  kind: string[];
}
interface Member {
  name: string;
  edition: string;
  targets: Target[];
  dependencies: { name: string; rename: string | null; kind: string | null }[];
}
interface Message {
  target?: Target;
  filenames?: string[];
  linked_paths?: string[];
}

/** A name in a sample, and the library that it stands for. */
interface Extern {
  name: string;
  library: string;
  isForTests: boolean;
}

type Cargo = (args: readonly string[], cwd?: string) => Promise<{ stdout: string; error?: string }>;

const LIBRARY_KINDS = ["lib", "rlib", "proc-macro"];
const LIBRARY_FILE = /\.(?:rlib|so|dylib|dll)$/;
/** shop::Cart, use shop, extern crate shop */
const NAME_OF_CRATE = /\b\w+(?=::)|(?<=\b(?:use|crate) )\w+/g;

/** `code` is that of all the samples. Nothing is built unless it names a crate of the project. */
export async function crateOf(code: string, { rule, config, inScratch }: PresetWork): Promise<Crate> {
  const manifest = nearestInProject(config, "Cargo.toml");
  if (!manifest) return { flags: [] };
  const cargo: Cargo = async (args, cwd = path.dirname(manifest)) => {
    const run = await runCompiler(rule, [findTool(rule, "cargo"), ...args], cwd);
    return { stdout: String(run.stdout), error: run.status === 0 ? undefined : (run.failure ?? String(run.stderr)) };
  };
  const members = await packagesOf(cargo, ["--no-deps"]);
  const hasDependencies = members.some((one) => one.targets.some(isLibrary) && one.dependencies.length);
  // To follow the dependencies, Cargo may write Cargo.lock.
  const all = hasDependencies ? await packagesOf(cargo, await forHost(cargo), inScratch(path.dirname(manifest))) : [];
  const named = new Set(code.match(NAME_OF_CRATE));
  const namedBy = (member: Member): Extern[] => externsOf(member, all).filter(({ name }) => named.has(name));
  const needed = members.filter((member) => namedBy(member).length);
  const edition = (needed[0] ?? members[0])?.edition;
  if (!needed.length) return { edition, flags: [] };

  const packages = needed.flatMap(({ name }) => ["--package", name]);
  // Cargo builds dev-dependencies only for a target that may use them.
  const targets = needed.flatMap(namedBy).some(({ isForTests }) => isForTests) ? ["--lib", "--tests"] : [];
  const built = await cargo(["build", "--quiet", "--message-format=json-render-diagnostics", ...packages, ...targets]);
  const advice = 'ssg downloads nothing, so run "cargo fetch" first if crates are missing';
  if (built.error !== undefined)
    throw presetFault("rust", "build the project's crate", `${built.error.trim()}\n${advice}`);
  const messages = splitLines(built.stdout).flatMap((line): Message[] =>
    line.startsWith("{") ? [JSON.parse(line)] : [],
  );
  const externs = needed.flatMap((member) => externsOf(member, all));
  return { edition, flags: flagsFor(new Map(externs.map(({ name, library }) => [name, library])), messages) };
}

/** Samples that need no crate are none the worse for a manifest that Cargo refuses. */
async function packagesOf(cargo: Cargo, flags: readonly string[], cwd?: string): Promise<Member[]> {
  const { stdout, error } = await cargo(["metadata", "--format-version=1", ...flags], cwd);
  return error === undefined ? (JSON.parse(stdout) as { packages: Member[] }).packages : [];
}

/** A build has downloaded no crates of other platforms. */
async function forHost(cargo: Cargo): Promise<string[]> {
  const host = /^host: (\S+)/m.exec((await cargo(["-vV"])).stdout)?.[1];
  return host ? ["--filter-platform", host] : [];
}

/** What a member's doctests could use. `all` tells of the dependencies whose library has another name than they. */
function externsOf({ targets, dependencies }: Member, all: readonly Member[]): Extern[] {
  const own = targets.filter(isLibrary).map(({ name }) => ({ name, rename: null, kind: null }));
  return (own.length ? [...own, ...dependencies.filter(({ kind }) => kind !== "build")] : []).map((one) => {
    const library = inCode(all.find(({ name }) => name === one.name)?.targets.find(isLibrary)?.name ?? one.name);
    return { name: inCode(one.rename ?? library), library, isForTests: one.kind === "dev" };
  });
}

function flagsFor(crates: ReadonlyMap<string, string>, messages: readonly Message[]): string[] {
  const files = new Map<string, string>();
  const searched = new Set(messages.flatMap(({ linked_paths = [] }) => linked_paths));
  for (const { target, filenames = [] } of messages) {
    const file = filenames.find((name) => LIBRARY_FILE.test(name));
    if (!target || !file || !isLibrary(target)) continue;
    files.set(inCode(target.name), file);
    for (const name of filenames) searched.add(`dependency=${path.dirname(name)}`);
  }
  const externs = [...crates].flatMap(([name, library]) => (files.has(library) ? `${name}=${files.get(library)}` : []));
  return [...externs.flatMap((one) => ["--extern", one]), ...[...searched].flatMap((one) => ["-L", one])];
}

function isLibrary({ kind }: Target): boolean {
  return kind.some((one) => LIBRARY_KINDS.includes(one));
}

function inCode(name: string): string {
  return name.replaceAll("-", "_");
}
