import { describe, expect, test } from "vitest";
import { elements, textOf, texts } from "../support/html.ts";
import { bareSite, rendered, Site } from "../support/site.ts";

test.each([
  ["YAML", "---\nTITLE: T\ncolour: red\n---\n"],
  ["TOML", '+++\ntitle = "T"\ncolour = "red"\n+++\n'],
  ["godoc's JSON", '<!--{\n"Title": "T", "colour": "red"\n}-->\n'],
])("%s metadata reaches the layout", async (_, header) => {
  const layout = { "layouts/page.njk": "{{ page.title }} {{ page.colour }} {{ page.url }} {{ content }}" };
  expect(await rendered(`${header}x`, layout)).toBe("T red /a.html <p>x</p>\n");
});

test("a title comes from a leading h1, else the summary, else any heading, else the name", async () => {
  const site = new Site({
    "layouts/page.njk": "{{ page.title }}|{{ content }}",
    "content/SUMMARY.md": "- [Label A](a.md)\n- [Label B](b.md)",
    "content/a.md": "# Lead *one*\n\ntext",
    "content/b.md": "## Second",
    "content/c.md": "text\n\n### Third",
    "content/d.md": "text",
  });
  await site.build();
  expect([..."abcd"].map((name) => site.read(`dist/${name}.html`).split("|")[0])).toEqual([
    "Lead one",
    "Label B",
    "Third",
    "d",
  ]);
  expect(site.read("dist/a.html")).not.toContain("<h1");
  expect(site.has("dist/SUMMARY.html")).toBe(false);
});

describe("what is a template", () => {
  const go = '<!--{"Template": true}-->';
  test.each([
    ["a.tmpl", '{{"x"}} {% y %} {# z #}', "x {% y %} {# z #}"],
    ["a.html", `${go}{{"x"}} {% y %}`, "x {% y %}"],
    ["a.html", '<!--{"Title": "t"}-->{{"x"}}', '{{"x"}}'],
    ["a.html", "{{ 1 + 1 }}", "{{ 1 + 1 }}"],
    ["a.html", "---\ntitle: t\n---\n{{ 1 + 1 }}", "2"],
    ["a.njk", '{{ 1 + 1 }} {{html "<"}}{# gone #}', "2 <"],
    ["a.md", "---\ntemplate: false\n---\n{{ 1 + 1 }}", "{{ 1 + 1 }}"],
  ])("%s holding %j", async (name, text, expected) => {
    const site = await bareSite({ [`content/${name}`]: text }).build();
    expect(textOf(site.read("dist/a.html")).trim()).toBe(expected);
  });

  test("the config turns templates off, and a page turns them on again", async () => {
    expect(await rendered("{{ 1 }}", {}, { template: false })).toBe("<p>{{ 1 }}</p>\n");
    expect(await rendered("---\ntemplate: true\n---\n{{ 1 }}", {}, { template: false })).toBe("<p>1</p>\n");
  });

  test("a complete document is copied as it is", async () => {
    const document = "<!DOCTYPE html>\r\n<h2>{{ x }}</h2>";
    expect((await new Site({ "content/a.html": document }).build()).read("dist/a.html")).toBe(document);
  });
});

test.each([
  ["a {{- /* c */ -}} b", "ab"],
  ['{{"\\x41\\u00e9"}} {{`\\n`}}', "Aé \\n"],
  ["{{.Title}} {{$.Deep.Key}}", "a&lt;b 1"],
  ["{{if .None}}1{{else if .Title}}2{{else}}3{{end}}", "2"],
  ['{{raw "<b>"}}{{html (raw "<i>")}}', "<b>&lt;i&gt;"],
  ['{{html (file "n.txt")}}', "1 &lt; 2"],
  ["{{donotedit}}", "<!-- DO NOT EDIT: this page is made from content/a.tmpl -->"],
])("the Go action %s", async (action, expected) => {
  const page = `<!--{"Title": "a<b", "Deep": {"Key": 1}}-->${action}`;
  const site = await bareSite({ "content/a.tmpl": page, "snippets/n.txt": "1 < 2" }).build();
  expect(site.read("dist/a.html")).toBe(expected);
});

