import { readFileSync } from "node:fs";
import path from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { textOf } from "../support/html.ts";
import { searchIn } from "../support/search.ts";
import { bareSite, PROJECT, placesOf, run, Site, SSG } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";
import { idsOf, linksIn, PYPROJECT } from "./entries.ts";

const FROG = `class Frog:
    """Jumps.

    >>> Frog().jump()
    2
    """

    def jump(self):
        """Leaves the lily, like [\`Toad\`][pond.Toad]."""
        return 2
`;
const FILES = {
  ...PYPROJECT,
  "pond/__init__.py": 'from .frog import Frog\n\n__all__ = ["Frog", "wade"]\n\ndef wade(): ...\n',
  "pond/frog.py": FROG,
  "content/ref/frog.md": '# Frogs\n\n{% include "frog.njk" %}',
  "layouts/frog.njk": '{{ api("pond.Frog", source=true) }}',
  "content/a.md": "[One][pond.Frog.jump], [`pond.frog.Frog`][] and [croak][pond.Frog.croak].\n",
};

test("a reference leads to an entry by any of its names, and check reports one that leads nowhere", async () => {
  const more = "[wade][pond.wade] [os.path][] [own][x] m[i][j] [a][b] `[c][pond.Frog]`\n\n[x]: https://example.org/\n";
  const site = bareSite({ ...FILES, "content/a.md": `${FILES["content/a.md"]}\n${more}` });
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(linksIn(html)).toEqual([
    "One -> ref/frog.html#pond.Frog.jump",
    "pond.frog.Frog -> ref/frog.html#pond.Frog",
    "own -> https://example.org/",
  ]);
  expect(textOf(html)).toContain("and croak.\nwade os.path own m[i][j] [a][b] [c][pond.Frog]");
  const found = (await site.diagnostics("check")).filter(({ code }) => code === "broken-link");
  expect(placesOf(found)).toEqual(
    ["content/a.md:1", "content/a.md:3", "pond/frog.py:9"].map((at) => `${at} broken-link`),
  );
  expect(found[1].message).toContain("no page has its entry");
});

test("a page links to the entry in its own language", async () => {
  const pages = ["en", "de"].flatMap((tag) => [
    [`content/${tag}/ref.md`, '{{ api("pond.Frog") }}'],
    [`content/${tag}/a.md`, "[x][pond.Frog]"],
  ]);
  const site = await bareSite({ ...FILES, ...Object.fromEntries(pages) }, { languages: ["en", "de"] }).build();
  expect(linksIn(site.read("dist/de/a.html"))).toEqual(["x -> ref.html#pond.Frog"]);
});

test("entries are in the outline, the search index, objects.inv and the page's Markdown, and why knows their files", async () => {
  const site = await new Site(FILES, { search: true, llms: true, title: "Pond" }).build();
  const html = site.read("dist/ref/frog.html");
  expect(/<nav class="ssg-outline.*?<\/nav>/s.exec(html)[0]).toContain('href="#pond.Frog.jump"');
  expect([html, site.read("dist/a.html")].map((page) => page.includes("ssg-api.css"))).toEqual([true, false]);
  const { urls } = await searchIn(site);
  expect([(await urls("lily"))[0], (await urls("Frog.jump"))[0]]).toEqual(
    Array(2).fill("/ref/frog.html#pond.Frog.jump"),
  );
  const inventory = readFileSync(site.path("dist/objects.inv"));
  expect(inventory.toString("latin1")).toMatch(/^# Sphinx inventory version 2\n# Project: Pond\n/);
  expect(
    inflateSync(inventory.subarray(inventory.indexOf("zlib.\n") + 6))
      .toString()
      .split("\n"),
  ).toEqual([
    "pond.Frog py:class 1 ref/frog.html#$ -",
    "pond.Frog.jump py:method 1 ref/frog.html#$ -",
    "pond.frog.Frog py:class 2 ref/frog.html#pond.Frog -",
    "pond.frog.Frog.jump py:method 2 ref/frog.html#pond.Frog.jump -",
    "",
  ]);
  expect(site.read("dist/ref/frog.md")).toContain(
    "### `pond.Frog.jump`\n\n```python\ndef jump()\n```\n\nLeaves the lily",
  );
  expect((await site.ok("why", "pond/frog.py")).stdout).toContain("content/ref/frog.md:3");
});

test("a docstring's session is a sample, at its line in the source", async () => {
  const site = bareSite(FILES);
  await site.ok("test", "--preset", "python");
  site.write({ "pond/frog.py": FROG.replace("return 2", "return 3") });
  const { status, stdout } = await site.ssg("test", "--preset", "python");
  expect([status, stdout]).toEqual([1, expect.stringContaining("pond/frog.py:4")]);
});

test("watch follows docstrings and names that come and go, and ends where a build does", async () => {
  const site = bareSite(FILES);
  const watching = await startWatch(site, "--no-serve");
  const soon = (name) => expect.poll(() => site.read(`dist/${name}`));
  site.write({ "pond/frog.py": `${FROG.replace("Jumps", "Hops")}\n    def croak(self): ...\n` });
  await soon("a.html").toContain("#pond.Frog.croak");
  await soon("ref/frog.html").toContain("Hops");
  site.write({ "layouts/frog.njk": '{{ api("pond.Frog", members=["croak"]) }}' });
  await soon("a.html").not.toContain("#pond.Frog.jump");
  site.move("content/ref/frog.md", "content/moved.md");
  await soon("a.html").toContain("moved.html#pond.Frog.croak");
  await expect.poll(() => site.has("dist/ref/frog.html")).toBe(false);
  await watching.stop();
  await site.build("--out", "fresh");
  expect(site.snapshot("dist")).toEqual(site.snapshot("fresh"));
});

test("one thread and many write the same bytes", async () => {
  const bodies = ['{{ api("pond") }}', "[x][pond.frog.Frog.jump]"];
  const pages = Array.from({ length: 80 }, (_, index) => [`content/p${index}.md`, bodies[index % 2]]);
  const site = bareSite({ ...FILES, ...Object.fromEntries(pages) });
  await site.build("--threads", "1", "--out", "one");
  await site.build("--threads", "3", "--out", "many");
  expect(site.read("many/p79.html")).toContain("#pond.Frog.jump");
  expect(site.snapshot("many")).toEqual(site.snapshot("one"));
});

test("a site without entries gets no file of the reference, and reads no package", async () => {
  const site = bareSite({ ...FILES, "content/ref/frog.md": "No api here.", "pond/frog.py": Buffer.from([0, 255]) });
  await site.build("--strict");
  expect(site.read("dist/a.html")).toContain("[One][pond.Frog.jump]");
  expect([site.has("dist/objects.inv"), site.has("dist/assets/ssg-api.css")]).toEqual([false, false]);
});

test("the manual's page on the library has an entry for each export", async () => {
  const { stdout } = await run([...SSG, "render", "library.md"], { cwd: path.join(PROJECT, "docs") });
  const lists = readFileSync(path.join(PROJECT, "src/index.ts"), "utf8").match(/\{[^{}]*\}/g);
  const names = lists.flatMap((list) => list.match(/\w+(?=\s*[,}])/g));
  expect(names).toContain("render");
  expect(idsOf(stdout)).toEqual(expect.arrayContaining(names.map((name) => `ssg.${name}`)));
});
