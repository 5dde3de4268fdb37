// What a sample can reach: presets run in a copy of the project, and a rule's command among the author's files.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { placesOf, run, Site, SSG } from "../support/site.ts";
import { fence, outcome, project } from "./support.ts";

const script = (...lines) => fence("js test", 'const fs = require("fs");', ...lines);

test("a preset finds the project's files and dependencies, and changes neither those nor the home", async () => {
  const page = [
    script(
      'const names = ["../stock.csv", "../linked.csv", "../.env"];',
      'console.log(...names.map((name) => fs.readFileSync(name, "utf8")), require("scale"));',
      'for (const name of [...names, "new.db", require("os").homedir() + "/.rc"]) fs.writeFileSync(name, "lost");',
      'console.log(process.cwd(), require("os").homedir(), process.env.GIT_DIR, fs.existsSync("../.git"));',
    ),
    fence("output", "tea tea KEY 5", "docs ~ undefined false"),
  ];
  const files = { "stock.csv": "tea", ".env": "KEY", ".gitignore": ".env", ".git/HEAD": "" };
  const site = project({ a: page }, { ...files, "node_modules/scale/index.js": "module.exports = 5;" });
  symlinkSync(path.join(site.root, "stock.csv"), path.join(site.root, "linked.csv"));
  const outside = new Site({ "home/.rc": "mine", "tmp/.keep": "" }, null);
  const [HOME, TMPDIR] = ["home", "tmp"].map((name) => path.join(outside.root, name));
  const env = { HOME, TMPDIR, GIT_DIR: path.join(site.root, ".git") };
  const { stdout } = await run([...SSG, "test", "--preset", "node"], { cwd: site.root, env });
  expect(stdout).toContain("1 passed");
  expect([site.read("stock.csv"), site.read(".env"), site.has("docs/new.db")]).toEqual(["tea", "KEY", false]);
  expect(site.has("node_modules/scale/index.js")).toBe(true);
  expect(outside.read("home/.rc")).toBe("mine");
  expect(readdirSync(TMPDIR)).toEqual([".keep"]);
});

test.skipIf(process.platform === "win32")("no copy stays after Ctrl-C", async () => {
  const outside = new Site({ "tmp/.keep": "" }, null);
  const [started, TMPDIR] = ["started", "tmp"].map((name) => path.join(outside.root, name));
  const site = project({
    a: script(`fs.writeFileSync(${JSON.stringify(started)}, "");`, "setInterval(() => {}, 99);"),
  });
  const [program, ...args] = SSG;
  const child = spawn(program, [...args, "test", "--preset", "node"], {
    cwd: site.root,
    env: { ...process.env, TMPDIR },
  });
  await expect.poll(() => existsSync(started), { timeout: 20_000 }).toBe(true);
  expect(readdirSync(TMPDIR).length).toBeGreaterThan(1);
  child.kill("SIGINT");
  await once(child, "exit");
  expect(readdirSync(TMPDIR)).toEqual([".keep"]);
});

test("of the files that a rule's command leaves, those that would be published are named", async () => {
  const writes = ["cache.db", "../static/log.txt", "../unpublished.txt"].map(
    (name) => `fs.writeFileSync("${name}", "");`,
  );
  const site = new Site(
    { "content/a.md": script(...writes), "static/old.txt": "" },
    { test: [{ fence: "js", run: [process.execPath, "{file}"] }] },
  );
  const { ok, diagnostics } = await outcome(site);
  expect(ok).toBe(true);
  expect(diagnostics.map(({ file, code }) => `${code} ${file}`)).toEqual([
    "left-file content/cache.db",
    "left-file static/log.txt",
  ]);
});

test("a misspelt mark is reported, and a word that is only near one is not", async () => {
  const words = ["tset", "should-panic", "norun", "ingore", "fail", "text", "file", "ignore-windows", "editable"];
  const site = project({ a: words.map((word) => fence(`js ${word}`, "1")) });
  const { diagnostics } = await outcome(site, "--preset", "node");
  expect(placesOf(diagnostics)).toEqual([1, 5, 9, 13, 17].map((line) => `docs/a.md:${line} fence-option`));
  expect(diagnostics[1].hint).toBe('did you mean "should_panic"?');
});
