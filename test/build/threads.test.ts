import { expect, test } from "vitest";
import { bareSite, Site } from "../support/site.ts";

// The counter makes any change in the order of calls visible.
const CONFIG = `let calls = 0;
export default { search: false, baseUrl: "https://example.org/",
  filters: { shout: (text) => text.toUpperCase() }, functions: { next: () => String(++calls) } };`;

const BODIES = [
  '{{code "a.go" `/^func/` `/^}/`}}',
  '{{ code("a.py", symbol="f") }} [next](p1.md)',
  "{{ page.title | shout }} {{ next() }}",
  "```html\n<style>a { color: red }</style>\n```\n\n```php\n<?php echo 1; ?>\n```",
  "```css\na { color: red }\n```\n\n{{ pages | length }} {{ data.n }}",
];

function siteWith(bodies, more = {}) {
  const pages = Array.from({ length: 120 }, (_, index) => [
    `content/p${index}.md`,
    `---\ntitle: Page ${index}\ndate: 2024-01-${1 + (index % 28)}\n---\n${bodies[index % bodies.length]}`,
  ]);
  const files = { "snippets/a.go": "func a() {\n}\n", "snippets/a.py": "def f():\n  pass\n", "data/n.json": "7" };
  return new Site({ "ssg.config.mjs": CONFIG, ...files, ...Object.fromEntries(pages), ...more }, null);
}

test.each([
  ["the theme", {}],
  ["a layout that calls the config", { "layouts/page.njk": "{{ next() }} {{ content }}" }],
])("one thread and many write the same bytes with %s", async (_, layout) => {
  const site = siteWith(BODIES, layout);
  await site.build("--threads", "1", "--out", "one");
  await site.build("--threads", "3", "--out", "many");
  expect(site.read("many/p2.html")).toContain("PAGE 2");
  expect(site.snapshot("many")).toEqual(site.snapshot("one"));
});

test("one thread and many report the same diagnostics in the same order", async () => {
  const site = siteWith([...BODIES, '{{code "none.go"}} {{ next() }} {{ nope }}', '{% include "bad.njk" %}'], {
    "layouts/bad.njk": "{{ undefinedName }}",
  });
  const expected = await site.diagnostics("build", "--threads", "1");
  expect(expected).toHaveLength(2 * 17 + 1);
  expect(await site.diagnostics("build", "--threads", "3")).toEqual(expected);
});

test("a thread that only writes gives the same files, counts and refusals", async () => {
  const pages = Array.from({ length: 1600 }, (_, index) => [`content/${index % 7}/${index}.md`, `text ${index}`]);
  const site = bareSite({ ...Object.fromEntries(pages), "static/s": "copied" });
  await site.build("--threads", "1", "--out", "one");
  expect((await site.build()).snapshot()).toEqual(site.snapshot("one"));
  expect((await site.write({ "content/0/0.md": "edited" }).ok("build")).stdout).toContain("(1 file written");

  const before = site.snapshot();
  site.write({ "content/long.md": `---\npath: /${"x".repeat(300)}\n---` });
  expect(await site.error()).toMatchObject({ file: "content/long.md", message: expect.stringContaining("too long") });
  expect(await site.error()).toEqual(await site.error("--threads", "1"));
  expect(site.snapshot()).toEqual(before);
});

test("a thread that colours what another has rendered gives the same files", async () => {
  const bodies = [
    '```rust\n# use a::<b>;\n# // "c"\nlet s = "</code> &amp;\n\n<span></span>";\n\n# mid();\n/* one\n# two\nthree */\n# end();\n```',
    '```go\n{{#include ../snippets/a.go}}\n```\n\n```a"&b\n1 < 2\n```\n\n```\nnone\n```\n\n```js\n```',
    '> [!NOTE]\n> ```python\n> print("é")\n> ```\n\n<code class="language-js"><!-- -->let a</code>',
  ];
  const pages = Array.from({ length: 45 }, (_, index) => [
    `content/p${index}.md`,
    `---\ntitle: Page ${index}\ndate: 2024-01-${1 + (index % 28)}\n---\n${bodies[index % bodies.length]}`,
  ]);
  const config = {
    search: true,
    baseUrl: "https://example.org/",
    articles: "**",
    llms: true,
    dialect: "mdbook",
    content: "content",
  };
  const site = new Site({ "snippets/a.go": "func a() {\n}\n", ...Object.fromEntries(pages) }, config);
  await site.build("--threads", "1", "--out", "one");
  expect(site.read("one/p0.html")).toMatch(/hidden-lines.*token keyword/s);
  expect((await site.build()).snapshot()).toEqual(site.snapshot("one"));
});
