import { expect, test } from "vitest";
import { elements, texts } from "../support/html.ts";
import { bareSite, placesOf } from "../support/site.ts";

const ofPages = (diagnostics) => placesOf(diagnostics).filter((place) => place.includes(".md:"));
const CHAPTERS = {
  "src/SUMMARY.md": "- [A](a.md)\n- [B](b.md)\n- [C](c.md)\n",
  "src/a.md": "# A\n\nSee [the rule][rules.first].\n",
  "src/b.md": "# B\n\nSee [the API]({{#API_URL}}/a.html).\n",
  "src/c.md": "# C\n\nSee [it][Own], rows[i][name], [a-z][0-9], `[a][none]` and `{{#API_URL}}`.\n\n[own]: a.md\n",
};

test("what a book's preprocessor would have filled in is named at its page", async () => {
  const site = bareSite({ ...CHAPTERS, "book.toml": "[preprocessor.rules]\n" }, null);
  expect(ofPages(await site.diagnostics())).toEqual(["src/a.md:3 foreign-syntax", "src/b.md:3 foreign-syntax"]);
  expect(await site.write({ "book.toml": "" }).diagnostics()).toEqual([]);
});

test("so is a link that a hook of MkDocs would have defined", async () => {
  const site = bareSite({ "mkdocs.yml": "site_name: A\nhooks: [links.py]\n", "docs/a.md": CHAPTERS["src/a.md"] }, null);
  expect(ofPages(await site.diagnostics())).toEqual(["docs/a.md:3 foreign-syntax"]);
});

test("the classes that size an emoji in Material do not show", async () => {
  const site = bareSite(
    { "mkdocs.yml": "site_name: A\n", "docs/a.md": ":tada:{ .lg .middle } Done :tada:{x}\n" },
    null,
  );
  expect(texts((await site.build("--strict")).read("dist/a/index.html"), "p")).toEqual(["🎉 Done 🎉{x}"]);
});

test("VitePress's own marks around attributes take the place of braces", async () => {
  const site = bareSite(
    {
      ".vitepress/config.ts": "export default { markdown: { attrs: { leftDelimiter: '%{', rightDelimiter: '}%' } } }",
      "a.md": "## 安装 %{#install}%\n\n[Go](a.md)%{.wide}% and [stay](a.md){.wide}\n",
    },
    null,
  );
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(texts(html, "h2", { id: "install" })).toEqual(["安装"]);
  expect(elements(html, "a", { class: "wide" })).toHaveLength(1);
  expect(texts(html, "p")[0]).toBe("Go and stay{.wide}");
});

test("markdown-exec as a custom fence concerns only the fences that it would run", async () => {
  const custom = "{name: python, validator: !!python/name:markdown_exec.validator ''}";
  const site = bareSite(
    {
      "mkdocs.yml": `site_name: A\nmarkdown_extensions:\n  - pymdownx.superfences: {custom_fences: [${custom}]}\n`,
      "docs/a.md": "```python\nshown()\n```\n",
      "docs/b.md": '```python exec="1"\nrun()\n```\n',
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["docs/b.md:1 foreign-syntax"]);
});
