import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { EXTENSION_NAMES } from "../../lib/project/dialects/markdown-choices.js";
import { buildEach, htmlOfEach, plain } from "../support/pages.ts";
import { bareSite, PROJECT, placesOf } from "../support/site.ts";

const SOURCE_URL = "https://github.com/mill/flour/blob/main/{path}";
const EXAMPLES = {
  abbreviations: ["An OS.\n\n*[OS]: system", '<abbr title="system">OS</abbr>'],
  "attribute-lists": ["*a*{ .b }", '<em class="b">a</em>'],
  "attributes-after-text": ["Text. { .b }", '<p class="b">Text.</p>'],
  badges: ['<Badge text="new" />', '<span class="badge badge-tip">new</span>'],
  "bars-in-code": ["`a|b`|c\n-|-\nd|e", "<th><code>a|b</code></th>"],
  "book-classes": ['<b class="hidden">a</b>', " hidden>"],
  "book-tabs": ['---\ntemplate: false\n---\n{{#tabs}}\n{{#tab name="A"}}\n{{#endtab}}\n{{#endtabs}}', 'data-tab="A"'],
  "colon-tabs": [":::tabs\n== A\n:::", 'data-tab="A"'],
  "cross-references": ["[Cart][shop.Cart]", "<p>Cart</p>"],
  figures: ['![a](https://example.org/a.png "B")', "<figcaption>B</figcaption>"],
  icons: [":material-check:", "✓"],
  "inline-languages": ["`#!py f()`", "<code>f()</code>"],
  "inserted-text": ["^^a b^^", "<ins>a b</ins>"],
  keys: ["++tab++", "<kbd>Tab</kbd>"],
  "language-lines": ["    :::text\n    a", '<code class="language-text">a\n'],
  "line-breaks": ["a\nb", "a<br>"],
  "markdown-in-html": ["<p markdown>*a*</p>", "<p><em>a</em></p>"],
  "marked-text": ["==a==", "<mark>a</mark>"],
  "plain-tildes": ["~a b~", "<p>~a b~</p>"],
  "repository-links": ["See #7.", 'href="https://github.com/mill/flour/issues/7"'],
  "short-links": ["https://github.com/mill/oats/issues/7", ">oats#7</a>"],
  "smart-punctuation": ['"a"', "“a”"],
  "smart-symbols": ["(c) 1/2/3", "© 1/2/3"],
  "spaces-in-links": ["[a](b c.zip)", 'href="b%20c.zip"'],
  subscripts: ["H~2~O", "<sub>2</sub>"],
  superscripts: ["x^2^", "<sup>2</sup>"],
  "table-of-contents": ["[TOC]\n\n## A", '<li><a href="#a">A</a>'],
  "tight-headings": ["##A", '<h2 id="a">'],
  "wide-list-items": ["- a\n\n      *b*", "<em>b</em>"],
  "word-callouts": ["TIP: a", "alert-tip"],
  wrappers: ["::: raw\na\n:::", "<div><p>a</p></div>"],
};

