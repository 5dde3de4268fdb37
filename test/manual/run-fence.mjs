// Runs one fence of the manual against this checkout of ssg. docs/ssg.config.json names it in its test rules.
// A fence runs in a temporary copy of the site that `ssg init` writes, unless it calls `ssg init` itself.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const PROJECT = path.join(HERE, "../..");
const RUNNERS = { ".sh": runCommands, ".json": checkJsonConfig, ".js": runModule, ".markdown": renderPage };

const fence = process.argv[2];
const code = readFileSync(fence, "utf8");
// `ssg test` makes the fence's folder for this run, and removes it afterwards.
const site = path.join(path.dirname(fence), "site");
mkdirSync(site);
process.chdir(site);
await RUNNERS[path.extname(fence)]();

/** Both streams are shown, as in a terminal, and the first command that fails ends the fence. */
function runCommands() {
  const script = [
    "set -e",
    "exec 2>&1",
    'ssg() { if [ "$1" = watch ]; then node "$WATCH_ONCE" "$SSG" "$@"; else node "$SSG" "$@"; fi; }',
    /^ssg init\b/m.test(code) ? "" : "ssg init >/dev/null",
    '. "$FENCE"',
  ];
  const env = {
    ...process.env,
    SSG: path.join(PROJECT, "lib/bundle/ssg.js"),
    WATCH_ONCE: path.join(HERE, "watch-once.mjs"),
    FENCE: fence,
  };
  process.exitCode = spawnSync("sh", ["-c", script.join("\n")], { env, stdio: "inherit" }).status ?? 1;
}

async function checkJsonConfig() {
  const { parseFile } = await import("../../lib/project/input/structured.js");
  const source = { name: "sample.json", path: fence, text: code };
  await checkConfig(parseFile(source), source);
  if (process.exitCode) console.error('If this fence is not an ssg config, mark it "ignore".');
}

async function checkConfig(value, source) {
  const { validateConfig } = await import("../../lib/project/config/validate.js");
  failOn(validateConfig(value, source));
}

/** It may import "snippet-ssg". If it has a default export, that must be a valid config. */
async function runModule() {
  await writeStarter();
  mkdirSync("node_modules");
  symlinkSync(PROJECT, "node_modules/snippet-ssg");
  // Outside the starter's `snippets` and `content`, so that no rule of that site runs it again.
  const file = path.resolve("sample.mjs");
  copyFileSync(fence, file);
  const exported = await import(pathToFileURL(file));
  if (exported.default) await checkConfig(exported.default, { name: "sample.mjs", path: file, text: code });
}

/** Prints the page's HTML. A warning fails it too. */
async function renderPage() {
  const { render } = await import("../../lib/index.js");
  await writeStarter();
  copyFileSync(fence, "content/sample.md");
  const { output = "", diagnostics } = await render("content/sample.md", { layout: false });
  console.log(output);
  failOn(diagnostics);
}

async function writeStarter() {
  const { copyStarter } = await import("../../lib/site/build/starter.js");
  failOn(copyStarter(".").diagnostics);
}

function failOn(diagnostics) {
  for (const { file, line, message } of diagnostics) console.error(`${path.basename(file)}:${line}: ${message}`);
  if (diagnostics.length) process.exitCode = 1;
}
