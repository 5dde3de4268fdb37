import { expect, test } from "vitest";
import { plain } from "../support/pages.ts";
import { bareSite, placesOf } from "../support/site.ts";

async function inMkDocs(rows, yaml = "") {
  const files = Object.fromEntries(rows.map(([markdown], index) => [`docs/p${index}.md`, markdown]));
  const site = await bareSite({ "mkdocs.yml": `site_name: Mill\n${yaml}`, ...files }, null).build("--strict");
  return rows.map(([markdown], index) => [markdown, plain(site.read(`dist/p${index}/index.html`))]);
}

test("MkDocs: an element is HTML up to its end tag, and Markdown goes on right after it", async () => {
  const rows = [
    ["<ul>\n    <li>*a*</li>\n\n    <li>b</li>\n</ul>\n## C", '<ul>\n    <li>*a*</li><li>b</li></ul><h2 id="c">C</h2>'],
    ["<div></div> *a*\n\n    b", "<div></div> <em>a</em><pre><code>b\n</code></pre>"],
    ["<div>\n<pre>\n a\n\n    b</pre>\n</div>", "<div><pre>\n a\n\n    b</pre></div>"],
    ["<div>\n\n      ```\n      a\n      ```\n\n</div>", "<div><pre><code>a\n</code></pre></div>"],
    ["<center>\n*a*\n</center>", "<center><p><em>a</em></p></center>"],
    ["<details>\n\n*a*\n\n</details>", "<details><p><em>a</em></p></details>"],
    ["<div>\n\n    <b>", "<div><pre><code>&lt;b&gt;\n</code></pre>"],
    ["<sub>\n*a*\n</sub>", "<p><sub><em>a</em></sub></p>"],
    ['<a href="#a">\n<div>b</div>\n</a>', '<a href="#a"><div>b</div></a>'],
    ["- <div>*a*\n  b</div>", "<ul><li><div><em>a</em> b</div></li></ul>"],
    ['<p markdown title="a markdown b">[c]</p>\n\n[c]: #d', '<p title="a markdown b"><a href="#d">c</a></p>'],
    ['A <span class=b">c</span>', '<p>A <span class=b">c</span></p>'],
  ];
  expect(await inMkDocs(rows)).toEqual(rows);
});

test("MkDocs: titles belong to their page, and fences, footnotes and shorthands are as there", async () => {
  const yaml = "markdown_extensions:\n  - pymdownx.magiclink: { repo_url_shorthand: true, user: mill, repo: flour }\n";
  const [title, tabs, notes, links] = (
    await inMkDocs(
      [
        ['=== "[A] OS"\n    b\n\n[A]: #c\n\n*[OS]: system'],
        ['```a tab="One"\n1\n```\n\n```b tab=\n2\n```\n\nText.'],
        ['!!! tip "T[^y]"\n    Yes![^x][^y]\n\n[^x]: X.\n\n    More.\n[^y]: Y.\n[^z]: Z.'],
        ["See !3, oats#4, @gitlab:ann and `#5`, or [#6](#a)."],
      ],
      yaml,
    )
  ).map(([, html]) => html);
  const all = (html, pattern) => Array.from(html.matchAll(pattern), ([, found]) => found);
  expect(title).toContain('data-tab="A OS"><p class="tab-label"><a href="#c">A</a> <abbr title="system">OS</abbr>');
  expect(tabs).toMatch(/^<div class="tabs code-group">.*data-tab="One".*data-tab="b".*<\/div><\/div><p>Text/s);
  expect(all(notes, / id="(fn[^"]*)"/g)).toEqual(["fnref:y", "fnref:x", "fnref2:y", "fn:x", "fn:y", "fn:z"]);
  expect(all(notes, /"footnote-label">(\d)/g)).toEqual(["2", "1", "2"]);
  expect(notes).toMatch(/<p>X\.<\/p><p>More\. <a href="#fnref:x"/);
  expect(all(links, /href="([^"]*)"/g)).toEqual([
    "https://github.com/mill/flour/pull/3",
    "https://github.com/mill/oats/issues/4",
    "https://gitlab.com/ann",
    "#a",
  ]);
});

test("MkDocs: a custom fence is a warning at its page", async () => {
  const yaml =
    "site_name: Mill\nmarkdown_extensions:\n  - pymdownx.superfences:\n      custom_fences: [{ name: chart }]\n";
  const site = bareSite({ "mkdocs.yml": yaml, "docs/index.md": "```py\na\n```\n\n```{.chart}\nb\n```\n" }, null);
  expect(placesOf(await site.diagnostics())).toContain("docs/index.md:5 foreign-syntax");
});

test("mdBook: punctuation is smart, and footnotes and terms have its ids", async () => {
  const text = "## Use --all\n\nIt's[^b c][^a]\n\nA term\n: Its meaning.\n\n[^a]: A.\n\n[^b c]: B.\n";
  const files = { "book.toml": "[book]\n", "src/SUMMARY.md": "- [A](a.md)\n", "src/a.md": text };
  const site = await bareSite(files, null).build("--strict");
  const html = site.read("dist/a.html");
  const ids = ["use-all", "fr-b c-1", "fr-a-1", "a-term", "footnote-label", "footnote-b c", "footnote-a"];
  expect(Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id)).toEqual(ids);
  expect(html).toContain("It’s");
  await site.ok("check", "--strict");
});
