// The command line. Each command's code is loaded only when that command runs.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { require } from "../../base/lazy.js";
import { BASE_URL_RULE, isBaseUrl } from "../../base/urls.js";
import { PRESET_NAMES } from "../../project/config/test-rule.js";
import { setSiteFolder } from "./annotations.js";
import { exitOnSignals, exitSoon, ignoreClosedPipes, reportCrash } from "./process.js";

const COMMANDS = {
  build: () => import("./build.js"),
  watch: () => import("./watch.js"),
  render: () => import("./render.js"),
  check: () => import("./check.js"),
  audit: () => import("./audit.js"),
  test: () => import("./test.js"),
  why: () => import("./why.js"),
  init: () => import("./init.js"),
};

function integerFrom(least: number, most: number): (written: string) => number {
  return (written) => {
    if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function baseUrl(written: string): string {
  if (isBaseUrl(written)) return written;
  throw new InvalidArgumentError(`It must be ${BASE_URL_RULE}.`);
}

function notEmpty(written: string): string {
  if (written) return written;
  throw new InvalidArgumentError("It must not be empty.");
}

/** For a flag that may be given several times. */
function collect(written: string, earlier: string[] = []): string[] {
  return [...earlier, notEmpty(written)];
}

const program = new Command("ssg")
  .description("Builds static sites whose code samples come from real source files.")
  .version((require("../../package.json") as { version: string }).version)
  .showHelpAfterError('Run "ssg --help" to see how it is used.')
  .hook("preAction", (_, command) => setSiteFolder(command.processedArgs.at(-1)))
  .exitOverride();

/** A command's `run` takes its arguments, then its flags, and gives the exit status. */
function define(name: keyof typeof COMMANDS, description: string, operand?: [name: string, about: string]): Command {
  const command = program.command(name).description(description);
  if (operand) command.argument(...operand);
  return command.argument("[dir]", "the site's folder (default: the current one)").action(async (...args) => {
    const { run } = await COMMANDS[name]();
    // Until the command gives its status, an end is a failure: Node ends when nothing is left to wait for.
    process.exitCode = 1;
    process.exitCode = await (run as (...given: unknown[]) => Promise<number>)(...args);
    exitSoon();
  });
}

function withBuildFlags(command: Command): Command {
  return command
    .option("--out <dir>", "the output folder, relative to the current folder", notEmpty)
    .option("--base-url <url>", "where the site will be published", baseUrl)
    .option("--drafts", "build drafts too")
    .option("--strict", "treat warnings as errors")
    .option("--force", "overwrite files that ssg did not write")
    .option("--threads <n>", "how many threads render pages (default: by the work)", integerFrom(1, 64))
    .option("--quiet", "print only diagnostics")
    .option("--json", "print the result as JSON");
}

withBuildFlags(define("build", "build the site"));
withBuildFlags(define("watch", "build, rebuild on change, and serve with live reload").alias("serve"))
  .option("--port <n>", "the port; 0 picks a free one (default: 4000, or the next free one)", integerFrom(0, 65_535))
  .option("--host <host>", "the address to listen on (default: 127.0.0.1)", notEmpty)
  .option("--record", "run the samples that an edit touches, and record their output")
  .option("--no-serve", "only rebuild")
  .option("--open", "open the site in a browser");
const render = define("render", "print one page", ["<page>", "its source path or its URL"]);
render.option("--no-layout", "print only the page's own content");
define("check", "report broken links and whatever has gone stale")
  .option("--update", "accept the present state in ssg.lock, and list what that changes")
  .option("--only <glob>", "with --update, accept only the matching pages", collect)
  .addOption(new Option("--locked", "fail if ssg.lock is missing or outdated").conflicts("update"))
  .option("--coverage", "count each page's tested, quoted and pasted code blocks")
  .option("--strict", "treat warnings as errors")
  .option("--json", "print the result as JSON")
  .hook("preAction", (command) => {
    const { only, update } = command.opts();
    if (only && !update) command.error("error: option '--only <glob>' needs option '--update'");
  });
define("audit", "find the samples that are wrong today, in any repository")
  .option("--since <ref>", "report only what is new since the merge base with this branch or commit", notEmpty)
  .option("--fix", "apply the mends that are sure, and report the rest")
  .option("--trust", "run the site's config, plugins and templates, as a build does")
  .option("--json", "print the result as JSON");
const presets = `${PRESET_NAMES.slice(0, -1).join(", ")} or ${PRESET_NAMES.at(-1)}`;
define("test", "run the samples and compare their output")
  .option("--preset <name>", `run the samples of one kind: ${presets}`, collect)
  .option("--update", "record their output in .out files and output fences, and show what changes")
  .option("--only <glob>", "run only the matching files, and the fences of the matching pages", collect)
  .option("--drafts", "run the fences of drafts too")
  .option("--json", "print the result as JSON");
define("why", "list the pages that use a file", ["<file>", "its path from the site root"]);
define("init", "write a small working site").option("--blog", "write a blog, with dated articles");

ignoreClosedPipes();
exitOnSignals();
process.on("uncaughtException", reportCrash);
program.parseAsync().catch((thrown: unknown) => {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode && 2;
  else reportCrash(thrown);
});
