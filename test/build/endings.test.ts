import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { PROJECT, run, Site, temporaryFolder } from "../support/site.ts";

const withPlugin = (code) => new Site({ "content/a.md": "# A", "p.mjs": code }, { plugins: ["./p.mjs"] });

test.each([
  ["build", 'export default () => ({ name: "tides", pages: () => new Promise(() => {}) });', '"tides"'],
  ["check", "export default () => new Promise(() => {});", "./p.mjs"],
  ["test", 'await new Promise(() => {});\nexport default () => ({ name: "tides" });', "./p.mjs"],
])("ssg %s names the plugin whose promise never settles", async (command, code, name) => {
  const { status, stdout, stderr } = await withPlugin(code).ssg(command);
  expect(status).toBe(1);
  expect(stdout + stderr).toContain(name);
  expect(stdout + stderr).toContain("never settles");
});

test("a config that waits for ever is an error in that file", async () => {
  const site = new Site({ "content/a.md": "# A", "ssg.config.mjs": "await new Promise(() => {});" }, null);
  expect(await site.error()).toMatchObject({ file: "ssg.config.mjs", message: expect.stringContaining("never") });
});

test("a timer that a plugin leaves running keeps neither the command nor its status back", async () => {
  const site = withPlugin('export default () => { setInterval(() => {}, 500); return { name: "tides" }; };');
  expect((await site.ssg("build")).stdout).toContain("Built 1 page");
  site.write({ "content/a.md": "[gone](gone.md)" });
  expect((await site.ssg("check")).status).toBe(1);
});

describe("stored bytecode", () => {
  function copyOfTheCommand() {
    const folder = temporaryFolder();
    cpSync(path.join(PROJECT, "lib/bundle"), path.join(folder, "lib/bundle"), { recursive: true });
    for (const name of ["package.json", "theme", "node_modules"]) {
      symlinkSync(path.join(PROJECT, name), path.join(folder, name));
    }
    const bundle = path.join(folder, "lib/bundle");
    const filesNamed = (pattern) =>
      readdirSync(bundle, { recursive: true })
        .filter((name) => pattern.test(name))
        .map((name) => path.join(bundle, name));
    const site = new Site({ "content/a.md": "# A" });
    return {
      filesNamed,
      build: () => run([process.execPath, path.join(bundle, "ssg.js"), "build"], { cwd: site.root }),
    };
  }

  test("is not used when it is damaged", async () => {
    const { filesNamed, build } = copyOfTheCommand();
    expect(filesNamed(/\.bin$/)).not.toEqual([]);
    for (const file of filesNamed(/\.bin$/)) writeFileSync(file, readFileSync(file).fill(0xa5, 200));
    expect(await build()).toMatchObject({ status: 0, stderr: "" });
  });

  test("is not used for a file that was edited, even at the same length", async () => {
    const { filesNamed, build } = copyOfTheCommand();
    for (const file of filesNamed(/\.js$/))
      writeFileSync(file, readFileSync(file, "utf8").replace("`Built ", "`Baked "));
    expect((await build()).stdout).toContain("Baked 1 page");
  });
});
