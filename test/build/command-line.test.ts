import { describe, expect, test } from "vitest";
import { bareSite, placesOf, run, Site, SSG } from "../support/site.ts";

test("a build says what it did in one line, and nothing with --quiet", async () => {
  const site = bareSite({ "content/a.md": "x" });
  expect(await site.ssg("build")).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Built 1 page into dist in .*\n$/),
    stderr: "",
  });
  expect(await site.ssg("build", "--quiet")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("--out is relative to the current folder", async () => {
  const site = bareSite({ "content/a.md": "x" });
  await run([...SSG, "build", "site", "--out", "www"], { cwd: site.path("..") });
  expect(site.read("../www/a.html")).toBe("<p>x</p>\n");
});

test.each(["biuld", "build --nope", "build --base-url x", "watch --port 70000", "render", "build a b"])(
  "ssg %s is a wrong command line",
  async (line) => {
    expect(await new Site().ssg(...line.split(" "))).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("error"),
    });
  },
);

test("a diagnostic shows the place, the line and a hint, without colour in a pipe", async () => {
  const site = new Site({ "content/a.md": '---\ntitle: T\n---\nSee {{code "mian.go"}}', "snippets/main.go": "x" });
  const { status, stdout, stderr } = await site.ssg("build");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toBe(`content/a.md:4:5: error: cannot find the snippet "mian.go" [missing-file]
    4 | See {{code "mian.go"}}
      |     ^
  hint: did you mean "main.go"?
        looked in content/, snippets/, ./

The build failed with 1 error. Nothing was written.
`);
});

test("one run reports every mistake of every page, at its true line", async () => {
  const site = new Site({
    "content/a.md": '---\ntitle: T\n---\n{{code "x"}}\n\n{{ nope }}\n{% include "gone.njk" %}\n{{ 1 | nofilter }}',
    "content/b.md": "---\ntitle: T\ntags: a: b\n---",
    "content/c.njk": "one\n{% if true %}\nthree",
    "content/d.tmpl": "\n{{range .X}}\n{{frob 1}}\n{{.Missing}}",
    "content/e.md": "---\nlayout: broken\n---",
    "content/f.md": "---\nlayout: broken\n---",
    "layouts/broken.njk": "\n\n{{ page.titel }}",
    "data/x.toml": "a = 1\nb = ",
  });
  const diagnostics = await site.diagnostics();
  expect(placesOf(diagnostics)).toEqual([
    "content/a.md:4 missing-file",
    "content/a.md:6 undefined",
    "content/a.md:7 missing-file",
    "content/a.md:8 template",
    "content/b.md:3 syntax",
    "content/c.njk:2 syntax",
    "content/d.tmpl:2 syntax",
    "content/d.tmpl:3 template",
    "content/d.tmpl:4 undefined",
    "data/x.toml:2 syntax",
    "layouts/broken.njk:3 undefined",
  ]);
  expect(diagnostics.at(-1)).toMatchObject({ pages: ["content/e.md", "content/f.md"], hint: 'did you mean "title"?' });
});

test("an exception in the config's code is a diagnostic, not a stack trace", async () => {
  const config = "export default { functions: { boom() { throw new Error('bang'); } } }";
  const { stderr } = await new Site({ "ssg.config.mjs": config, "content/a.md": "\n{{boom}}" }, null).ssg("build");
  expect(stderr).toMatch(/^content\/a.md:2:1: error: .*bang/);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("an author's control characters never reach the terminal", async () => {
  const { stderr } = await new Site({ "content/a.md": '{{code "\x1b[2Jx"}}' }).ssg("build");
  expect(stderr).toContain("[2Jx");
  expect(stderr).not.toContain("\x1b");
});

test("a warning fails only a strict build", async () => {
  const site = new Site({ "content/a.md": "", "content/SUMMARY.md": "- [Gone](gone.md)" });
  expect((await site.ssg("build", "--strict")).status).toBe(1);
  expect(site.has("dist")).toBe(false);
  expect((await site.ok("build")).stderr).toMatch(/^content\/SUMMARY.md:1:3: warning:/);
});

describe("ssg render", () => {
  const files = {
    "layouts/page.njk": "[{{ content }}]",
    "content/a.md": "---\npath: /new\naliases: /old\n---\nx",
    "content/broken.md": "{{ nope }}",
  };

  test.each(["content/a.md", "/new/", "/old", "/a.html"])("prints %s and writes nothing", async (name) => {
    const site = new Site(files);
    expect((await site.ok("render", name)).stdout).toBe("[<p>x</p>\n]");
    expect(site.has("dist")).toBe(false);
  });

  test("leaves out the layout on request", async () => {
    expect((await new Site(files).ok("render", "/new", "--no-layout")).stdout).toBe("<p>x</p>\n");
  });

  test.each([
    ["content/broken.md", "content/broken.md:1:1: error"],
    ["content/b.md", 'did you mean "content/a.md"'],
  ])("prints nothing of %s", async (name, complaint) => {
    const result = await new Site(files).ssg("render", name);
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(complaint) });
  });
});

describe("ssg init", () => {
  test("writes a site that builds, tests and checks cleanly", async () => {
    const site = new Site({}, null);
    expect((await site.ok("init", "my blog")).stdout).toContain("ssg watch 'my blog'");
    await site.build("my blog", "--strict");
    expect((await site.ok("test", "my blog")).stdout).toContain("2 passed");
    expect(await site.diagnostics("check", "my blog", "--strict", "--locked")).toEqual([]);
  });

  test("never overwrites", async () => {
    const site = new Site({ "content/index.md": "mine", "ssg.config.mjs": "export default {}" }, null);
    await site.ok("init");
    expect([site.read("content/index.md"), site.has("ssg.config.json")]).toEqual(["mine", false]);
  });
});

test("render shows a draft", async () => {
  const site = new Site({ "content/a.md": "Text.", "content/soon.md": "---\ndraft: true\n---\nNot yet." });
  expect((await site.ok("render", "content/soon.md")).stdout).toContain("<p>Not yet.</p>");
});
