import { describe, expect, test } from "vitest";
import { plain } from "../support/pages.ts";
import { bareSite, git, placesOf, Site } from "../support/site.ts";

const PROGRAM =
  "import os\n# --8<-- [start:main]\ndef main():\n    # --8<-- [start:body]\n    run()\n    # --8<-- [end:body]\n# --8<-- [end:main]\n";
const fence = (body) => `\`\`\`py\n${body}\n\`\`\`\n`;
const mkdocs = (files, yaml = "") =>
  bareSite({ "mkdocs.yml": `site_name: Tool\n${yaml}`, "a.py": PROGRAM, ...files }, null);
const pageOf = async (markdown, files, yaml) =>
  plain((await mkdocs({ "docs/a.md": markdown, ...files }, yaml).build()).read("dist/a/index.html"));

describe("--8<--", () => {
  test("selects files, sections and ranges", async () => {
    const shown = {
      '--8<-- "a.py"': "import os\ndef main():\n    run()",
      "-8<- 'a.py:main'": "def main():\n    run()",
      '--8<-- "a.py:body"': "    run()",
      '--8<-- "n.txt:3"': "3\n4",
      '--8<-- "n.txt::2"': "1\n2",
      '--8<-- "n.txt:1:1,3:3"': "1\n3",
      '--8<-- "n.txt:-1"': "4",
      'if x:\n  --8<-- "n.txt:1:2"': "if x:\n  1\n  2",
      "--8<--\nn.txt:1:1\n; gone.txt\nn.txt:4\n--8<--": "1\n4",
      '--8<-- "nests.txt"': '2\n--8<-- "n.txt"',
    };
    const files = { "n.txt": "1\n2\n3\n4\n", "nests.txt": '--8<-- "n.txt:2:2"\n;--8<-- "n.txt"\n' };
    const site = await mkdocs({ ...files, "docs/a.md": Object.keys(shown).map(fence).join("\n") }).build("--strict");
    expect(site.listings("dist/a/index.html")).toEqual(Object.values(shown));
  });

  test("splices Markdown into a tab, and follows the extension's options", async () => {
    const yaml =
      "markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [parts, .]\n      dedent_subsections: true\n      auto_append: [words.md]\n";
    const files = {
      "parts/p.md": `A *CLI*.\n\n${fence('--8<-- "a.py:body"')}`,
      "parts/words.md": "*[CLI]: command line\n",
    };
    const html = await pageOf('=== "A"\n\n    --8<-- "p.md"\n', files, yaml);
    expect(html).toMatch(
      /data-tab="A".*<em><abbr title="command line">CLI<\/abbr><\/em>.*>run\(\)<\/code><\/pre><\/figure><\/div><\/div>$/,
    );
  });

  test("what does not resolve is an error at its line", async () => {
    const targets = ["gone.py", "a.py:gone", "a.py:99", "https://example.org/a.py", "../outside.py", "docs/a.md"];
    const site = mkdocs({
      "docs/a.md": targets.map((target) => `--8<-- "${target}"\n`).join(""),
      "../outside.py": "x",
    });
    const codes = ["missing-file", "no-region", "line-range", "missing-file", "outside-site", "include-cycle"];
    expect(placesOf(await site.diagnostics())).toEqual(codes.map((code, index) => `docs/a.md:${index + 1} ${code}`));
  });

  test("reaches the whole repository, and is known to why and to the lock", async () => {
    const site = mkdocs({ "docs/a.md": `# A\n\n${fence('--8<-- "../lib.py"')}`, "../lib.py": "one()\n" });
    await git(site.path(".."), "init", "-q");
    expect((await site.ok("why", "../lib.py")).stdout).toContain("docs/a.md:4");
    await site.ok("check", "--update");
    site.write({ "../lib.py": "two()\n" });
    expect(placesOf(await site.diagnostics("check"))).toEqual(["docs/a.md:4 changed-listing"]);
  });
});

test("Python-Markdown's own habits", async () => {
  const parts = {
    "![i](i.png){ width=50 .wide }": '<p><img src="../i.png" alt="i" width="50" class="wide"></p>',
    "Text.\n{ .lead }": '<p class="lead">Text.</p>',
    "A {b} and `c`{d}.": "<p>A {b} and <code>c</code>{d}.</p>",
    '<div class="grid" markdown>\n*a*\n</div>': '<div class="grid"><p><em>a</em></p></div>',
    '<p markdown="span">*a*</p>': "<p><em>a</em></p>",
    "<div>\n```\na\n```\n</div>": "<div><pre><code>a\n</code></pre></div>",
    '++ctrl+"<b>"++ C++': '<p><span class="keys"><kbd>Ctrl</kbd>+<kbd>&lt;b&gt;</kbd></span> C++</p>',
    "a|b\n-|-\n`x|y`|:material-check:": "<td><code>x|y</code></td><td>✓</td>",
    ":material-plus: [a](#a) :material-tram: [b](#b)": '+ <a href="#a">a</a>  <a href="#b">b</a>',
    '!!! tip "*Look* :material-eye:"': '<p class="alert-title"><em>Look</em> </p>',
    "##Größe & co.\n\n## Größe & co.\n\n## 中":
      '<h2 id="groe-co">Größe &amp; co.</h2><h2 id="groe-co_1">Größe &amp; co.</h2><h2 id="_1">',
    "- a\n\n      ```\n      b\n      ```": "<li><p>a</p><pre><code>b\n</code></pre></li>",
    "==a *b*== ^^c^^ x^2^ H~2~O ~5 or ~6 ~~d~~":
      "<p><mark>a <em>b</em></mark> <ins>c</ins> x<sup>2</sup> H<sub>2</sub>O ~5 or ~6 <del>d</del></p>",
    "`#!py f()` gives {a=1}": "<p><code>f()</code> gives {a=1}</p>",
    "[TOC]": '<nav class="table-of-contents"><ul><li><a href="#groe-co">',
    "```rust\n# kept\n```": "# kept",
    "{{ x }} {{#include a.py}}": "<p>{{ x }} {{#include a.py}}</p>",
  };
  const html = await pageOf(
    Object.keys(parts).join("\n\n"),
    { "docs/i.png": "png" },
    "markdown_extensions: [pymdownx.mark, pymdownx.caret, pymdownx.tilde, pymdownx.inlinehilite]\n",
  );
  for (const expected of Object.values(parts)) expect(html).toContain(expected);
});

