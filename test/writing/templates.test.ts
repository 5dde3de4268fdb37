import fc from "fast-check";
import { expect, test } from "vitest";
import { elements, hrefs, parseXml, textOf, texts } from "../support/html.ts";
import { buildEach, plain } from "../support/pages.ts";
import { settings } from "../support/seeded.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";

const page = (metadata, text = "Text.") => `---\n${metadata}\n---\n${text}\n`;
const BLOG = { articles: ["notes/**"], baseUrl: "https://example.org/" };

test("an address that a template prints is shown and linked as it is", async () => {
  const address = "https://example.org/~kiln/_a_/find?heat=9&time=2";
  const forms = [
    "At {{ page.at }} now.",
    "At <{{ page.at }}> now.",
    "At [{{ page.at }}]({{ page.at }}) now.",
    'At <a href="{{ page.at }}">{{ page.at }}</a> now.',
    'At https://example.org/{{ "~kiln/_a_" }}/find?{{ "heat=9&time=2 now." }}',
    'At {{ "https://example.org/" }}{{ "~kiln/_a_/find?heat=9&time=2" }} now.',
    '{{ "At " ~ page.at ~ "\\nnow." }}',
    '{{ file("note.txt") }}',
  ];
  const built = await buildEach(
    forms.map((text) => page(`at: ${address}`, text)),
    { "snippets/note.txt": `At ${address}\nnow.` },
  );
  const seen = built.map(({ html }) => [textOf(html).replace(/\s+/g, " ").trim(), ...new Set(hrefs(html))]);
  expect(seen).toEqual(forms.map(() => [`At ${address} now.`, address]));
});

test("any text that holds an address stays text", async () => {
  const pieces = ["https://example.org/a", "www.example.org", ..."&~*_[]<>\"'|`\\ \nb", "&amp;", "?x=1"];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((some) => `a ${some.join("")} z`);
  const values = fc.sample(text, settings(300));
  const [{ html }] = await buildEach(["{% for one in data.all %}\n{{ one }}\n{% endfor %}"], {
    "data/all.json": JSON.stringify(values),
  });
  const oneLine = (one) => one.replace(/\s+/g, " ");
  expect(texts(html, "p").map(oneLine)).toEqual(values.map(oneLine));
});

test("what a tag gives stays in its list item, quote or callout, without an included page's metadata", async () => {
  const files = { "content/_part.md": page("title: Part", "One.\n\nTwo.") };
  const both = "<p>One.</p><p>Two.</p>";
  const built = await buildEach(
    [
      '1. First.\n\n   {% include "./_part.md" %}\n\n2. Last.',
      '- {{ raw("One.\\n\\nTwo.") }}',
      '> {{raw "One.\\n\\nTwo."}}',
      '> - {% include "./_part.md" %}',
      '!!! note\n\n    {{ raw("One.\\n\\nTwo.") }}',
    ],
    files,
  );
  expect(built.map(({ html }) => plain(html))).toEqual([
    `<ol><li><p>First.</p>${both}</li><li><p>Last.</p></li></ol>`,
    `<ul><li>${both}</li></ul>`,
    `<blockquote>${both}</blockquote>`,
    `<blockquote><ul><li>${both}</li></ul></blockquote>`,
    expect.stringContaining(`${both}</div>`),
  ]);
});

test("a macro's body may be indented, and a loop's that has become code is reported", async () => {
  const macro = (gap) =>
    `{% macro card(name) %}${gap}    <div>\n      {{ name }}\n    </div>\n{% endmacro %}\n{{ card("Kiln") }}`;
  const loop = "{% for pot in [1] %}\n\n    {{ pot }}\n\n{% endfor %}\n\n    {{ pot }}";
  const built = await buildEach([macro("\n"), macro("\n\n"), loop]);
  expect(built.slice(0, 2).map(({ html }) => html.trim())).toEqual(Array(2).fill("<div>\n  Kiln\n</div>"));
  expect(built.map(({ places }) => places)).toEqual([[], [], ["3:5 foreign-syntax"]]);
});

