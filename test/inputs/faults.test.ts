import { cpSync, existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bareSite, PROJECT, run, Site, SSG } from "../support/site.ts";

const SABOTEUR = `-r ${JSON.stringify(path.join(PROJECT, "test/support/saboteur.cjs"))}`;
const THEIRS = { "dist/CNAME": "theirs", "dist/.git/HEAD": "ref", "dist/gone/theirs.txt": "theirs" };
const FIRST = { "static/changed": "old", "static/gone/a": "a", "static/swap": "file", "static/back/a": "folder" };
const SECOND = { "static/changed": "new text", "static/added/a": "added", "static/swap/a": "a", "static/back": "file" };

function useSources(site, statics) {
  site.remove("static");
  return site.write(statics);
}

/** Strikes a build from FIRST to SECOND at each of its steps in turn. */
async function atEveryStep(fault, inspect) {
  const site = bareSite({ "content/a.md": "", ...THEIRS });
  const after = (await useSources(site, SECOND).build()).snapshot();
  const before = (await useSources(site, FIRST).build()).snapshot();
  cpSync(site.path("dist"), site.path("../before"), { recursive: true });
  for (let step = 1; ; step++) {
    useSources(site, SECOND).remove("dist");
    cpSync(site.path("../before"), site.path("dist"), { recursive: true });
    const env = { NODE_OPTIONS: SABOTEUR, FAULT: `${fault} ${step}` };
    const result = await run([...SSG, "build"], { cwd: site.root, env });
    if (!result.stderr.includes("struck")) return step;
    await inspect({ site, result, before, after, step });
  }
}

test("killed at any step, it leaves no half-written file, and the next build heals the folder", async () => {
  const steps = await atEveryStep("kill", async ({ site, result, before, after, step }) => {
    expect(result.status).toBe("SIGKILL");
    for (const [name, bytes] of Object.entries(site.snapshot())) {
      if (!/^\.ssg-|\/$/.test(name)) expect([before[name], after[name]], `${name}, step ${step}`).toContain(bytes);
    }
    // Going back is the harder case: what has arrived must be known as ssg's, and removed.
    cpSync(site.path("dist"), site.path("../again"), { recursive: true });
    expect((await site.build("--out", "../again")).snapshot("../again"), `step ${step}`).toEqual(after);
    expect((await useSources(site, FIRST).build()).snapshot(), `step ${step}`).toEqual(before);
    site.remove("../again");
  });
  expect(steps).toBeGreaterThan(15);
});

test("a disk that is full at any step is named, and the folder stays as it was", async () => {
  const steps = await atEveryStep("ENOSPC", ({ site, result, before, after, step }) => {
    // A hard link that cannot be made is replaced by a copy.
    if (result.status !== 0) expect(result.stderr).toContain("no space is left on the disk");
    expect(site.snapshot(), `step ${step}`).toEqual(result.status === 0 ? after : before);
  });
  expect(steps).toBeGreaterThan(15);
});

test("a write that the system really refuses changes nothing", async () => {
  const site = await bareSite({ "content/a.md": "small" }).build();
  const before = site.snapshot();
  site.write({ "content/a.md": "large ".repeat(100_000) });
  const result = await run(["sh", "-c", 'ulimit -f 100; exec "$@"', "sh", ...SSG, "build"], { cwd: site.root });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("larger than the system allows") });
  expect(site.snapshot()).toEqual(before);
});

test("a file that vanishes during a build is named", async () => {
  const config = `import { rmSync } from "node:fs";
    export default { search: false, functions: { vanish: () => (rmSync("snippets/b.go"), "") } };`;
  const page = '# Title\n{{code "a.go"}} {{vanish}} {{code "b.go"}}';
  const site = new Site(
    { "ssg.config.mjs": config, "content/a.md": page, "snippets/a.go": "a", "snippets/b.go": "b" },
    null,
  );
  expect((await site.error()).message).toMatch(/snippets\/b.go: the file is not there any more/);
  expect(site.has("dist")).toBe(false);
});

test("builds that run at once leave the whole result of one of them", async () => {
  const pages = Array.from({ length: 300 }, (_, index) => [`content/${index}.md`, "text"]);
  const site = new Site(Object.fromEntries(pages));
  const hosts = ["https://a.example/", "https://b.example/", "https://c.example/"];
  await Promise.all(hosts.map((host) => site.build("--base-url", host)));
  const winner = hosts.find((host) => site.read("dist/robots.txt").includes(host));
  expect((await site.build("--base-url", winner, "--out", "alone")).snapshot()).toEqual(site.snapshot("alone"));
});

test.each([
  ["cut short", (text) => text.slice(0, -8)],
  ["empty", () => ""],
  ["not text", () => Buffer.from([0, 255, 1])],
])("with a manifest that is %s, a build removes nothing, says so, and writes a new one", async (_, damage) => {
  const site = await bareSite({ "content/index.md": "", "content/b.md": "b" }).build();
  const manifest = "dist/.ssg-manifest.json";
  site.write({ [manifest]: damage(site.read(manifest)) }).remove("content/b.md");
  expect((await site.ok("build")).stderr).toContain("the manifest is damaged, so this build removes nothing");
  expect(site.has("dist/b.html")).toBe(true);
  expect(await site.diagnostics()).toEqual([]);
});

test.each([
  ["a conflict", "# ssg.lock version 1\n<<<<<<< HEAD\n", 2],
  ["half a line", "# ssg.lock version 1\ncontent/a.md sour", 2],
  ["nothing", "", 1],
])("a lock file with %s in it is an error until it is written anew", async (_, text, line) => {
  const site = new Site({ "content/a.md": "", "ssg.lock": text });
  expect(await site.diagnostics("check")).toMatchObject([{ code: "damaged-lock", line }]);
  await site.ok("check", "--update");
  expect(await site.diagnostics("check")).toEqual([]);
});

test("a closed pipe on standard output is no failure", async () => {
  const site = bareSite({ "content/a.md": "word ".repeat(200_000) });
  const piped = (...args) =>
    run(["bash", "-c", 'set -o pipefail; "$@" | true', "sh", ...SSG, ...args], { cwd: site.root });
  expect(await piped("render", "content/a.md")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await piped("build")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(site.has("dist/a.html")).toBe(true);
});

test.runIf(existsSync("/dev/full"))("a full standard output is a failure", async () => {
  const { root } = bareSite({ "content/a.md": "x" });
  const result = await run(["sh", "-c", '"$@" > /dev/full', "sh", ...SSG, "render", "/a.html"], { cwd: root });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("no space is left") });
});
