import { expect, test } from "vitest";
import { buildEach, htmlOfEach } from "../support/pages.ts";

const formulasIn = (html) => Array.from(html.matchAll(/<annotation[^>]*>([^<]*)/g), ([, tex]) => tex);

test("display maths is on everywhere, and neither templates nor Markdown read it", async () => {
  const pages = await buildEach([
    "$$\n\\frac{{a}}{b}_i\n- x_j\n$$\n",
    "> $$\n> a *b*\n> c\n> $$\n",
    "```math\na^2\n```\n",
    "$$\na\n\n{{b}}\n$$\n",
    "It costs $5 or $6, and $x$ is text.\n",
    "---\nmath: false\n---\n$$a$$\n",
  ]);
  expect(pages.map(({ html }) => formulasIn(html))).toEqual([
    ["\\frac{{a}}{b}_i\n- x_j"],
    ["a *b*\nc"],
    ["a^2"],
    ["a\n\n{{b}}"],
    [],
    [],
  ]);
  expect(pages.flatMap(({ places }) => places)).toEqual([]);
});

test("with math: true, formulas in a line are read, and prices and variables are not", async () => {
  const text = "$a_{{i}}$, \\(b\\), \\[c\\] and $`d`$. $5 or $6, $HOME/$USER, $dir/$file, \\$e\\$, `$f$`.";
  const [page] = await buildEach([text], {}, { math: true });
  expect(formulasIn(page.html)).toEqual(["a_{{i}}", "b", "c", "d"]);
  expect(page.html).toContain("$5 or $6, $HOME/$USER, $dir/$file, $e$, <code>$f$</code>.");
});

test("bad TeX is a warning, and stays as text", async () => {
  const rows = [["Text.\n\n$$\\frac{*a*<b>$$\n", "<p>Text.</p><p>$$\\frac{*a*&lt;b&gt;$$</p>", "3:1 math"]];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("a diagram keeps its source, and only its page loads the script", async () => {
  const [withOne, without] = await buildEach(["```mermaid\ngraph LR\n  A-->B\n```\n", "The mermaid.\n"]);
  expect(withOne.html).toContain('<pre class="mermaid">graph LR\n  A--&gt;B</pre>');
  expect(withOne.html).toContain('<script defer src="assets/ssg-diagrams.js?v=');
  expect(without.html).not.toContain("script");
});

test("heading attributes, definition lists, emoji and CJK punctuation", async () => {
  const rows = [
    ["## A { #x .wide }\n", '<h2 id="x" class="wide">A</h2>'],
    ["## *A*{: #x }\n", '<h2 id="x"><em>A</em></h2>'],
    ["## A {#x .wide}\n", '<h2 id="x" class="wide">A</h2>'],
    ["## A {b}\n", '<h2 id="a-b">A {b}</h2>'],
    ["## :tada: Done\n", '<h2 id="tada-done">🎉 Done</h2>'],
    [
      "A\n*B*\n: One.\n: Two.\n\nC\n\n:   Three.\n\n    Four.\n",
      "<dl><dt>A</dt><dt><em>B</em></dt><dd>One.</dd><dd>Two.</dd><dt>C</dt><dd><p>Three.</p><p>Four.</p></dd></dl>",
    ],
    [
      ":+1::tada: 10:100:00 std::thread::spawn `:tada:` :nothing_known:",
      "<p>👍🎉 10:100:00 std::thread::spawn <code>:tada:</code> :nothing_known:</p>",
    ],
    ["**注意：**先保存，再**「退出」**吧", "<p><strong>注意：</strong>先保存，再<strong>「退出」</strong>吧</p>"],
    ["见 www.example.org、好", '<p>见 <a href="http://www.example.org">www.example.org</a>、好</p>'],
    ["见 https://example.org/a，然后", '<p>见 <a href="https://example.org/a">https://example.org/a</a>，然后</p>'],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});
