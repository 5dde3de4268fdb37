import { expect, test } from "vitest";
import { elements, texts } from "../support/html.ts";
import { bareSite, git, placesOf, rendered, run, Site, SSG } from "../support/site.ts";

test("file() gives only what its selector chooses", async () => {
  const files = { "snippets/terms.txt": "zzprivate\n# region fee\nTen pence\n# endregion\n" };
  expect(await rendered('Pay: {{ file("terms.txt", region="fee") }}.', files)).toBe("<p>Pay: Ten pence.</p>\n");
});

test("included Markdown loses its metadata, but not prose between two rules, and stays in its item", async () => {
  const files = {
    "content/_part.md": "---\nowner: zzprivate\n---\nFirst.\n\nSecond.\n",
    "content/_ruled.md": "---\n\nBetween rules.\n\n---\n",
  };
  const page = "1. Read: {{#include _part.md}}\n\n> Note: {{#include _part.md}}\n\n{{#include _ruled.md}}\n";
  const html = await rendered(page, files);
  expect(html).not.toContain("zzprivate");
  expect(texts(elements(html, "li")[0], "p")).toEqual(["Read: First.", "Second."]);
  expect(texts(elements(html, "blockquote")[0], "p")).toEqual(["Note: First.", "Second."]);
  expect(html).toContain("Between rules.");
});

test("an empty fence shows the file that it names, or is an error", async () => {
  const page =
    "```js file=./a.js#L2-L3\n```\n\n```js file=<rootDir>/content/a.js#L1\n```\n\n```js file=a.js\nown()\n```\n";
  const site = await bareSite({ "content/a.md": page, "content/a.js": "one()\ntwo()\nthree()\n" }).build("--strict");
  expect(texts(site.read("dist/a.html"), "pre")).toEqual(["two()\nthree()", "one()", "own()\n"]);
  site.remove("content/a.js");
  expect(placesOf(await site.diagnostics())).toEqual(["content/a.md:1 missing-file", "content/a.md:4 missing-file"]);
});

test("no call leaves a word in an excerpt", async () => {
  const body = 'Before.\n\n{{ code("1/a.py") }}\n\n{{ diff("1", "2") }}\n\nAfter.\n\n<!--more-->\n';
  const files = { "content/posts/2021-03-04-tea.md": body, "snippets/1/a.py": "a\n", "snippets/2/a.py": "b\n" };
  const site = await new Site(files, { articles: ["posts/**"], baseUrl: "https://example.org/" }).build();
  expect(/<summary[^>]*>(.*?)<\/summary>/s.exec(site.read("dist/feed.xml"))[1]).toBe("Before. After.");
});

test("git itself says what is ignored, by a config that only it can read", async () => {
  const site = new Site(
    { "docs/index.md": "# Home\n", "docs/Pay.md": "# zzprivate\n", "home/rules": "pay.md\n" },
    null,
  );
  await git(site.root, "init", "-q");
  site.write({
    "home/system": `[includeIf "gitdir:${site.root}/"]\n\tpath = more\n`,
    "home/more": `[core]\n\texcludesFile = ${site.path("home/rules")}\n\tignoreCase = on\n`,
  });
  const { stdout } = await run([...SSG, "build"], {
    cwd: site.root,
    env: { GIT_CONFIG_SYSTEM: site.path("home/system") },
  });
  expect(stdout).toContain("1 file that git ignores");
  expect(JSON.stringify(site.snapshot())).not.toContain("zzprivate");
});
