import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";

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
  const site = programs({ "-a $(touch x); $&.cjs": "console.log('ran')" });
  await site.ok("test", "--update");
  expect(Object.keys(site.snapshot("snippets"))).toEqual(["-a $(touch x); $&.cjs", "-a $(touch x); $&.cjs.out"]);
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
