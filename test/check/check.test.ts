import { describe, expect, test } from "vitest";
import { placesOf, run, Site } from "../support/site.ts";

test("broken links, images and fragments are found at their lines, and only those", async () => {
  const lines = [
    "[ok](b.md#there) [ok](/old#there) [ok](https://example.invalid/) [ok](/s.txt) `[code](none.md)`",
    "[page](none.md)",
    "![image](none.png)",
    "[fragment](b.md#ther)",
    '<a href="/old#gone">through a redirect</a>',
    "[draft](c.md)",
    "[silenced](/pkg/fmt/)",
  ];
  const site = new Site(
    {
      "content/a.md": lines.join("\n"),
      "content/b.md": "---\naliases: /old\n---\n## There",
      "content/c.md": "---\ndraft: true\n---",
      "static/s.txt": "",
    },
    { check: { ignore: { "broken-link": ["/pkg/**"] } } },
  );
  const before = site.snapshot(".");
  const diagnostics = await site.diagnostics("check");
  expect(placesOf(diagnostics)).toEqual([2, 3, 4, 5, 6].map((line) => `content/a.md:${line} broken-link`));
  expect(diagnostics[2].hint).toContain("#there");
  expect(site.snapshot(".")).toEqual(before);
  await site.build("--strict");
});

test("an ambiguous pattern and an unused snippet are warnings", async () => {
  const site = new Site({
    "content/a.md": '\n{{code "a.go" `/^func/`}}',
    "snippets/a.go": "func a()\nfunc b()",
    "snippets/spare.go": "x",
    "snippets/a.go.out": "x",
    "snippets/go.mod": "x",
  });
  expect(placesOf(await site.diagnostics("check"))).toEqual([
    "content/a.md:2 ambiguous-pattern",
    "snippets/spare.go:1 unused-snippet",
  ]);
  expect((await site.ok("check")).stderr).toContain("There is no ssg.lock");
  expect((await site.ssg("check", "--strict")).status).toBe(1);
});

test.each([
  [true, ["pagefind/x.css"]],
  ["pagefind", ["ssg-search/x.js"]],
  [false, ["pagefind/x.css", "ssg-search/x.js"]],
])("with search %j, only the files of that engine count as present", async (search, broken) => {
  const site = new Site({ "content/a.md": "[a](pagefind/x.css)\n[b](ssg-search/x.js)" }, { search });
  const messages = (await site.diagnostics("check")).map(({ message }) => message);
  expect(messages).toEqual(broken.map((link) => `the link "${link}" leads nowhere`));
});

test("a link to a snippet is told why it leads nowhere", async () => {
  const site = new Site({ "content/a.md": "[a](../snippets/a.go) [b](a.go) [c](b.go)", "snippets/a.go": "x" });
  const hints = (await site.diagnostics("check")).filter(({ code }) => code === "broken-link").map(({ hint }) => hint);
  expect(hints.map((hint) => /snippets are not published.*"sourceUrl"/.test(hint))).toEqual([true, true, false]);
});

describe("unused-snippet", () => {
  async function unused(files, config) {
    const diagnostics = await new Site({ "content/a.md": "", ...files }, config).diagnostics("check");
    return diagnostics.filter(({ code }) => code === "unused-snippet").map(({ file }) => file);
  }
  const empty = (...names) => Object.fromEntries(names.map((name) => [`snippets/${name}`, ""]));

  test("passes over inputs and over what git ignores", async () => {
    const files = {
      ...empty("a.py.in", "target/debug/a", "x/a.log", "x/kept.log", "x/a.tmp", "a.tmp"),
      ".gitignore": "target/\r\n*.log\r\n",
      "snippets/x/.gitignore": "!kept.log\n/a.tmp",
    };
    expect(await unused(files)).toEqual(["snippets/a.tmp", "snippets/x/kept.log"]);
  });

  test("passes over a project in which a rule runs something, and no other", async () => {
    const files = empty(
      "go.mod",
      "top.go",
      "run/go.mod",
      "run/cmd/main.go",
      "run/lib/a.go",
      "idle/go.mod",
      "idle/a.go",
    );
    const test = [{ files: "{top.go,**/main.go}", run: ["go", "run", "."] }];
    expect(await unused(files, { test })).toEqual(["snippets/idle/a.go", "snippets/top.go"]);
  });

  test("does not search a folder that has other users", async () => {
    const files = { "src/a.py": "", "../tools/b.py": "" };
    expect(await unused(files, { snippets: [".", ".."] })).toEqual([]);
    expect(await unused(files, { snippets: "src" })).toEqual(["src/a.py"]);
  });
});

