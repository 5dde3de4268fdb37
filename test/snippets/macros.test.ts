import fc from "fast-check";
import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { settings } from "../support/seeded.ts";
import { bareSite, git, placesOf } from "../support/site.ts";

const EXTRA = `extra:
  v: 1.2.3
  whole: 2.0
  birds: [{name: wren, sings: true}, {name: Auk, sings: false}]`;
const mkdocs = (plugins, files) =>
  bareSite(
    { "mkdocs.yml": `site_name: Birds\nuse_directory_urls: false\nplugins: ${plugins}\n${EXTRA}\n`, ...files },
    null,
  );
const inFences = (templates) =>
  Object.fromEntries(templates.map((text, index) => [`docs/p${index}.md`, `~~~\n${text}\n~~~\n`]));
const shownBy = (site, index) => texts(site.read(`dist/p${index}.html`), "pre")[0].trimEnd();

test("a page is a Jinja template over the config's data", async () => {
  const rows = [
    ["{{ v }} {{ whole }} {{ config.site_name }} {{ extra.v.split('.')[:2] | join('.') }}", "1.2.3 2.0 Birds 1.2"],
    ["{{ birds[-1].sings }} {{ birds | map(attribute='name') | sort }} {{ 2 * 7 % 4 }}", "False ['Auk', 'wren'] 2"],
    ["{% for b in birds if b.sings -%}\n {{ loop.index }}{{ b.name | upper }}\n{%- else %}no{% endfor %}", "1WREN"],
    ["{% if gone %}a{% elif 9 > 7 > 5 and 'x' not in v %}b{% else %}c{% endif %}{{ gone | default('d') }}", "bd"],
    [
      "{% set a, b = 1, '}}' %}{# note #}{{ a }}{{ b }}{% raw %} {{ v }}{% if %}{% endraw %} {{ other }} {{ .Go }}",
      "1}} {{ v }}{% if %} {{ other }} {{ .Go }}",
    ],
    ["{% import 'm.txt' as m %}{% from 'm.txt' import tag %}{{ m.tag(1) }}{{ tag(2, end='!') }}", "<1><2!"],
    ["{% filter replace('pip', 'uv') %}{% include 'sample.txt' %}{% endfilter %}", "uv add a==1.2.3"],
    ["{{ git.tag }} {{ git.commit | length }} {{ git.date.year > 2000 }} {{ sites.nest.height }}", "v7.0 40 True 12"],
    ["{% include 'sample.txt' %}{% include 'gone.txt' ignore missing %}", "pip add a==1.2.3"],
  ];
  const site = mkdocs("[{macros: {include_dir: parts, include_yaml: [{sites: sites.yml}]}}]", {
    ...inFences(rows.map(([template]) => template)),
    "parts/m.txt": "{% macro tag(name, end='>') %}<{{ name }}{{ end }}{% endmacro %}",
    "parts/sample.txt": "pip add a=={{ v }}\n",
    "sites.yml": "nest: {height: 12}\n",
    "docs/meta.md": "---\ncolour: brown\n---\n## A {{ colour }} {{ page.meta.colour }} bird {#own}\n",
    "docs/own.md": "---\ninclude_yaml: {own: sites.yml}\n---\n{{ own.nest.height }}\n",
    "docs/off.md": "---\nrender_macros: false\n---\n{{ v }}\n",
  });
  for (const command of ["init -q", "add .", "commit -qm first", "tag v7.0"])
    await git(site.root, ...command.split(" "));
  expect(await site.diagnostics()).toEqual([]);
  expect(rows.map(([template], index) => [template, shownBy(site, index)])).toEqual(rows);
  expect(site.read(`dist/p${rows.length - 1}.html`)).toContain('data-source="parts/sample.txt"');
  expect(texts(site.read("dist/meta.html"), "h2", { id: "own" })).toEqual(["A brown brown bird"]);
  expect(texts(site.read("dist/own.html"), "p")).toEqual(["12"]);
  expect(texts(site.read("dist/off.html"), "p")).toEqual(["{{ v }}"]);
});