test("a tag in a title is filled in, other braces stay, and one in a label is reported", async () => {
  const files = {
    "content/a.md": page(
      'title: "{{ site.title }} {{ data.v.n }}, `{{ site.title }}` and {{range}}"\ndescription: By {{ page.by }}\nby: me',
    ),
    "content/b.md": page('title: "{{ site.title }}"\ntemplate: false'),
    "data/v.json": '{ "n": 2 }',
    "layouts/page.njk": "{{ page.title }} / {{ page.description | default('') }}",
  };
  const site = await new Site(files, { title: "P&Q" }).build("--strict");
  expect(textOf(site.read("dist/a.html"))).toBe("P&Q 2, `{{ site.title }}` and {{range}} / By me");
  expect(site.read("dist/b.html")).toBe("{{ site.title }} / ");
  site.write({
    "content/c.md": page('order: 1\ntitle: "{{ site.titel }}"'),
    "content/SUMMARY.md": "- [{{ site.title }}](a.md)",
  });
  expect(placesOf(await site.diagnostics()).sort()).toEqual([
    "content/SUMMARY.md:1 metadata",
    "content/c.md:3 undefined",
  ]);
});

test("a table among the data is read as spreadsheets save it, and a broken one is told at its line", async () => {
  const tables = {
    "plain.csv": 'name,price\n"Pot, ""big""",4.50\n',
    "excel.CSV": '\uFEFFname;price;\r\n"Pot, ""big""";4.50;\r\n;;\r\n',
    "declared.csv": 'sep=|\nname|price\n\nPot, "big"|4.50',
    "spaced.csv": 'name, price\n"Pot, ""big""" , 4.50\n\n',
    "tabs.tsv": 'name\tprice\nPot, "big"\t4.50\n',
    "both.csv": "name,price\nRaw,0\n",
    "both.json": '[{ "name": "Pot, \\"big\\"", "price": "4.50" }]',
  };
  const files = Object.fromEntries(Object.entries(tables).map(([name, text]) => [`data/${name}`, text]));
  const text =
    "{% for name, rows in data %}{% for row in rows %}\n{{ row.name }}: {{ row.price }}\n{% endfor %}{% endfor %}";
  const site = await bareSite({ ...files, "content/a.md": text }).build("--strict");
  expect(texts(site.read("dist/a.html"), "p")).toEqual(Array(6).fill('Pot, "big": 4.50'));

  const broken = { "data/long.csv": "a,b\n1,2\n1,2,3\n", "data/twice.csv": "a,a\n", "data/open.csv": 'a\n"1\n' };
  await site.write({ ...broken, "content/a.md": "Unused." }).build("--strict");
  site.write({
    "content/a.md": "{{ data.long }}",
    "content/b.md": "{{ data.twice }}",
    "content/c.md": "{{ data.open }}",
  });
  const places = ["data/long.csv:3 syntax", "data/open.csv:2 syntax", "data/twice.csv:1 syntax"];
  expect(placesOf(await site.diagnostics()).sort()).toEqual(places);
});

test("a plugin's function and filter have the page's context as this", async () => {
  const plugin = `export default () => ({ name: "kit",
    functions: { stamp() { this.warn("mind"); return this.page.url + this.read("v.txt"); } },
    filters: { signed(text) { return text + this.page.title; } } });`;
  const files = {
    "kit.mjs": plugin,
    "v.txt": "9",
    "content/a.md": page("title: Kiln", '{{ stamp() }} {{ "by " | signed }}'),
  };
  const site = bareSite(files, { plugins: ["./kit.mjs"] });
  expect(await site.diagnostics()).toMatchObject([{ line: 4, code: "plugin", message: "kit: mind" }]);
  expect(texts(site.read("dist/a.html"), "p")).toEqual(["/a.html9 by Kiln"]);
  expect((await site.ok("why", "v.txt")).stdout).toContain("content/a.md");
});

