import { describe, expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

const CALL = '{{ code("a.txt", lines="2") }}';
const PAGE = `---\ntitle: T\n---\n## One\n\nA tpyo.\n\n## Two\n\nThe second line:\n\n${CALL}\n\n~~~\npasted\n~~~\n\n## Three\n\nEnd`;
const SLID = { "snippets/a.txt": "new\na\nb\n" };

async function locked(files = {}, config = {}) {
  const site = new Site({ "content/a.md": PAGE, "snippets/a.txt": "a\nb\n", ...files }, config);
  await site.ok("check", "--update");
  return site;
}

async function codes(site, ...flags) {
  return (await site.diagnostics("check", ...flags)).map(({ code }) => code).sort();
}

describe("a listing that slides on an edited page", () => {
  test.each([
    ["an earlier section", "tpyo", "typo"],
    ["a later section", "End", "The end"],
    ["the metadata", "title: T", "title: U"],
    ["its heading", "## Two", "## Second"],
    ["the wrapping of its prose", "second line", "second\nline"],
    ["a fence beside it", "pasted", "# other"],
    ["another call beside it", CALL, `${CALL}\n\n{{ code("a.txt", lines="1") }}`],
  ])("is an error after an edit of %s", async (_, before, after) => {
    const site = (await locked()).write({ "content/a.md": PAGE.replace(before, after), ...SLID });
    expect(await codes(site)).toEqual(["changed-listing", "outdated-lock"]);
  });

  test.each([
    ["the prose before it", "second line", "first line"],
    ["the prose after it", "## Three", "More\n\n## Three"],
    ["its call", 'lines="2"', 'lines="2", dedent=false'],
  ])("is left to the author after an edit of %s", async (_, before, after) => {
    const site = (await locked()).write({ "content/a.md": PAGE.replace(before, after), ...SLID });
    const hint = expect.stringContaining("the code that it showed is at snippets/a.txt:3");
    expect(await site.diagnostics("check")).toMatchObject([{ code: "outdated-lock", hint }]);
  });

  test("is followed through a partial, and in an HTML page", async () => {
    const pages = (word) => ({
      "content/a.md": `## One\n\n${word}\n\n## Two\n\n{% include "p.njk" %}`,
      "content/b.md": `## One\n\n${word}\n\n{% include "q.njk" %}`,
      "content/c.html": `---\ntitle: C\n---\n<p>${word}</p><h2>Two</h2>\n${CALL}`,
    });
    const site = await locked({ ...pages("tpyo"), "layouts/p.njk": CALL, "layouts/q.njk": CALL });
    const found = await site.write({ ...pages("typo"), ...SLID }).diagnostics("check");
    const changed = found.filter(({ code }) => code === "changed-listing");
    expect(changed.map(({ file }) => file)).toEqual(["content/c.html", "layouts/p.njk"]);
  });

  test("is followed to the page's new name", async () => {
    const site = await locked();
    site.remove("content/a.md");
    site.write({ "content/b.md": PAGE.replace("title: T", "aliases: /a.html"), ...SLID });
    expect(await codes(site)).toEqual(["changed-listing", "outdated-lock"]);
  });
});

test("the text of file() and the numbers beside a listing are guarded", async () => {
  const calls = ['file("a.txt")', 'code("a.txt", from="b", numbers=true)', 'code("a.txt", from="b", to="c")'];
  const files = { "content/a.md": calls.map((call) => `{{ ${call} }}`).join("\n\n"), "snippets/a.txt": "b\nc\n" };
  const site = (await locked(files)).write({ "snippets/a.txt": "a\nb\nc\n" });
  const found = await site.diagnostics("check");
  expect(placesOf(found)).toEqual(["content/a.md:1 changed-listing", "content/a.md:3 changed-listing"]);
  expect(found[1].message).toContain("its numbers started at 1");
});

describe("--update", () => {
  test("names each change that it accepts", async () => {
    const site = await locked({ "content/old.md": "Old", "content/edited.md": CALL });
    site
      .write({ "content/new.md": "New", "content/edited.md": '{{ code("a.txt") }}', ...SLID })
      .remove("content/old.md");
    const { stdout } = await site.ok("check", "--update");
    expect(stdout.trimEnd().split("\n")).toEqual([
      expect.stringMatching(/^accepted content\/a.md:12: .*showed is at snippets\/a.txt:3 \[changed-listing\]$/),
      "accepted content/edited.md:1: the page is edited",
      "accepted content/edited.md:1: the listing `code a.txt` is new",
      "accepted content/edited.md:1: the listing `code a.txt lines=2` is gone",
      "accepted content/new.md:1: the page is new",
      "accepted content/old.md: the page is gone",
      "accepted content/old.md: the address /old.html is given up [lost-url]",
      expect.stringContaining("accepted 7 changes"),
    ]);
    expect((await site.ok("check", "--update")).stdout).toContain("no change to accept");
  });

  test("with --only, accepts those pages and reports the rest", async () => {
    const site = (await locked()).write({ "content/b.md": "", "content/c.md": "", ...SLID });
    expect(await codes(site, "--update", "--only", "content/b.md", "--only", "c.*")).toEqual(["changed-listing"]);
    expect(await codes(site)).toEqual(["changed-listing"]);
  });

  test("with --only, leaves a translation stale", async () => {
    const site = await locked({ "content/zh/a.md": "文字" }, { languages: ["en", "zh"] });
    await site.write({ "content/a.md": `${PAGE}.` }).ok("check", "--update", "--only", "content/a.md");
    expect(placesOf(await site.diagnostics("check"))).toEqual(["content/zh/a.md:1 stale-translation"]);
  });

  test("with --only, writes nothing if no page matches or the lock is damaged", async () => {
    const site = await locked();
    expect(await codes(site, "--update", "--only", "none.md")).toEqual(["arguments"]);
    expect((await site.ssg("check", "--only", "a.md")).status).toBe(2);
    expect(await codes(site.write({ "ssg.lock": "x" }), "--update", "--only", "a.md")).toEqual(["damaged-lock"]);
    expect(site.read("ssg.lock")).toBe("x");
    expect((await site.ok("check", "--update")).stdout).toContain("nothing was compared");
  });
});

test("--locked fails unless the lock is there and knows all", async () => {
  const site = await locked({
    "content/b.md": "---\naliases: /c.html\n---",
    "layouts/page.njk": `{{ content }}${CALL}`,
  });
  await site.ok("check", "--locked");
  site.write({ "layouts/page.njk": "{{ content }}" });
  expect(await codes(site)).toEqual([]);
  expect(await site.diagnostics("check", "--locked")).toMatchObject([{ severity: "error", file: "content/b.md" }]);
  site.write({ "content/b.md": "---\naliases: /c.html\n---\nEdited" });
  expect(await site.diagnostics("check", "--locked")).toMatchObject([{ severity: "error", code: "outdated-lock" }]);
  expect((await site.ssg("check", "--locked", "--update")).status).toBe(2);
  site.remove("ssg.lock");
  expect(await codes(site, "--locked")).toEqual(["missing-lock"]);
});
