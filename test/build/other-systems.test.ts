// What differs between systems. Preloaded scripts make any disk act as those of Windows and macOS do.
import { chmodSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bareSite, PROJECT, run, SSG } from "../support/site.ts";

function runWith(script, site, args, env = {}) {
  const [node, main] = SSG;
  return run([node, "-r", path.join(PROJECT, "test/support", script), main, ...args], { cwd: site.root, env });
}

test.for([
  ["directly", "yes"],
  ["by way of another name", "no"],
])("where letter case is ignored, a file or folder that is respelt takes its new name %s", async ([, RESPELLS]) => {
  const site = bareSite({ "content/a.md": "" });
  const buildWith = async (statics) => {
    site.remove("static");
    site.write(Object.fromEntries(Object.entries(statics).map(([name, text]) => [`static/${name}`, text])));
    expect(await runWith("caseless-disk.cjs", site, ["build"], { RESPELLS })).toMatchObject({ status: 0, stderr: "" });
  };
  await buildWith({ "Logo.png": "same", "Edit.txt": "old", "Img/Deep/A.png": "same", "Swap/x": "goes" });
  await buildWith({ "logo.png": "same", "edit.txt": "new", "img/deep/a.png": "same", "swap/y": "comes" });
  expect(site.snapshot()).toEqual((await site.build("--out", "clean")).snapshot("clean"));
});

test("a rename that a virus scanner holds up is tried again", async () => {
  const site = await bareSite({ "content/a.md": "old" }).build();
  site.write({ "content/a.md": "new" });
  const built = await runWith("virus-scanner.cjs", site, ["build"], { HELD: "a.html 3" });
  expect(built).toMatchObject({ status: 0, stderr: "held\n".repeat(3) });
  expect(site.read("dist/a.html")).toContain("new");
  const locked = await runWith("virus-scanner.cjs", site, ["check", "--update"], { HELD: "ssg.lock 3" });
  expect(locked).toMatchObject({ status: 0, stderr: "held\n".repeat(3) });
  expect(site.has("ssg.lock")).toBe(true);
});

test("a file that is never let go is an error, and the folder stays as it was", async () => {
  const site = await bareSite({ "content/a.md": "old", "content/b.md": "old" }).build();
  const before = site.snapshot();
  site.write({ "content/a.md": "new", "content/b.md": "new" });
  const result = await runWith("virus-scanner.cjs", site, ["build"], { HELD: "b.html Infinity" });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("another program is using it") });
  expect(site.snapshot()).toEqual(before);
});

test.skipIf(process.platform === "win32")("a copy has the mode of a new file, and a program stays one", async () => {
  const site = bareSite({ "content/a.md": "", "content/private": "", "static/read-only": "", "static/program": "" });
  const modes = { "content/private": 0o600, "static/read-only": 0o400, "static/program": 0o700 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(site.path(name), mode);
  const modesAfterBuild = async () => {
    await run(["sh", "-c", 'umask 027; exec "$@"', "sh", ...SSG, "build"], { cwd: site.root });
    return ["a.html", "private", "read-only", "program"].map(
      (name) => statSync(site.path(`dist/${name}`)).mode & 0o777,
    );
  };
  expect(await modesAfterBuild()).toEqual([0o640, 0o640, 0o640, 0o750]);
  chmodSync(site.path("dist/private"), 0o600);
  expect(await modesAfterBuild()).toEqual([0o640, 0o640, 0o640, 0o750]);
});

test("a Node that cannot require an ES module is named at the start", async () => {
  const [node, main] = SSG;
  const result = await run([node, "--no-experimental-require-module", main, "build"], { cwd: bareSite({}).root });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^ssg: error: ssg needs Node 20\.19.*\n$/) });
});