test("layouts inherit, include and import, from layouts/ or from beside a file", async () => {
  const html = await rendered('---\nlayout: post\n---\n{% include "./_near.njk" %}', {
    "content/_near.njk": "near",
    "layouts/base.njk": "<main>{% block body %}base {% endblock %}</main>",
    "layouts/macros.njk": "{% macro tag(x) %}<i>{{ x }}</i>{% endmacro %}",
    "layouts/foot.njk": "{{ site.title }}",
    "layouts/post.njk": `{% extends "base.njk" %}{% import "macros.njk" as m %}
      {% block body %}{{ super() }}{{ content }}{{ m.tag("<") }}{% include "foot.njk" %}{% endblock %}`,
  });
  expect(html).toBe("<main>base <p>near</p>\n<i>&lt;</i>Articles</main>");
});

test("layout: false leaves the layout out", async () => {
  const site = await new Site({ "content/a.md": "---\nlayout: false\n---\nx" }).build();
  expect(site.read("dist/a.html")).toBe("<p>x</p>\n");
});

test("a printed value is text to both HTML and Markdown, unless it is marked safe", async () => {
  const html = await rendered('---\nv: "<b>*x*</b> [a](b)"\n---\n{{ page.v }}\n\n{{ "<i>y</i>" | safe }}');
  expect(texts(html, "p")).toEqual(["<b>*x*</b> [a](b)", "y"]);
});

describe("Markdown", () => {
  test("code spans and blocks are literal", async () => {
    const html = await rendered("`{{ a }}` ``{% b `%}``\n\n```\n{{ c }}\n```\n\n    {# d\n\n- x\n  ~~~\n  {{ e\n  ~~~");
    expect(texts(html, "code")).toEqual(["{{ a }}", "{% b `%}", "{{ c }}\n", "{# d\n", "{{ e\n"]);
  });

  test("a fence marked template is evaluated, and escaped once", async () => {
    const html = await rendered("---\nv: a<b&c\n---\n```sh template\necho {{ page.v }}\n```");
    expect(texts(html, "code", { class: "language-sh" })).toEqual(["echo a<b&c\n"]);
  });

  test("fences are highlighted, and an unknown language is plain text", async () => {
    const html = await rendered("```rust,ignore\nfn a() {}\n```\n\n```nonesuch\nfn <b>\n```");
    expect(texts(html, "span", { class: "token keyword" })).toEqual(["fn"]);
    expect(texts(html, "pre")[1]).toBe("fn <b>\n");
  });

  test("has GitHub's extensions", async () => {
    const html = await rendered("|h|\n|-|\n|c|\n\n- [x] t\n\n~~s~~ n[^1]\n\n> [!NOTE]  \n> careful\n\n[^1]: foot");
    expect([texts(html, "td"), texts(html, "del")]).toEqual([["c"], ["s"]]);
    expect(elements(html, "input", { checked: true })).toHaveLength(1);
    expect(texts(html, "blockquote", { class: "alert alert-note" })[0]).toMatch(/Note\s+careful/);
    expect(texts(html, "section")[0]).toContain("foot");
  });

  test("headings get GitHub's ids and make the table of contents", async () => {
    const layout = "{% for h in page.toc %}{{ h.level }} {{ h.id }} {{ h.text }};{% endfor %}";
    const html = await rendered("## What's `new`?\n## What's new\n### Own {#mine}\n\n<h2>中文 x</h2>", {
      "layouts/page.njk": layout,
    });
    expect(textOf(html)).toBe("2 whats-new What's new?;2 whats-new-1 What's new;3 mine Own;2 中文-x 中文 x;");
  });
});
