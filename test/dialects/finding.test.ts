import { expect, test } from "vitest";
import { plain } from "../support/pages.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

test("a plain folder of Markdown builds, from the project's root and by its name", async () => {
  const site = new Site(
    { "docs/a.md": "---\nlayout: default\n---\n# A\n\n{{ braces }}\n", "README.md": "# Project\n" },
    null,
  );
  expect((await site.ok("build", "--strict")).stdout).toContain("2 pages from the Markdown in docs/ into dist");
  expect(site.read("dist/a.html")).toContain("{{ braces }}");
  await site.ok("build", "docs");
  await site.ok("build", "docs");
  expect(site.has("docs/dist/a.html") && !site.has("docs/dist/dist")).toBe(true);
});

test("in a project's own folder, only what the pages use is published", async () => {
  const files = {
    "README.md": "# Tool\n\n[Licence](LICENSE)\n",
    LICENSE: "text",
    "src/secret.py": "",
    "build/old.md": "",
    ".gitignore": "build/\n",
  };
  const site = await new Site({ ...files, "data/notes.md": "# Notes\n", "data/broken.json": "{" }, null).build(
    "--strict",
  );
  const names = ["index.html", "LICENSE", "data/notes.html", "src/secret.py", "build/old.html"];
  expect(names.filter((name) => site.has(`dist/${name}`))).toEqual(names.slice(0, 3));
});

test("a folder of pages finds the config beside it", async () => {
  const site = new Site({ "mkdocs.yml": "site_name: Tool\n", "docs/a.md": "# A\n", "other/b.md": "# B\n" }, null);
  expect((await site.ok("build", "docs")).stdout).toContain("the MkDocs site of ../mkdocs.yml");
  expect((await site.ok("build", "other")).stdout).toContain("the Markdown in this folder");
});

test("an ssg config wins, and without a dialect it builds as it did", async () => {
  const site = new Site({ "mkdocs.yml": "site_name: Theirs\n", "docs/a.md": "# A\n" }, { title: "Ours" });
  expect(await site.error()).toMatchObject({
    code: "no-content",
    hint: expect.stringContaining('"dialect": "mkdocs"'),
  });
  await site.configure({ title: "Ours", dialect: "mkdocs", prettyUrls: false }).build();
  expect(site.read("dist/a.html")).toMatch(/<title>A.*Ours/);
});

test("a folder with no Markdown is still an error", async () => {
  expect(await new Site({ "main.go": "" }, null).error()).toMatchObject({ code: "no-content" });
});

test("a book is read from book.toml", async () => {
  const site = bareSite(
    {
      "book.toml": `[book]
src = "text"
[output.html]
mathjax-support = true
smart-punctuation = true
[output.html.code.hidelines]
python = "~"
[output.html.redirect]
"/old/a.html" = "../a.html#part"
[preprocessor.quiz]
`,
      "text/SUMMARY.md": "- [A](a.md)\n- [Listed](_listed.md)\n",
      "text/a.md":
        '---\n\n"Quoted" \\\\( a\\_1 \\\\) $b$\n\n## Part!\n\n```python\n~hidden()\n{{#include one.py}}\n```\n\n{{#playpen two.py}}\n',
      "text/one.py": "one()\n{{#include two.py}}\n",
      "text/two.py": "two()\n",
      "text/_listed.md": "Listed.\n",
      "text/_part.md": "A part.\n",
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["book.toml:10 foreign-config"]);
  expect(plain(site.read("dist/a.html"))).toMatch(/^<hr ?\/?><p>“Quoted” <math.*<msub>.*\$b\$<\/p><h2 id="part">/s);
  expect(site.listings()).toEqual(["one()\ntwo()", "two()"]);
  expect([site.has("dist/_listed.html"), site.has("dist/_part.html")]).toEqual([true, false]);
  expect(site.read("dist/old/a.html")).toContain('<a href="../a.html#part">');
});

test("watch follows the other tool's config, what that inherits, and an included file", async () => {
  const files = { "mkdocs.yml": "INHERIT: base.yml\n", "base.yml": "site_name: One\n", "a.py": "old()\n" };
  const site = new Site({ ...files, "docs/a.md": '# A\n\n```py\n--8<-- "a.py"\n```\n' }, null);
  const watch = await startWatch(site, "--no-serve");
  expect(watch.output).toContain("from the MkDocs site of mkdocs.yml");
  site.write({ "base.yml": "site_name: Two\n" });
  await expect.poll(() => site.read("dist/a/index.html")).toMatch(/<title>A.*Two/);
  site.write({ "mkdocs.yml": "INHERIT: base.yml\nuse_directory_urls: false\n" });
  await expect.poll(() => site.has("dist/a.html")).toBe(true);
  site.write({ "a.py": "fresh()\n" });
  await expect.poll(() => site.listings()).toEqual(["fresh()"]);
});