test("what needs Python stays as text with a warning at its page, and nothing leads to JavaScript", async () => {
  const templates = [
    "{{ table_of('a.csv') }}",
    "{{ v | shout }}",
    "{% if from_python %}a{% else %}b{% endif %}",
    "{% set x = fetch() %}{% if x %}a{% endif %}",
    "{% for x in birds %} never closed",
    "{{ range.constructor('return process')() }}",
    "{{ v.constructor.constructor('return 1') }}",
    "{{ birds['__proto__']['map'] }}",
    "{{ v | constructor }}{{ v.toString() }}{{ v is valueOf }}",
  ];
  const site = mkdocs("[macros]", { ...inFences(templates), "main.py": "" });
  expect(placesOf(await site.diagnostics())).toEqual(templates.map((_, index) => `docs/p${index}.md:2 foreign-syntax`));
  expect(templates.map((_, index) => shownBy(site, index))).toEqual(templates);
});

test("markdownextradata reads _data, and what an earlier plugin includes is a template too", async () => {
  const site = mkdocs("[include-markdown, markdownextradata]", {
    "_data/uk/coast.json": '{"tern": 3}',
    "docs/a.md":
      '{{ site_name }} {{ uk.coast.tern }} {% include "v.txt" %}\n\n```\n{% include "v.txt" %}\n--8<-- "docs/v.txt"\n```\n',
    "docs/v.txt": "{{ v }}",
  });
  const html = (await site.build("--strict")).read("dist/a.html");
  expect([...texts(html, "p"), ...texts(html, "pre")]).toEqual(["Birds 3 1.2.3", "1.2.3\n{{ v }}"]);
});

test("work without end, and files outside the site, are refused at their line", async () => {
  const site = mkdocs(
    "[macros]",
    inFences([
      "{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}",
      `{% set a = 'xx' %}${"{% set a = a ~ a %}".repeat(60)}`,
      `{% set a = [1] %}${"{% set a = [a, a] %}".repeat(60)}{{ a }}`,
      "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}",
      "{{ 'x' * 10 ** 12 }}",
      "{% include 'p5.md' %}",
      "{% include '../../secret.txt' %}",
    ]),
  ).write({ "../secret.txt": "hush" });
  const codes = [...Array(6).fill("limit"), "missing-file"];
  expect(placesOf(await site.diagnostics())).toEqual(codes.map((code, index) => `docs/p${index}.md:2 ${code}`));
});

test("any mix of tags builds, and keeps the text that follows it", async () => {
  const words =
    "v birds gone 1 'a' ( ) [ ] { } . , : | - ~ * = is not in if else join first raw endraw endif for endfor".split(
      " ",
    );
  const tag = fc.tuple(
    fc.constantFrom(["{{", "}}"], ["{%", "%}"], ["{%-", "}}"]),
    fc.array(fc.constantFrom(...words), { maxLength: 6 }),
  );
  const page = fc
    .array(tag, { maxLength: 5 })
    .map((tags) => tags.map(([[open, close], inside]) => [open, ...inside, close].join(" ")).join("\n"));
  const templates = fc.sample(page, settings(300)).map((text) => `${text}\nthe end`);
  const site = mkdocs("[macros]", inFences(templates));
  expect((await site.diagnostics()).filter(({ code }) => code !== "foreign-syntax")).toEqual([]);
  expect(templates.filter((_, index) => !shownBy(site, index).endsWith("the end"))).toEqual([]);
});

test("a tag that stays as text keeps the white space that its dashes would take", async () => {
  const page = "Before.\n\n{%- set x = fetch() -%}\n\n```text\ncode\n```\n\nAfter.\n";
  const site = mkdocs("[macros]", { "docs/a.md": page, "main.py": "" });
  expect(placesOf(await site.diagnostics())).toEqual(["docs/a.md:3 foreign-syntax"]);
  expect(texts(site.read("dist/a.html"), "p")).toEqual(["Before.", "{%- set x = fetch() -%}", "After."]);
  expect(texts(site.read("dist/a.html"), "pre")).toEqual(["code\n"]);
});
