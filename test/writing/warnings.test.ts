// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the pages hold a shell's braces on purpose
import { expect, test } from "vitest";
import { buildEach, htmlOfEach } from "../support/pages.ts";
import { bareSite } from "../support/site.ts";

const FILES = { "snippets/a.py": "a = 1\n" };
const DIRECTIVES = [
  "<<< @/snippets/a.py",
  '--8<-- "gone.py"',
  "{* snippets/a.py hl[1] *}",
  "<!--@include: b.md-->",
  "::: pkg.Class",
  "[[toc]]",
  "::: tip Never closed",
  "/// note | Never closed",
  "<script setup>\n</script>",
  '{{ macro("a",\n  [1]) }}',
  "{% if x %}",
  '{{#tab name="a" }}',
];

test("each foreign directive is named at its line, and none that is shown as code", async () => {
  const inProse = DIRECTIVES.map((directive) => `Text.\n\n${directive}\n`);
  const inCode = DIRECTIVES.map((directive) => `\`\`\`md\n${directive}\n\`\`\`\n\n\`${directive.split("\n")[0]}\`\n`);
  const pages = await buildEach([...inProse, ...inCode], FILES, { template: false });
  expect(pages.map(({ places }) => places)).toEqual([
    ...inProse.map(() => ["3:1 foreign-syntax"]),
    ...inCode.map(() => []),
  ]);
});

test("an include in a fence is named if its file exists, and many directives make one warning", async () => {
  const [fenced, many] = await buildEach(
    ['```py\n--8<-- "snippets/a.py"\n```\n', "<<< a.py\n\n::: a.B\n\n::: a.C\n"],
    FILES,
  );
  expect(fenced.diagnostics).toMatchObject([{ line: 2, hint: expect.stringContaining('"dialect": "mkdocs"') }]);
  expect(many.diagnostics).toMatchObject([{ line: 1, message: expect.stringContaining("2 more directives") }]);
});

test("a row that loses a cell is a warning at the bar that split it", async () => {
  const table = (row) => `| a | b |\n|---|---|\n${row}\n`;
  const pages = await buildEach([table("| `x|y` | gone |"), table("| `x\\|y` | kept |"), table("| a | b | |")]);
  expect(pages.map(({ places }) => places)).toEqual([["3:5 lost-cell"], [], []]);
});

test("braces in prose that are no template's keep their text", async () => {
  const rows = [
    ["A ${#s} b\n\nc `${#}`", "<p>A ${#s} b</p><p>c <code>${#}</code></p>"],
    ["10^{{-3}} {{1}} {{ 1 }}", "<p>10^{{-3}} {{1}} 1</p>"],
    ["A {#if} b\n\nc `#}`", "<p>A {#if} b</p><p>c <code>#}</code></p>", "1:3 unclosed"],
    ["A {#if} b\n\nc {# gone #}", "<p>A {#if} b</p><p>c</p>", "1:3 unclosed"],
    ["A {# gone\n\n```\n#}\n```\n\n#}b", "<p>A b</p>"],
    ["{% raw %}{% raw %}{{ a }}{% endraw %}{% endraw %}", "<p>{% raw %}{{ a }}{% endraw %}</p>"],
    ["{% raw %}{% raw %}{% endraw %}", "<p>{% raw %}</p>"],
    [
      "`{{#include}}`\n\n```\n{{ #include <vector> }}\n```",
      "<p><code>{{#include}}</code></p><pre><code>{{ #include &lt;vector&gt; }}\n</code></pre>",
    ],
  ];
  expect(await htmlOfEach(rows)).toEqual(rows);
});

test("the hint for another language's braces keeps the text", async () => {
  const { hint } = await bareSite({ "content/a.md": "Use ${{ secrets.TOKEN }}.\n" }).error();
  expect(hint).toMatch(/backticks.*template: false/);
  expect(hint).not.toContain("default(");
});
