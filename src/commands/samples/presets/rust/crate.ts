// The project's own crates, and those that they depend on, for the samples that name one. Cargo builds them.
import path from "node:path";
import { SiteError } from "../../../../base/diagnostics.js";
import type { Config, TestRule } from "../../../../project/config/types.js";
import { endOf, launch } from "../../run-sample.js";
import { nearestInProject } from "../project.js";
import { findTool, forCompiler } from "../tools.js";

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

const LIBRARY_KINDS = ["lib", "rlib", "proc-macro"];
const LIBRARY_FILE = /\.(?:rlib|so|dylib|dll)$/;
/** shop::Cart, use shop, extern crate shop */
const NAME_OF_CRATE = /\b\w+(?=::)|(?<=\b(?:use|crate) )\w+/g;

/** `code` is that of all the samples. Nothing is built unless it names a crate of the project. */
export async function crateOf(code: string, rule: TestRule, config: Config): Promise<Crate> {
  const manifest = nearestInProject(config, "Cargo.toml");
  if (!manifest) return { flags: [] };
  const cargo = async (...args: string[]): Promise<{ stdout: string; error?: string }> => {
    const command = [findTool(rule, "cargo"), ...args];
    const run = await launch({ rule: forCompiler(rule), command, cwd: path.dirname(manifest) });
    return { stdout: String(run.stdout), error: run.status === 0 ? undefined : (run.failure ?? String(run.stderr)) };
  };
  const metadata = await cargo("metadata", "--no-deps", "--format-version=1");
  // Samples that need no crate are none the worse for a manifest that Cargo refuses.
  if (metadata.error !== undefined) return { flags: [] };
  const members = (JSON.parse(metadata.stdout) as { packages: Member[] }).packages;
  const named = new Set(code.match(NAME_OF_CRATE));
  const needed = members.filter((member) => [...cratesOf(member).keys()].some((name) => named.has(name)));
  const edition = (needed[0] ?? members[0])?.edition;
  if (!needed.length) return { edition, flags: [] };

  const packages = needed.flatMap(({ name }) => ["--package", name]);
  const built = await cargo("build", "--quiet", "--message-format=json-render-diagnostics", ...packages);
  if (built.error !== undefined) {
    const hint = `${endOf(built.error).trim()}\nssg downloads nothing, so run "cargo fetch" first if crates are missing`;
    throw new SiteError("test-rule", "the rust preset cannot build the project's crate", { hint });
  }
  const messages = built.stdout
    .split("\n")
    .flatMap((line) => (line.startsWith("{") ? (JSON.parse(line) as Message) : []));
  return { edition, flags: flagsFor(new Map(needed.flatMap((member) => [...cratesOf(member)])), messages) };
}

/** For each name that a member's doctests could use, the library that it stands for. */
function cratesOf({ targets, dependencies }: Member): Map<string, string> {
  const own = targets.filter(isLibrary).map(({ name }) => ({ name, rename: null }));
  const libraries = own.length ? [...own, ...dependencies.filter(({ kind }) => kind === null)] : [];
  return new Map(libraries.map(({ name, rename }) => [inCode(rename ?? name), inCode(name)]));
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
