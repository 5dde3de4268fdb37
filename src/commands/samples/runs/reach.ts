// Which of a folder's files a command runs: those that it starts, and what they import. It is read off the command's
// words and the files' text, and a file that is not clearly run counts as not run.
import { posix } from "node:path";
import { unlessRefused } from "../../../base/diagnostics.js";
import { globMatcher } from "../../../base/globs.js";
import { withoutExtension } from "../../../base/paths.js";
import type { Config } from "../../../project/config/types.js";
import { bytesOf, type FolderFile } from "../../../project/git/source-path.js";

export interface Folder {
  /** Paths from the folder, with slashes. */
  names: readonly string[];
  textOf(name: string): string;
}

const TEST_FILE = /(?:^|\/)(?:tests?|spec|benches|__tests__)\/|(?:^|\/)test_|[._](?:test|spec)\.\w+$|Tests?\.\w+$/;
const RUNS_TESTS = /^(?:--)?(?:test|pytest|unittest|vitest|jest|rspec|ctest)$/;
/** These follow a manifest, which may name any file. */
const BUILD_TOOL = /^(?:make|cmake|npm|pnpm|yarn|mvn|gradlew?|dotnet|mix|sbt|swift|zig|dune|cabal)$/;
/** These may be given a file's name, and run nothing. */
const HANDLES_TEXT =
  /^(?:cat|ls|tree|head|tail|wc|grep|sed|sort|cut|diff|echo|printf|cp|mv|rm|touch|chmod|git|test|find|gofmt|tee)$/;
const IMPORTING_LINE = /^.*\b(?:import|from|require|require_relative|include|mod|source)\b.*$|^\s*(?:\S+ )?"\S+"$/gm;
/** A file that is imported by its folder's name. */
const STANDS_FOR_FOLDER = /\.go$|(?:^|\/)(?:index|mod|__init__|__main__)\.\w+$/;
const PATH_UPWARDS = /(?<![\w./])\.\.\/[\p{L}\p{N}_./-]+/gu;
const PROSE = /\.(?:md|txt|rst)$/i;

export function readableFolder(config: Config, files: readonly FolderFile[]): Folder {
  const byName = new Map(files.map((file) => [file.name, file]));
  const textOf = (name: string): string => {
    const file = byName.get(name);
    return String((file && unlessRefused(() => bytesOf(config, file))) ?? "");
  };
  return { names: [...byName.keys()], textOf };
}

/** What a program may use, by paths from its folder: what it imports, and what its rule or its code names. */
export function usedBy(program: string, rule: readonly string[], folder: Folder): string[] {
  const named = (text: string): string[] => {
    const words = new Set(text.match(/[\p{L}\p{N}_./-]+/gu)?.map((word) => word.replace(/^\.\//, "")));
    return folder.names.filter((name) => words.has(name));
  };
  const words = commandsIn(rule.join(" ")).flat();
  const isGlobbed = globMatcher(words.filter((word) => word.includes("*.")));
  const globbed = folder.names.filter((name) => isGlobbed(name));
  const code = withImports(new Set([program, ...named(words.join(" ")), ...globbed]), folder);
  const text = [...code].map(folder.textOf).join("\n");
  const above = `${words.join(" ")}\n${text}`.match(PATH_UPWARDS) ?? [];
  const used = new Set([...code, ...named(text), ...above]);
  return [...used].filter((name) => name !== program).sort();
}

/** The simple commands of a line of shell, each as its words. */
export function commandsIn(script: string): string[][] {
  return script.split(/[;|&\n()]+/).map((command) => command.match(/[^\s"']+/g) ?? []);
}

/** `commands` run in order, from the top of the folder. */
export function reachedBy(commands: readonly (readonly string[])[], folder: Folder): Set<string> {
  const reached = new Set<string>();
  let cwd = ".";
  for (const words of commands) {
    const [program = "", ...args] = words.filter((word) => !/^\w+=/.test(word));
    if (program === "cd") cwd = posix.join(cwd, args[0] ?? "..");
    else for (const name of startedBy(program, args, cwd, folder.names)) reached.add(name);
  }
  return withImports(reached, folder);
}

function withImports(reached: Set<string>, folder: Folder): Set<string> {
  // A set's loop also visits what is added to it.
  for (const name of reached) for (const imported of importsOf(name, folder)) reached.add(imported);
  return reached;
}

/** What a tool that follows a manifest is taken to run. */
export function wholeProject(names: readonly string[], words: readonly string[]): string[] {
  const runsTests = words.some((word) => RUNS_TESTS.test(word));
  return names.filter((name) => !PROSE.test(name) && (runsTests || !TEST_FILE.test(name)));
}

function startedBy(program: string, args: readonly string[], cwd: string, names: readonly string[]): string[] {
  const tool = posix.basename(program);
  const at = (word: string): string => posix.join(cwd, word).replace(/\/$/, "");
  const below = (word: string): string[] => names.filter((name) => !posix.relative(at(word), name).startsWith(".."));
  const named = (words: readonly string[]): string[] => names.filter((name) => words.map(at).includes(name));
  if (HANDLES_TEXT.test(tool)) return [];
  if (tool === "go") {
    const [verb = "", ...rest] = args;
    const packages = rest.filter((word) => word.startsWith("."));
    const inPackage = (word: string): string[] =>
      word.endsWith("...") ? below(word.slice(0, -3)) : names.filter((name) => posix.dirname(name) === at(word));
    const sources = (packages.length ? packages : ["."]).flatMap(inPackage).filter((name) => name.endsWith(".go"));
    if (!["run", "test", "build", "install"].includes(verb)) return [];
    return rest.some((word) => word.endsWith(".go")) ? named(rest) : wholeProject(sources, [verb]);
  }
  if (tool === "cargo" && ["run", "build"].includes(args[0] ?? "")) {
    const chosen = args.find((_, index) => ["--bin", "--example"].includes(args[index - 1] ?? ""));
    return named(["src/lib.rs", ...(chosen ? [`src/bin/${chosen}.rs`, `examples/${chosen}.rs`] : ["src/main.rs"])]);
  }
  const module = args.includes("-m") ? (args[args.indexOf("-m") + 1] ?? "").replaceAll(".", "/") : undefined;
  const files = named([program, ...args, ...(module ? [`${module}.py`, `${module}/__main__.py`] : [])]);
  if (BUILD_TOOL.test(tool)) return wholeProject(below("."), args);
  const findsTests = !files.length && [tool, args[0] ?? "", module ?? ""].some((word) => RUNS_TESTS.test(word));
  const isStarted = (name: string): boolean => TEST_FILE.test(name) || (tool === "cargo" && name.includes("src/"));
  return findsTests ? below(".").filter(isStarted) : files;
}

function importsOf(file: string, { names, textOf }: Folder): string[] {
  const lines = PROSE.test(file) ? [] : (textOf(file).match(IMPORTING_LINE) ?? []);
  if (!lines.length) return [];
  const words = new Set(lines.join("\n").match(/[\p{L}\p{N}_-]+/gu));
  const importedAs = (name: string): string =>
    posix.basename(STANDS_FOR_FOLDER.test(name) ? posix.dirname(name) : withoutExtension(name));
  return names.filter((name) => !TEST_FILE.test(name) && !PROSE.test(name) && words.has(importedAs(name)));
}