test("the config gives addresses, navigation, links and redirects, and what it cannot give is named once", async () => {
  const site = new Site(
    {
      "base.yml":
        "site_name: Tool\nsite_url: !ENV [URL, 'https://example.org/tool/']\nrepo_url: https://github.com/o/r\nedit_uri: edit/main/pages/\ndocs_dir: pages\n",
      "mkdocs.yml": `INHERIT: base.yml
nav:
  - index.md
  - Guide:
      - guide/index.md
      - Named: guide/_z.md
      - guide/a.md
exclude_docs: |
  private/
extra_css: [extra.css]
theme: { name: material, custom_dir: pages/overrides }
markdown_extensions:
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
plugins:
  - search
  - social
  - autorefs
  - redirects:
      redirect_maps: { old.md: "guide/a.md#part", away.md: "https://example.org/away" }
`,
      "pages/index.md":
        "---\ntemplate: home.html\nlayout: wide\nhide: [toc]\ndate: { created: 2024-01-05 }\n---\n# Home\n",
      "pages/guide/index.md": "---\ntitle: For the tab\n---\n# Guide\n",
      "pages/guide/_z.md": "See [App][pkg.App] and [home](/tool/).\n",
      "pages/guide/a.md": "# A\n\n## Größe\n\n## Part\n",
      "pages/private/p.md": "Private.\n",
      "pages/overrides/main.html": "{% extends 'base.html' %}",
      "pages/extra.css": "p {}",
      "static/app.js": "",
    },
    null,
  );
  const { stdout, stderr } = await site.ok("build");
  expect(stdout).toContain("4 pages from the MkDocs site of mkdocs.yml");
  expect(stderr.match(/warning:.*/g)).toEqual([expect.stringContaining("plugins (social); the theme's templates")]);
  expect(["private/p/index.html", "overrides/main.html", "app.js"].filter((name) => site.has(`dist/${name}`))).toEqual(
    [],
  );
  const named = site.read("dist/guide/_z/index.html");
  expect(named).toMatch(/<title>Named.*Tool/);
  expect(named).toContain('See App and <a href="/tool/">home</a>');
  expect(named).toContain('rel="next" href="../a/"');
  expect(named).toContain('href="https://github.com/o/r/edit/main/pages/guide/_z.md"');
  expect(named).toContain('href="../../extra.css?v=');
  expect(site.read("dist/guide/index.html").match(/<h1/g)).toHaveLength(1);
  expect(site.read("dist/guide/a/index.html")).toContain('id="größe"');
  expect(site.read("dist/old/index.html")).toContain('<a href="../guide/a/#part">');
  expect(site.read("dist/away/index.html")).toContain('<a href="https://example.org/away">');
  expect(placesOf(await site.diagnostics("check"))).toEqual(["mkdocs.yml:15 foreign-config"]);
});

test("a config that cannot be read is an error at its line", async () => {
  const [broken, circular] = [mkdocs({}, "nav: [\n"), mkdocs({}, "INHERIT: mkdocs.yml\n")];
  expect(await broken.error()).toMatchObject({ file: "mkdocs.yml", code: "syntax" });
  expect(await circular.error()).toMatchObject({ file: "mkdocs.yml", line: 2, code: "config" });
});

test("what would otherwise go out in silence is a warning", async () => {
  const site = mkdocs({
    "docs/a.md": "---\ndraft: perhaps\n---\n",
    "docs/c.md": "--8<--\na.py\n",
    "docs/b.md": "---\ntitle: [\n---\n",
  });
  expect(placesOf(await site.diagnostics())).toEqual([
    "docs/a.md:2 metadata",
    "docs/b.md:3 metadata",
    "docs/c.md:1 foreign-syntax",
  ]);
});

test("with arithmatex, escaped brackets in a line are text, and a paragraph of them or an environment is maths", async () => {
  const paragraphs = [
    String.raw`Run it \[optional\] with \(a\) and $b$.`,
    String.raw`\[c\]`,
    "\\begin{align*}\nd &= 1 \\\\\n- e &= 2\n\\end{align*}",
    String.raw`\begin{align} opens one.`,
  ];
  const site = mkdocs({ "docs/a.md": paragraphs.join("\n\n") }, "markdown_extensions: [pymdownx.arithmatex]");
  const html = (await site.build("--strict")).read("dist/a/index.html");
  const formulas = Array.from(html.matchAll(/x-tex">([^<]*)/g), ([, tex]) => tex.replaceAll("&amp;", "&"));
  expect(formulas).toEqual(["a", "b", "c", paragraphs[2]]);
  expect(html).toContain("Run it [optional] with");
  expect(html).toContain(`<p>${paragraphs[3]}</p>`);
});
