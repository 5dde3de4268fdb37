import { expect, test } from "vitest";
import { texts, validityErrors } from "../support/html.ts";
import { buildEach, htmlOfEach, plain } from "../support/pages.ts";
import { bareSite } from "../support/site.ts";

const callout = (kind, title, body = "<p>Text.</p>") =>
  `<div class="alert alert-${kind}">${title && `<p class="alert-title">${title}</p>`}${body}</div>`;
const folded = (kind, title, open = "") =>
  `<details class="alert alert-${kind}"${open}><summary class="alert-title">${title}</summary><p>Text.</p></details>`;
const tab = (label, body, more = "") =>
  `<div class="tab" data-tab="${label}"${more}><p class="tab-label">${label}</p>${body}</div>`;
const tabs = (...panels) => `<div class="tabs">${panels.join("")}</div>`;

test("callouts in every spelling", async () => {
  const rows = [
    ["::: tip\nText.\n:::\n", callout("tip", "Tip")],
    [":::tip[Look]\nText.\n:::", callout("tip", "Look")],
    ["!!! tip\n    Text.\nAfter.\n", `${callout("tip", "Tip")}<p>After.</p>`],
    ['!!! own inline end "A <b> *c* `d`"\n\n\tText.\n', callout("own", "A &lt;b&gt; *c* <code>d</code>")],
    ['!!! tip ""\n    Text.', callout("tip", "")],
    ["/// bug | Look\nText.\n///\n", callout("bug", "Look")],
    ["::: details\nText.\n:::\n", folded("details", "Details")],
    ['??? tip "Look"\n    Text.\n', folded("tip", "Look")],
    ["???+ question\n    Text.\n", folded("question", "Question", " open")],
    ["/// details | Look\n    type: tip\n    open: True\n\nText.\n///\n", folded("tip", "Look", " open")],
    ["!!! do not do this\n", "<p>!!! do not do this</p>"],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("boxes nest in one another, in lists and in quotes", async () => {
  const inner = callout("tip", "Tip");
  const rows = [
    [":::: note\n::: tip\nText.\n:::\n::::\n", callout("note", "Note", inner)],
    ["::: note\n::: tip\nText.\n:::\n:::\n", callout("note", "Note", inner)],
    ["::: note\n::: tip\nText.\n:::\n\nAfter.\n", `${callout("note", "Note", inner)}<p>After.</p>`],
    ["> !!! tip\n>     Text.\n", `<blockquote>${inner}</blockquote>`],
    ["1. ::: tip\n   Text.\n   :::\n2. Two.\n", `<ol><li>${inner}</li><li>Two.</li></ol>`],
    [
      '=== "A"\n\n\t- !!! tip\n\t\t\tText.\n',
      tabs(tab("A", `<ul><li>${callout("tip", "Tip", "<p>Text.</p>")}</li></ul>`)),
    ],
    ["::: tip\n```\n:::\n```\n:::\n", callout("tip", "Tip", "<pre><code>:::\n</code></pre>")],
    ["!!! tip\n\n        code\n", callout("tip", "Tip", "<pre><code>code\n</code></pre>")],
    ["!!! tip\n    ```\n    open\nAfter.\n", `${callout("tip", "Tip", "<pre><code>open\n</code></pre>")}<p>After.</p>`],
    [
      "::: tip\n[a][r]\n:::\n\n[r]: https://example.org/\n",
      callout("tip", "Tip", '<p><a href="https://example.org/">a</a></p>'),
    ],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("tabs in every spelling", async () => {
  const [a, b] = [tab("A", "<p>One.</p>"), tab("B", "<p>Two.</p>")];
  const rows = [
    ['=== "A"\n    One.\n\n=== "B"\n    Two.\n', tabs(a, b)],
    ["/// tab | A\nOne.\n///\n\n/// tab | B\nTwo.\n///\n", tabs(a, b)],
    ['=== "A"\n    One.\n===! "B"\n    Two.\n', tabs(a) + tabs(b)],
    ['=== "A"\n    One.\n===+ "B"\n    Two.\n', tabs(a, tab("B", "<p>Two.</p>", " data-selected"))],
    ['=== ""><b>"\n    One.\n', tabs(tab("&quot;&gt;&lt;b&gt;", "<p>One.</p>"))],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("a code group's tabs are named after its listings", async () => {
  const [page] = await buildEach(['::: code-group\n{{ code("a.py") }}\n```sh [npm]\nls\n```\n```js\nf()\n```\n:::\n'], {
    "snippets/a.py": "a = 1\n",
  });
  expect(Array.from(page.html.matchAll(/data-tab="(.*?)"/g), ([, label]) => label)).toEqual(["a.py", "npm", "js"]);
});

test("boxes hold loops, partials and includes", async () => {
  const files = { "layouts/two.njk": "One.\n\nTwo.\n", "content/_two.md": "One.\n\nTwo.\n" };
  const two = callout("tip", "Tip", "<p>One.</p><p>Two.</p>");
  const rows = [
    [
      '{% for x in ["A", "B*"] %}\n=== "{{ x }}"\n\n    {{ x }}\n{% endfor %}\n',
      tabs(tab("A", "<p>A</p>"), tab("B*", "<p>B*</p>")),
    ],
    ['!!! tip\n\n{% for x in ["One.", "Two."] %}\n\n    {{ x }}\n{% endfor %}\n', two],
    ['!!! tip\n\n    {% include "two.njk" %}\n', two],
    ["!!! tip\n\n    {{#include _two.md}}\n", two],
  ];
  expect(await htmlOfEach(rows, files)).toEqual(rows);
});

test("a diagnostic inside a box has its true place, after a template has run too", async () => {
  const [page] = await buildEach([
    '{% for x in [1, 2] %}{{ x }}\n{% endfor %}\n=== "A"\n\n    !!! tip\n\n        ```py {3}\n        ```\n',
  ]);
  expect(page.places).toEqual(["7:9 fence-option"]);
});

test("nesting has a limit", async () => {
  const nested = (depth) => Array.from({ length: depth }, (_, level) => `${"    ".repeat(level)}!!! tip\n`).join("");
  const [page] = await buildEach([nested(32)]);
  expect(plain(page.html).match(/alert-tip/g)).toHaveLength(32);
  expect(await bareSite({ "content/a.md": nested(33) }).error()).toMatchObject({ code: "limit", line: 33 });
});

test("a fence in a box may end with an empty line", async () => {
  const pages = await buildEach([
    "::: tip\n```text\nkept\n\n```\n:::\n",
    "!!! note\n\n    ```text\n    kept\n\n    ```\n",
    '=== "A"\n\n    ```mermaid\n    kept\n\n    ```\n',
    "::: code-group\n```text [a]\nkept\n\n```\n:::\n",
  ]);
  expect(pages.map(({ html }) => texts(html, "pre").map((code) => code.trim()))).toEqual(pages.map(() => ["kept"]));
});

test("a folded callout may lack a kind, and a first line that is no callout's gets a warning", async () => {
  const [untyped, dashed, misspelt, exclamation] = await buildEach([
    '???+ "Why"\n    Text.\n',
    '???- note "Why"\n    Text.\n',
    "!!! note: Why\n    Text.\n",
    "!!! do not do this\n",
  ]);
  expect(untyped.html).toContain('<details class="alert alert-details" open>');
  expect(dashed.html).toContain('<details class="alert alert-note">');
  expect([untyped, dashed].map(({ html }) => texts(html, "summary"))).toEqual([["Why"], ["Why"]]);
  expect([untyped, dashed, misspelt, exclamation].map(({ places }) => places)).toEqual([
    [],
    [],
    ["1:1 foreign-syntax"],
    [],
  ]);
});

test("a listing may follow a definition's text with no blank line", async () => {
  const [last, between] = await buildEach(
    ['Term\n: Text.\n  {{ code("a.py") }}\n', 'Term\n: Text.\n  {{ code("a.py") }}\n  More.\n'],
    { "snippets/a.py": "a = 1\n" },
  );
  expect([last, between].map(({ html }) => texts(html, "pre"))).toEqual([["a = 1"], ["a = 1"]]);
  expect(await validityErrors(last.html + between.html)).toEqual([]);
});
