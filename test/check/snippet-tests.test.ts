import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { run, Site, SSG } from "../support/site.ts";

function programs(files, rule = {}) {
  const inSnippets = Object.entries(files).map(([name, text]) => [`snippets/${name}`, text]);
  const config = { test: [{ files: "**/*.cjs", run: [process.execPath, "{file}"], ...rule }] };
  return new Site({ "content/a.md": "", ...Object.fromEntries(inSnippets) }, config);
}

async function failure(site, ...flags) {
  const { status, stdout, stderr } = await site.ssg("test", ...flags);
  expect(status).toBe(1);
  return stdout + stderr;
}

test("--update records output, a run then passes, and a change shows a diff", async () => {
  const site = programs({ "in/a.cjs": "console.log(require('path').basename(process.cwd()))" });
  await site.ok("test", "--update");
  expect(site.read("snippets/in/a.cjs.out")).toBe("in\n");
  expect((await site.ok("test")).stdout).toContain("1 passed");
  expect(await failure(site.write({ "snippets/in/a.cjs": "console.log('new')" }))).toMatch(/-in\n\s*\+new/);
});

test("line ends and the recording's encoding do not matter", async () => {
  const site = programs({ "a.cjs": "console.log('1\\r\\né')", "a.cjs.out": Buffer.from("\uFEFF1\ré", "utf16le") });
  expect((await site.ok("test")).stdout).toContain("1 passed");
});

test("a failed run never overwrites a recording", async () => {
  const site = programs({ "a.cjs": "console.log('half'); process.exit(3)", "a.cjs.out": "good\n" });
  expect(await failure(site, "--update")).toContain("exited with status 3");
  expect(site.read("snippets/a.cjs.out")).toBe("good\n");
});

test("a rule can expect failure and record standard error", async () => {
  const site = programs({ "a.cjs": "console.error('bad'); process.exit(1)" }, { fails: true, stderr: true });
  await site.ok("test", "--update");
  expect(site.read("snippets/a.cjs.out")).toBe("bad\n");
  expect(await failure(site.write({ "snippets/a.cjs": "console.error('bad')" }))).toContain("expects it to fail");
});

test("a file's name is one argument, never a shell's input or an option", async () => {
  const name = "-a $(touch x); $&.cjs";
  const site = programs({ [name]: "console.log('ran')" });
  await site.ok("test", "--update");
  expect(Object.keys(site.snapshot("snippets"))).toEqual([name, `${name}.out`, `.${name}.stamp`]);
});

test("programs run at the same time", async () => {
  const meet = (own, other) => `const fs = require("fs"); fs.writeFileSync("${own}", "");
    const timer = setInterval(() => fs.existsSync("${other}") && clearInterval(timer), 10);`;
  const site = programs({ "a.cjs": meet("a", "b"), "b.cjs": meet("b", "a") });
  expect((await site.ok("test")).stdout).toContain("2 passed");
});

test("the time limit ends the whole process tree", async () => {
  const beat = "setInterval(() => require('fs').appendFileSync('beats', '.'), 10); setTimeout(process.exit, 30000)";
  const parent = `require("child_process").spawn(process.execPath, ["-e", "${beat}"], { detached: true })`;
  const site = programs({ "a.cjs": parent }, { timeout: 3 });
  expect(await failure(site)).toContain("timed out after 3 s");
  const beats = site.read("snippets/beats");
  await sleep(300);
  expect(site.read("snippets/beats")).toBe(beats);
});

test("endless output is cut off", async () => {
  const site = programs({ "a.cjs": "setInterval(() => console.log('y'.repeat(100000)))" });
  expect(await failure(site, "--update")).toContain("too much output");
  expect(site.has("snippets/a.cjs.out")).toBe(false);
});

test("a missing interpreter and a rule without files are named", async () => {
  expect(await failure(programs({ "a.cjs": "" }, { run: ["no-such-tool"] }))).toMatch(/"no-such-tool".*not installed/);
  expect(await failure(programs({}))).toMatch(/ssg.config.json:\d+:\d+: error: .* matches no file/);
});

test("--only picks files, and a build runs nothing", async () => {
  const site = programs({ "a.cjs": "", "b.cjs": "require('fs').writeFileSync('ran', '')" });
  await site.build();
  expect((await site.ok("test", "--only", "a.*")).stdout).toContain("Ran 1 program");
  expect(site.has("snippets/ran")).toBe(false);
});