describe("with a lock file", () => {
  async function locked() {
    const site = new Site(
      {
        "content/en/a.md": 'Prose\n\n{{code "a.go" 1 2}}',
        "content/zh/a.md": "文字",
        "content/en/b.md": "B",
        "snippets/a.go": "one\ntwo\nthree\n",
      },
      { languages: ["en", "zh"] },
    );
    await site.ok("check", "--update");
    return site;
  }

  test("code that slides under its prose is an error that says where it went, until it is accepted", async () => {
    const site = (await locked()).write({ "snippets/a.go": "new\nnew\nnew\none\ntwo\n" });
    expect(await site.diagnostics("check")).toMatchObject([
      { code: "changed-listing", line: 3, message: expect.stringContaining("showed is at snippets/a.go:4-5") },
    ]);
    await site.ok("check", "--update");
    expect(await site.diagnostics("check")).toEqual([]);
  });

  test("a change outside the listing is none", async () => {
    expect(await (await locked()).write({ "snippets/a.go": "one\ntwo\nother" }).diagnostics("check")).toEqual([]);
  });

  test("a rewritten page is unguarded, and its translation stale", async () => {
    const site = (await locked()).write({ "content/en/a.md": 'Edited {{code "a.go" 3}}' });
    expect(placesOf(await site.diagnostics("check"))).toEqual([
      "content/en/a.md:1 outdated-lock",
      "content/zh/a.md:1 stale-translation",
    ]);
  });

  test("a moved page loses its address unless it has an alias", async () => {
    const site = await locked();
    site.move("content/en/b.md", "content/en/c.md");
    expect(await site.diagnostics("check")).toMatchObject([
      { code: "outdated-lock" },
      { code: "lost-url", file: "ssg.lock", hint: expect.stringContaining("content/en/c.md") },
    ]);
    site.write({ "content/en/c.md": "---\naliases: /en/b.html\n---\nB" });
    expect(await site.diagnostics("check")).toMatchObject([{ code: "outdated-lock" }]);
  });

  test("a Windows checkout has the same hashes", async () => {
    const site = await locked();
    for (const name of ["content/en/a.md", "snippets/a.go", "ssg.lock"]) {
      site.write({ [name]: `\uFEFF${site.read(name).replaceAll("\n", "\r\n")}` });
    }
    expect(await site.diagnostics("check")).toEqual([]);
  });

  test("updates for different pages merge in git", async () => {
    const site = await locked();
    const lockWith = async (files) => {
      await site.write(files).ok("check", "--update");
      return site.read("ssg.lock");
    };
    const base = site.read("ssg.lock");
    const ours = await lockWith({ "content/en/b.md": "B2" });
    const both = await lockWith({ "content/zh/a.md": "新" });
    site.write({ base, ours, theirs: await lockWith({ "content/en/b.md": "B" }) });
    const merge = await run(["git", "merge-file", "-p", "ours", "base", "theirs"], { cwd: site.root });
    expect(merge).toMatchObject({ status: 0, stdout: both });
  });

  test("a site with errors leaves the lock alone", async () => {
    const site = await locked();
    const before = site.read("ssg.lock");
    expect((await site.write({ "content/en/b.md": "{{ nope }}" }).ssg("check", "--update")).status).toBe(1);
    expect(site.read("ssg.lock")).toBe(before);
  });
});

describe("ssg why", () => {
  const files = {
    "content/a.md": '\n{% include "sample.njk" %}',
    "content/b.md": '---\nlayout: post\n---\n{{code "a.go"}} {{ data.x }}',
    "layouts/sample.njk": '\n\n{{ code("a.go") }}',
    "layouts/post.njk": "{{ content }}",
    "snippets/a.go": "x",
    "snippets/spare.go": "x",
    "data/x.json": "1",
  };

  test.each([
    ["snippets/a.go", "content/a.md:2 -> layouts/sample.njk:3\ncontent/b.md:4\n"],
    ["layouts/sample.njk", "content/a.md:2\n"],
    ["layouts/post.njk", "content/b.md:1\n"],
    ["data/x.json", "content/b.md:4\n"],
    ["snippets/spare.go", ""],
  ])("lists the users of %s", async (file, expected) => {
    expect((await new Site(files).ok("why", file)).stdout).toBe(expected);
  });

  test("suggests a near name", async () => {
    const result = await new Site(files).ssg("why", "snippets/b.go");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('did you mean "snippets/a.go"') });
  });
});

test("a snippet that only a draft quotes is not unused", async () => {
  const site = new Site({
    "content/a.md": "Text.",
    "content/soon.md": '---\ndraft: true\n---\n{{ code("soon.go") }}',
    "snippets/soon.go": "x",
    "snippets/spare.go": "x",
  });
  expect(placesOf(await site.diagnostics("check"))).toEqual(["snippets/spare.go:1 unused-snippet"]);
});
