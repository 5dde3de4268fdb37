import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { run, Site, SSG } from "../support/site.ts";

test("a failed build leaves the folder exactly as it was", async () => {
  const site = await new Site({ "content/a.md": "old", "content/b.md": "b" }).build();
  const before = site.snapshot();
  site.write({ "content/a.md": "new", "content/z.md": "{{ nope }}" }).remove("content/b.md");
  await site.error();
  expect(site.snapshot()).toEqual(before);
});

test("only files of earlier builds are removed", async () => {
  const site = await new Site({ "content/a.md": "", "content/x/b.md": "", "content/y/c.md": "" }).build();
  site.write({ "dist/.git/HEAD": "ref", "dist/x/notes.txt": "mine" });
  site.remove("content/x");
  site.remove("content/y");
  await site.build();
  expect(Object.keys(site.snapshot()).filter((name) => /^(?:x|y|\.git)\//.test(name))).toEqual([
    ".git/HEAD",
    "x/notes.txt",
  ]);
});

test("another's file is overwritten only with --force", async () => {
  const site = new Site({ "content/a.md": "ours", "dist/a.html": "theirs" });
  expect(await site.error()).toMatchObject({ file: "dist/a.html", hint: expect.stringContaining("--force") });
  expect(site.snapshot()).toEqual({ "a.html": "theirs" });
  expect((await site.build("--force")).read("dist/a.html")).toContain("ours");
});

test("a file whose bytes match is adopted", async () => {
  const site = await new Site({ "content/a.md": "", "static/s.txt": "same", "dist/s.txt": "same" }).build();
  site.remove("static");
  expect((await site.build()).has("dist/s.txt")).toBe(false);
});

test.each([
  ".",
  "..",
  "content",
  "content/out",
  "static/out",
  "snippets",
  "layouts/x",
  ".git",
  "toContent/out",
  "toRoot",
])("the output folder %s is refused, even with --force", async (out) => {
  const site = new Site({ "content/a.md": "a", ".git/HEAD": "ref" });
  const before = site.snapshot(".");
  site.link("toContent", "content").link("toRoot", ".");
  expect((await site.error("--out", out, "--force")).code).toBe("unsafe-output");
  site.remove("toContent");
  site.remove("toRoot");
  expect(site.snapshot(".")).toEqual(before);
});

test("an output folder inside a content folder that is the root is never read as source", async () => {
  const site = await new Site({ "a.md": "x" }, { content: "." }).build();
  const first = site.snapshot();
  expect((await site.build()).snapshot()).toEqual(first);
  expect(site.has("dist/ssg.config.json")).toBe(false);
});

test("nothing is written or removed through a symbolic link in the folder", async () => {
  const site = await new Site({ "content/x/a.md": "1", "content/x/b.md": "2", "kept/b.html": "mine" }).build();
  site.remove("dist/x");
  site.link("dist/x", "../kept").remove("content/x/b.md");
  expect((await site.error()).code).toBe("foreign-file");
  await site.build("--force");
  expect(site.snapshot("kept")).toEqual({ "b.html": "mine" });
});

test("an unchanged file is not rewritten", async () => {
  const site = await new Site({ "content/a.md": "a", "content/b.md": "b", "static/s": "s" }).build();
  const stamps = () =>
    ["a.html", "s", ".ssg-manifest.json"]
      .map((name) => statSync(site.path(`dist/${name}`)))
      .map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  const before = stamps();
  await site.write({ "content/b.md": "changed" }).build();
  expect(stamps()).toEqual(before);
});

test("the same sources give the same bytes in any folder, time zone and locale", async () => {
  const files = {
    "content/en/Zebra.md": "---\ndate: 2024-01-01\ntags: [ä, z, I]\n---\n{{ 1234.5 | number }}",
    "content/en/ärger.md": "---\ndate: 2024-01-01T23:30:00-08:00\n---\ntext",
    "content/zh/Zebra.md": "斑马",
  };
  const config = { search: true, baseUrl: "https://example.org/", languages: ["en", "zh"] };
  const [one, other] = [new Site(files, config, "one"), new Site(files, config, "another")];
  await run([...SSG, "build"], { cwd: one.root, env: { TZ: "Pacific/Kiritimati", LC_ALL: "tr_TR.UTF-8" } });
  await run([...SSG, "build"], { cwd: other.root, env: { TZ: "Pacific/Pago_Pago", LC_ALL: "sv_SE.UTF-8" } });
  expect(one.read("dist/en/Zebra.html")).toContain("January 1, 2024");
  expect(one.snapshot()).toEqual(other.snapshot());
});

test("a folder of another's files is in a page's way even with --force", async () => {
  const site = new Site({ "content/a.md": "ours", "dist/a.html/notes.txt": "theirs" });
  expect(await site.error("--force")).toMatchObject({ file: "dist/a.html", code: "foreign-file" });
  expect(site.snapshot()).toEqual({ "a.html/notes.txt": "theirs" });
});
