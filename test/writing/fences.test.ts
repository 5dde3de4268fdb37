import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { buildEach, htmlOfEach, plain } from "../support/pages.ts";
import { bareSite } from "../support/site.ts";

const fence = (info, body = "a\nb") => `\`\`\`${info}\n${body}\n\`\`\`\n`;
const figure = (caption, pre, code, classes = "listing") =>
  `<figure class="${classes}">${caption && `<figcaption>${caption}</figcaption>`}<pre${pre}><code class="language-py">${code}</code></pre></figure>`;
const SECOND_MARKED = '<span class="line">a\n</span><mark class="line">b</mark>';
const numberedFrom = (first) =>
  `<span class="line" data-line="${first}">a\n</span><span class="line" data-line="${first + 1}">b</span>`;

test("each spelling of a fence's options gives the same listing", async () => {
  const spellings = (infos, html) => infos.map((info) => [fence(info), html]);
  const rows = [
    ...spellings(
      ['py title="a <b>.py"', "py [a <b>.py]", "py {title='a <b>.py'}"],
      figure("a &lt;b&gt;.py", "", "a\nb"),
    ),
    ...spellings(["py [pages/[id].py]"], figure("pages/[id].py", "", "a\nb")),
    ...spellings(["py{2}", "py {2}", 'py hl_lines="2"', 'py,highlight="2-2"'], figure("", "", SECOND_MARKED)),
    ...spellings(
      ["py numbers", "py showLineNumbers", "py:line-numbers"],
      figure("", ' class="numbered"', numberedFrom(1)),
    ),
    ...spellings(["py:line-numbers=5", '{ .py linenums="5" }'], figure("", ' class="numbered"', numberedFrom(5))),
    ...spellings(["{ .py .no-copy }"], figure("", "", "a\nb", "listing no-copy")),
    ...spellings(
      ["py", "py unknown=1", "py:no-line-numbers", "{.py}"],
      '<pre><code class="language-py">a\nb\n</code></pre>',
    ),
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("emphasis of a line that the block lacks is a warning, and the other lines keep theirs", async () => {
  const [page] = await buildEach([`Text.\n\n- ${fence("py {2-3,9}", "  a\n  b").replace(/```\n$/, "  ```\n")}`]);
  expect(page.places).toEqual(["3:3 fence-option"]);
  expect(page.diagnostics[0].message).toBe("cannot emphasise 2-3, 9: this block has 2 lines");
  expect(plain(page.html)).toContain(SECOND_MARKED);
});

test("options apply to an include", async () => {
  const rows = [
    [fence('py title="Two" {2}', "{{#include _a.py}}"), figure("Two", ' data-source="content/_a.py"', SECOND_MARKED)],
  ];
  expect(await htmlOfEach(rows, { "content/_a.py": "a\nb\n" })).toEqual(rows);
});

test("a mark in a trailing comment goes, and marks its line", async () => {
  const marked = (body, code) => [fence("py", body), figure("", "", code)];
  const rows = [
    marked("a # [!code --]\nb // [!code ++]", '<del class="line">a\n</del><ins class="line">b</ins>'),
    marked("a\nb <!-- [!code highlight] -->", SECOND_MARKED),
    marked("a\n# [!code highlight]\nb", SECOND_MARKED),
    marked("a /* why [!code error] */", '<mark class="line error">a /* why */</mark>'),
    marked("a # [!code focus:2]\nb", '<mark class="line focus">a\n</mark><mark class="line focus">b</mark>'),
    [fence("py", 's = "# [!code ++]"'), '<pre><code class="language-py">s = "# [!code ++]"\n</code></pre>'],
    [fence("py", "a # [!!code ++]"), '<pre><code class="language-py">a # [!code ++]\n</code></pre>'],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("an annotation links to its item, in a fence and in code()", async () => {
  const list = "\n1. One.\n    1. Inner.\n2. Two.\n";
  const code = "a # (2)!\nb # (3)!";
  const [fenced, called, alone] = await buildEach(
    [fence("py", code) + list, `{{ code("a.py") }}\n${list}`, `${fence("py", code)}\nText.\n${list}`],
    { "snippets/a.py": code },
  );
  for (const { html } of [fenced, called]) {
    expect(plain(html)).toContain('a<a class="code-note" href="#code-note-1-2" data-note="2" aria-label="Note 2"></a>');
    expect(plain(html)).toContain("b # (3)!");
    expect(html).toContain('<li id="code-note-1-2">Two.');
  }
  expect(plain(alone.html)).toContain(code);
});

test("a fence's title may hold a code span", async () => {
  const site = bareSite({
    "content/a.md": '```py title="The `Cart` class"\n# a comment\n```\n\n# Carts\n\n```a``` and title="`b`"\n',
    "layouts/page.njk": "<title>{{ page.title }}</title>{{ content }}",
  });
  const html = (await site.build("--strict")).read("dist/a.html");
  expect(["title", "figcaption", "pre", "p"].map((name) => texts(html, name))).toEqual([
    ["Carts"],
    ["The `Cart` class"],
    ["# a comment"],
    ['a and title="b"'],
  ]);
});

test("a fence whose end is in doubt gets a warning", async () => {
  const [page] = await buildEach(["- ```go\n*[API]: x\n\n  more\n"], {}, { extensions: ["abbreviations"] });
  expect(page.places).toEqual(["1:3 unclosed"]);
});