test("a summary and a title say what the text says", async () => {
  const rows = [
    ["10<sup>3</sup>, 2<sup>-8</sup>, x<sup>k+1</sup> and H<sub>2</sub>O", "10³, 2⁻⁸, x^(k+1) and H₂O"],
    ["The 1<sup>st</sup> Kiln<sup>®</sup>[^1]\n\n[^1]: A note.", "The 1st Kiln®"],
    ["Half is $\\frac{1}{2}$, and $\\sqrt{x^2+1} < 3$", "Half is 1/2, and √(x²+1) < 3"],
    ["It costs ~~**9**~~ 5 in <ruby>窯<rt>かま</rt></ruby>", "It costs 5 in 窯"],
    ['{{ code("a.py") }}\n\nFirst.\n\n{{ code("a.py") }}\n\nSecond.\n\n<!--more-->', "First. Second."],
  ];
  const notes = rows.map(([text], turn) => [
    `content/notes/2020-01-0${9 - turn}-n${turn}.md`,
    `# 10<sup>${turn}</sup>\n\n${text}`,
  ]);
  const site = await new Site(
    { ...Object.fromEntries(notes), "snippets/a.py": "x = 1\n" },
    { ...BLOG, math: true },
  ).build();
  const feed = parseXml(site.read("dist/feed.xml"));
  expect(texts(feed, "summary")).toEqual(rows.map(([, summary]) => summary));
  expect(texts(elements(feed, "entry")[3], "title")).toEqual(["10³"]);
});

test("an excerpt that would differ from its page is reported", async () => {
  const tag = "One of {{ pages | length }}.";
  const files = {
    "content/notes/2020-01-01-a.md": tag,
    "content/notes/2020-01-02-b.md": `Plain.[^1]\n\n${tag}\n\n[^1]: So.`,
  };
  expect(placesOf(await new Site(files, BLOG).diagnostics())).toEqual(["content/notes/2020-01-01-a.md:1 metadata"]);
});

test("the archive follows the days that it shows, whatever their time zones", async () => {
  const dates = [
    "2021-12-31T23:00:00-08:00",
    "2022-01-01T02:00:00+09:00",
    "2022-03-01T23:00:00-08:00",
    "2022-03-02T01:00:00Z",
  ];
  const notes = dates.map((date, turn) => [`content/notes/n${turn}.md`, page(`date: "${date}"`)]);
  const archive = (await new Site(Object.fromEntries(notes), BLOG).build()).read("dist/archive/index.html");
  expect(texts(archive, "h2")).toEqual(["2022", "2021"]);
  expect(texts(archive, "time")).toEqual(["Mar 2", "Mar 1", "Jan 1", "Dec 31"]);
});

test("a page may list its own headings, and still has each listing and warning once", async () => {
  const text = [
    "{% for one in page.toc %}[{{ one.text }}](#{{ one.id }}) {% endfor %}",
    '## Firing\n\n{{ code("a.py") }}\n\n## Cooling\n\n[[toc]]',
  ].join("\n\n");
  const [{ html, places }] = await buildEach([text], { "snippets/a.py": "fire()\n" });
  expect(hrefs(html)).toEqual(["#firing", "#cooling"]);
  expect(texts(html, "pre")).toEqual(["fire()"]);
  expect(places).toEqual(["9:1 foreign-syntax"]);
});

test("Nunjucks's own functions and tests work, and lists print with commas", async () => {
  const rows = [
    ["{{ range(3) }} {{ range(2, 9, 3) }}", "0,1,2 2,5,8"],
    ['{% set side = cycler("l", "r") %}{{ side.next() }}{{ side.next() }}{{ side.next() }}', "lrl"],
    ['{% set plus = joiner("+") %}{% for n in [1, 2] %}{{ plus() }}{{ n }}{% endfor %}', "1+2"],
    ["{{ 4 is even }} {{ page.author is defined }}", "true false"],
  ];
  const built = await buildEach(rows.map(([text]) => text));
  expect(built.map(({ html }) => textOf(html).trim())).toEqual(rows.map(([, shown]) => shown));
});

test("what has no text, no end or no meaning is an error at its line", async () => {
  const built = await buildEach(["\n{{ site }}", "\n{{ range(3000000) }}", "\n{{ 4 is evn }}", "\n{% raw %}"]);
  expect(built.map(({ diagnostics }) => diagnostics.map(({ line, message }) => `${line} ${message}`))).toEqual([
    ["2 this is an object, which has no text"],
    ["2 the range has too many values: the limit is 2,000,000"],
    ['2 unknown test "evn"'],
    ["2 this {% raw %} has no {% endraw %}"],
  ]);
});
