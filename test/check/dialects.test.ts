// `ssg test` and `ssg check` in sites that were written for another generator, or for none.
import { expect, test } from "vitest";
import { Site } from "../support/site.ts";

const NODE = [process.execPath, "{file}"];

test.each([
  ["a folder of Markdown", { "README.md": "# A" }],
  ["docs/", { "docs/a.md": "# A" }],
  ["MkDocs", { "mkdocs.yml": "site_name: A", "docs/index.md": "# A" }],
])("%s with no config has nothing to run, and no file is called unused", async (_, files) => {
  const site = new Site({ ...files, "src/a.py": "", "snippets/editor.json": "{}" }, null);
  expect((await site.ok("test")).stderr).toContain("Nothing to run");
  await site.ok("check", "--update");
  expect(await site.diagnostics("check", "--locked")).toEqual([]);
});

test.each([
  [
    "mkdocs",
    "docs/a.md",
    '```js\n--8<-- "examples/a.js:1:1"\n```',
    { "mkdocs.yml": "markdown_extensions: [pymdownx.snippets]" },
  ],
  ["vitepress", "docs/a.md", "<<< ../examples/a.js", { "docs/.vitepress/theme.css": "" }],
  ["mdbook", "src/a.md", "```js\n{{#include ../examples/a.js}}\n```", { "book.toml": "" }],
])("in %s, a quoted file is run, counted and guarded", async (dialect, page, text, files) => {
  const config = { dialect, test: [{ files: "examples/*.js", run: NODE }] };
  const site = new Site({ ...files, [page]: text, "examples/a.js": "1\n" }, config);
  expect((await site.ok("test")).stdout).toContain("1 passed");
  const { samples } = JSON.parse((await site.ok("check", "--update", "--json")).stdout);
  expect(samples).toEqual({ tested: 1, quoted: 0, pasted: 0 });
  site.write({ "examples/a.js": "2\n" });
  expect(await site.diagnostics("check")).toMatchObject([{ code: "changed-listing", file: page }]);
});

test("the lines that book.toml hides are run", async () => {
  const files = {
    "book.toml": '[output.html.code.hidelines]\njs = "~"',
    "src/a.md": "```js test\n~let x = 1;\nconsole.log(x)\n```\n```output\n1\n```",
  };
  const site = new Site(files, { dialect: "mdbook", test: [{ fence: "js", run: NODE }] });
  expect((await site.ok("test")).stdout).toContain("1 passed");
});

test("a redirect may lead to a full URL, a fragment or another redirect, but not nowhere", async () => {
  const redirects = {
    far: "https://example.invalid/",
    part: "a.html#there",
    chain: "part.html",
    "no-id": "a.html#gone",
    "no-page": "gone.html",
    loop: "loop.html",
  };
  const table = Object.entries(redirects).map(([from, to]) => `"/${from}.html" = "${to}"`);
  const files = {
    "book.toml": ["[output.html.redirect]", ...table].join("\n"),
    "src/a.md": "## There\n\n[a](far.html#x) [b](part.html#x) [c](chain.html)",
  };
  const diagnostics = await new Site(files, null).diagnostics("check");
  const broken = diagnostics.map(({ file, message }) => `${file} ${/from (\S+)/.exec(message)?.[1]}`);
  expect(broken.sort()).toEqual(["book.toml /loop.html", "book.toml /no-id.html", "book.toml /no-page.html"]);
});