test("each name is in the manual, and works in a site of ssg's own, where it is off otherwise", async () => {
  expect(Object.keys(EXAMPLES)).toEqual(EXTENSION_NAMES);
  const manual = readFileSync(path.join(PROJECT, "docs/extensions.md"), "utf8");
  expect(EXTENSION_NAMES.filter((name) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
  const rows = Object.entries(EXAMPLES);
  const working = async (extensions) => {
    const pages = await buildEach(
      rows.map(([, [markdown]]) => markdown),
      {},
      { extensions, sourceUrl: SOURCE_URL },
    );
    const isRight = ({ html, places }, expected) => plain(html).includes(expected) && !places.length;
    return rows.filter(([, [, expected]], index) => isRight(pages[index], expected)).map(([name]) => name);
  };
  expect(await working(EXTENSION_NAMES)).toEqual(EXTENSION_NAMES);
  expect(await working([])).toEqual([]);
});

test("a bracket in an attribute misleads no extension, and marks that cross stay as text", async () => {
  const rows = [
    [
      '![OS > Disk](https://example.org/a.png "<p> OS"){ width=9 } OS\n\n*[OS]: a > b',
      '<p><img src="https://example.org/a.png" alt="OS &gt; Disk" title="&lt;p&gt; OS" width="9"> <abbr title="a &gt; b">OS</abbr></p>',
    ],
    ['## <i title="a>b"></i>Go', '<h2 id="go"><i title="a&gt;b"></i>Go</h2>'],
    ["<p title=it's><b>It's</b> <i x='>'></i></p>", "<p title=it's><b>It's</b> <i x='&gt;'></i></p>"],
    ["**x ==y** z== ==*a*==", "<p><strong>x ==y</strong> z== <mark><em>a</em></mark></p>"],
    ["==a ^^b== c^^ ==d <b>e== f</b>", "<p>==a ^^b== c^^ ==d <b>e== f</b></p>"],
    ["*a\nb*\n: c", "<dl><dt>*a</dt><dt>b*</dt><dd>c</dd></dl>"],
    ["<code>OS</code> `OS` OSes\n\n*[OS]: a", "<p><code>OS</code> <code>OS</code> OSes</p>"],
    ['[a](#b){target="_blank}', '<p><a href="#b">a</a></p>'],
    ["- a\n\n{.b}\n\nc\n\n{: #d }", '<ul class="b"><li>a</li></ul><p>c</p><p id="d"></p>'],
  ];
  const extensions = ["abbreviations", "attributes-after-text", "marked-text", "inserted-text"];
  expect(await htmlOfEach(rows, {}, { extensions })).toEqual(rows);
});

test("marks that would show are a warning that names their extension, and what only looks like them is none", async () => {
  const marks = [
    "![a](a.png){ width=9 }",
    "Text.\n{: .note }",
    "![a](my cat.png)",
    "![a](a.png =9x9)",
    "> [!ODD]\n> Text.",
    "*[OS]: system",
    "++ctrl+s++",
    "A ==word== here",
    ":material-check:",
    "<div markdown>\n*a*\n</div>",
    "{++new++}",
    'import Chart from "./chart";',
    "export const size = 2",
    "<Chart size={2} />",
    "<Steps>\n\nOne.\n\n</Steps>",
  ];
  const lookalikes = ["f(x){a=1}", "a == b == c", "i++ and ++j", "[see](the notes below)", "Vec<String>", "<Br/>"];
  lookalikes.push("import the file from a disk", "## A {: #b }", ...marks.map((text) => `~~~\n${text}\n~~~`));
  const pages = await buildEach([...marks, ...lookalikes], {}, { template: false });
  expect(pages.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([
    ...marks.map(() => ["foreign-syntax"]),
    ...lookalikes.map(() => []),
  ]);
  expect(pages[0].diagnostics[0].hint).toContain('add "attribute-lists" to "extensions"');
});

test("callouts with a title, a fold or a joined closer, definitions in list items, and bare links", async () => {
  const tip = (body, title = "Tip") => `<div class="alert alert-tip"><p class="alert-title">${title}</p>${body}</div>`;
  const rows = [
    [
      "> [!tip]+ Be *quick*\n> Text.",
      '<details class="alert alert-tip" open><summary class="alert-title">Be <em>quick</em></summary><p>Text.</p></details>',
    ],
    [
      ":::tip\nOne. :::\n\n## Two\n\n:::tip Three. :::",
      `${tip("<p>One.</p>")}<h2 id="two">Two</h2>${tip("<p>Three.</p>")}`,
    ],
    [":::tip\n\n- a :::\nb", `${tip("<ul><li>a</li></ul>")}<p>b</p>`],
    ["::::tip\n:::tip\na ::: ::::\n\nb", `${tip(tip("<p>a</p>"))}<p>b</p>`],
    ["- a\n: b\nc\n: d\n- e", "<ul><li><dl><dt>a</dt><dd>b\nc</dd><dd>d</dd></dl></li><li>e</li></ul>"],
    [":::tip\nEnd it with :::\n:::", tip("<p>End it with :::</p>")],
    [":::tip\na. :::\n\n".repeat(40), tip("<p>a.</p>").repeat(40)],
    [":::tip\n## A\n:::tip\nb\n:::", tip(`<h2 id="a">A</h2>${tip("<p>b</p>")}`), "1:1 unclosed"],
    ["::: tip {no-title}\na\n:::", '<div class="alert alert-tip"><p>a</p></div>'],
    ["vite@5.x git@example.org:a/b", "<p>vite@5.x git@example.org:a/b</p>"],
    ["&lt;https://example.org>", '<p>&lt;<a href="https://example.org">https://example.org</a>&gt;</p>'],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("abbreviations and tables of contents have limits", async () => {
  const files = {
    "content/a.md": `${"OS ".repeat(4000)}\n\n*[OS]: ${"m".repeat(10_000)}\n`,
    "content/b.md": "[TOC]\n\n".repeat(101),
  };
  const site = bareSite(files, { extensions: ["abbreviations", "table-of-contents"] });
  expect(placesOf(await site.diagnostics())).toEqual(["content/a.md:3 limit", "content/b.md:201 limit"]);
});