test("--update shows what it accepts", async () => {
  const site = programs({ "a.cjs": "console.log('new')", "a.cjs.out": "old\n" });
  expect((await site.ok("test", "--update")).stdout).toMatch(/recorded snippets\/a.cjs.*-old\n\s*\+new/s);
});

test("volatile text stays in the recording, and out of comparisons and diffs", async () => {
  const timed = (sum) => `console.log("took", String(process.hrtime.bigint()), "ns"); console.log("sum ${sum}")`;
  const site = programs({ "a.cjs": timed(3) }, { volatile: ["\\d+ ns$"] });
  await site.ok("test", "--update");
  const recording = site.read("snippets/a.cjs.out");
  expect(recording).toMatch(/^took \d+ ns\nsum 3\n$/);
  expect((await site.ok("test", "--update")).stdout).toContain("1 passed");
  expect(site.read("snippets/a.cjs.out")).toBe(recording);
  const changed = (await failure(site.write({ "snippets/a.cjs": timed(4) }))).match(/^ +[-+]\w.*/gm);
  expect(changed).toEqual(["    -sum 3", "    +sum 4"]);
});

test("a program must fail for the reason that its rule expects", async () => {
  const site = programs({ "a.cjs": "null.x" }, { fails: true, expect: "TypeError" });
  await site.ok("test");
  site.write({ "snippets/a.cjs": "nothing.x" });
  expect(await failure(site, "--update")).toContain('failed, but did not print "TypeError"');
  expect(site.has("snippets/a.cjs.out")).toBe(false);
});

test("a program gets its .in file and its rule's variables, and no FORCE_COLOR", async () => {
  const source = "console.log(require('fs').readFileSync(0, 'utf8'), process.env.WHO, process.env.FORCE_COLOR)";
  const site = programs({ "a.cjs": source, "a.cjs.in": "hello" }, { files: "a.cjs*", env: { WHO: "you" } });
  const { stdout } = await run([...SSG, "test", "--update"], { cwd: site.root, env: { FORCE_COLOR: "1" } });
  expect(stdout).toContain("Ran 1 program");
  expect(site.read("snippets/a.cjs.out")).toBe("hello you undefined\n");
});

test("a recording holds no colours and no path of this machine", async () => {
  const source = String.raw`const root = require("path").dirname(__dirname);
    console.log("\x1b[32mgreen\x1b[0m", __filename, root + ".", require("url").pathToFileURL(__filename).href);
    console.log(root + "-old/a", process.env.HOME + "/.cache");`;
  const site = programs({ "a.cjs": source });
  await run([...SSG, "test", "--update"], { cwd: site.root, env: { HOME: site.path("..") } });
  expect(site.read("snippets/a.cjs.out")).toBe("green snippets/a.cjs .. snippets/a.cjs\n~/site-old/a ~/.cache\n");
});

test("an older recording with colours still passes, and --update cleans it", async () => {
  const site = programs({ "a.cjs": "console.log('\\x1b[1mx\\x1b[0m')", "a.cjs.out": "\x1b[1mx\x1b[0m\n" });
  await site.ok("test");
  await site.ok("test", "--update");
  expect(site.read("snippets/a.cjs.out")).toBe("x\n");
});

test("a glob that starts with a folder reaches samples elsewhere in the site, and no other does", async () => {
  const files = { "examples/deep/a.cjs": "" };
  const site = programs({}, { files: "examples/**/*.cjs" }).write(files);
  expect((await site.ok("test")).stdout).toContain("examples/deep/a.cjs");
  expect(await failure(programs({}).write(files))).toContain("matches no file");
});

test.each([
  [{ files: undefined }, 'needs "files" or "fence"'],
  [{ fence: "js" }, "but not both"],
  [{ all: true }, '"all" belongs in'],
  [{ volatile: ["(\\d"] }, "is not valid"],
  [{ env: { A: 1 } }, "must be a string"],
  [{ env: ["A=1"] }, "must be"],
  [{ env: { A: "\0" } }, "cannot run"],
])("the rule %j is refused with its cause", async (rule, cause) => {
  expect(await failure(programs({ "a.cjs": "" }, rule))).toContain(cause);
});
