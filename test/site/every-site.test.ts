// The keys and the parts of the theme that any site can have.
import { expect, test } from "vitest";
import { hashed } from "../support/hashed.ts";
import { elements, hrefs, parseXml, texts, validityErrors } from "../support/html.ts";
import { rowsOf } from "../support/sidebar.ts";
import { placesOf, Site } from "../support/site.ts";

const metaOf = (html, property) => elements(html, "meta", { property })[0]?.attribs.content;
const mainOf = (html) => elements(html, "main")[0];
const headingsOf = (html) =>
  ["h1", "h2", "h3"].flatMap((name) => texts(mainOf(html), name).map((text) => `${name} ${text}`));

function png(width, height) {
  const bytes = Buffer.from("89504e470d0a1a0a0000000d49484452000000000000000008060000", "hex");
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

/** 40 by 30 pixels as stored, with an EXIF orientation that turns it, and a long comment before its size. */
const TURNED_JPEG = Buffer.concat([
  Buffer.from("ffd8ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex"),
  Buffer.from("fffe2002", "hex"),
  Buffer.alloc(0x2000),
  Buffer.from("ffc0001108001e002803012200021101031101ffd9", "hex"),
]);

test("the config gives every page its icon, footer, author, picture, styles, scripts and menus", async () => {
  const config = {
    baseUrl: "https://example.org/in/",
    favicon: "icon.png",
    footer: "2024. *Some* rights [reserved](deep/terms.md) &copy;",
    author: "A & B",
    image: "/card.png",
    stylesheets: ["/a.css?print", "https://example.org/b.css"],
    scripts: ["a.js", "/b.mjs"],
    links: [
      { text: "More", items: [{ items: [{ text: "Terms", link: "deep/terms.md" }] }, { text: "Empty", items: [] }] },
    ],
  };
  const files = {
    "content/a.md": "---\ndate: 2020-01-01\n---\ntext",
    "content/deep/terms.md": "---\nimage: own.png\n---\ntext",
    "content/deep/own.png": "",
    "content/gone.md": "---\npublished: no\n---\ntext",
    ...Object.fromEntries(["icon.png", "card.png", "a.css", "a.js", "b.mjs"].map((name) => [`static/${name}`, "old"])),
  };
  const site = await new Site(files, config).build("--strict");
  const html = site.read("dist/deep/terms.html");
  expect(await validityErrors(html)).toEqual([]);
  expect(site.has("dist/gone.html")).toBe(false);
  expect(hrefs(html, "link", { rel: "icon" })).toEqual(["../icon.png"]);
  expect(html).toContain('2024. <em>Some</em> rights <a href="terms.html">reserved</a> ©');
  expect(texts(parseXml(site.read("dist/feed.xml")), "name")).toEqual(["A & B"]);
  expect(metaOf(html, "og:image")).toBe("https://example.org/in/deep/own.png");
  expect(metaOf(site.read("dist/index.html"), "og:image")).toBe("https://example.org/in/card.png");
  expect(hrefs(html, "link", { rel: "stylesheet" }).slice(1)).toEqual([
    hashed("../a.css?print"),
    config.stylesheets[1],
  ]);
  expect(hrefs(html, "script", { type: "module" })).toEqual([hashed("../b.mjs")]);
  const [menu] = elements(html, "nav", { id: "ssg-links" });
  expect([texts(menu, "summary"), hrefs(menu, "a", { "aria-current": "true" })]).toEqual([["More"], ["terms.html"]]);

  // A file that is not UTF-8 has a hash too.
  await site.write({ "static/a.js": Buffer.from("/* \xe9 */", "latin1") }).build();
  const [before, after] = [html, site.read("dist/deep/terms.html")].map((one) => hrefs(one, "script", { defer: true }));
  expect(after).toEqual([before[0], hashed("../a.js")]);
  expect(after[1]).not.toBe(before[1]);

  site.remove("content/deep/own.png");
  expect(placesOf(await site.diagnostics("check"))).toEqual(["content/deep/terms.md:2 broken-link"]);
});

test("chapters are numbered across parts, and a preface is not", async () => {
  const summary = "# Summary\n\n[Pre](p.md)\n\n- [A](a.md)\n  - [To come]()\n  - [B](b.md)\n\n# Part\n\n- [C](c.md)\n";
  const pages = Object.fromEntries([..."pabc"].map((name) => [`content/${name}.md`, "text"]));
  const site = await new Site({ ...pages, "content/SUMMARY.md": summary }, { numbered: true }).build();
  expect(rowsOf(site.read("dist/p.html"))).toEqual([
    "Pre p.html",
    "+ 1. A a.html",
    "  1.1. To come",
    "  1.2. B b.html",
    "Part",
    "2. C c.html",
  ]);
});

test("a local picture gets its size, unless its author gave one, and loads lazily after the first", async () => {
  const text = `![a](a.png) ![b](/b%20c.jpg) ![c](fluid.svg) ![d](broken.png) ![e](https://example.org/e.png)
<img src=a.png height=9 loading=eager> <img alt="1 > 0" src="a.png"/> <!-- <img src="a.png"> -->`;
  const files = {
    "content/in/a.md": text,
    "content/in/a.png": png(7, 5),
    "static/b c.jpg": TURNED_JPEG,
    "content/in/fluid.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"/>',
    "content/in/broken.png": "no picture",
    "layouts/page.njk": "<head></head>{{ content }}",
  };
  const html = (await new Site(files, { prettyUrls: true }).build("--strict")).read("dist/in/a/index.html");
  expect(elements(html, "img").map(({ attribs }) => [attribs.width, attribs.height, attribs.loading].join())).toEqual([
    "7,5,",
    "30,40,lazy",
    ",,lazy",
    ",,lazy",
    ",,",
    ",9,eager",
    "7,5,lazy",
  ]);
  expect(html).toContain('<!-- <img src="a.png"> -->');
  expect(texts(html, "style")[0]).toContain("height:auto");
});

test("llms.txt lists each page's Markdown, which has its listings and working links", async () => {
  const text = `[b](b.md) [root](/b.md) \`[b](b.md)\`

> {{ code("a.py") }}

\`\`\`text
{{#include ../snippets/fence.txt}}
\`\`\`

{{ diff("a.py", "b.py") }}
`;
  const files = {
    "content/a.md": `---\ntitle: A [1]\ndescription: About a\n---\n${text}`,
    "content/b.md": "# B",
    "content/c.md": "---\nllms: false\n---\n# C",
    "content/d.html": "<h1>D</h1>",
    "snippets/a.py": "x = 1\ny = 2\n",
    "snippets/b.py": "x = 1\ny = 3\n",
    "snippets/fence.txt": "```\n",
  };
  const site = await new Site(files, { llms: true, prettyUrls: true, title: "T" }).build("--strict");
  expect(site.read("dist/llms.txt")).toBe(
    "# T\n\n## Pages\n\n- [A \\[1\\]](a/index.md): About a\n- [B](b/index.md)\n- [D](d/index.html)\n",
  );
  expect(site.has("dist/c/index.md")).toBe(false);
  expect(site.read("dist/a/index.md")).toBe(`# A [1]

[b](../b/) [root](/b/) \`[b](b.md)\`

> \`\`\`python title="snippets/a.py"
> x = 1
> y = 2
> \`\`\`

\`\`\`\`text
\`\`\`
\`\`\`\`

\`\`\`diff title="snippets/b.py"
 x = 1
-y = 2
+y = 3
\`\`\`
`);
  await site.configure({ llms: true }).build();
  expect(hrefs(mainOf(site.read("dist/a.html"))).slice(0, 2)).toEqual(["b.html", "/b.html"]);
});

test("a title keeps its code and its badge, and VitePress's pages get no heading that they lack", async () => {
  const files = {
    ".vitepress/config.mjs": "export default {}",
    "api.md": '# The `run()` call <Badge text="new" />\n\ntext',
    "api/opts.md": "---\ntitle: Options of run\n---\n### depth\n\n[up](/api)",
  };
  const site = await new Site(files, null).build();
  const api = site.read("dist/api.html");
  expect(api).toMatch(/<h1 id="[^"]+">The <code>run\(\)<\/code> call <span class="badge badge-tip">new<\/span><\/h1>/);
  expect(api).toContain('aria-current="page">The <code>run()</code> call</a>');
  const options = site.read("dist/api/opts.html");
  expect([headingsOf(options), texts(options, "title")[0]]).toEqual([
    ["h3 depth"],
    expect.stringContaining("Options of run"),
  ]);
  expect(site.has("dist/api/index.html")).toBe(false);
  expect(rowsOf(options)).toEqual(["- The run() call ../api.html", "  Options of run opts.html"]);
});

test("an MkDocs page gets a title only if it has no h1, and its logo keeps the colour of its header", async () => {
  const files = {
    "mkdocs.yml": `site_name: S\nrepo_url: https://example.org/r/\nedit_uri_template: "e/{path_noext}.txt"
theme: {name: material, logo: l.svg, features: [content.action.edit]}\nnav: [Start: index.md, Other: b.md]`,
    "docs/index.md": "Lead.\n\n<h1>Own</h1>",
    "docs/b.md": "## Part",
    "docs/odd_jobs.md": "Lead.\n\n## Part",
    "docs/l.svg": "",
  };
  const site = await new Site(files, null).build();
  const [home, other] = ["index.html", "b/index.html"].map((name) => site.read(`dist/${name}`));
  expect([headingsOf(home), headingsOf(other)]).toEqual([["h1 Own"], ["h1 Other", "h2 Part"]]);
  expect(headingsOf(site.read("dist/odd_jobs/index.html"))).toEqual(["h1 Odd jobs", "h2 Part"]);
  expect(hrefs(other, "a", { class: "ssg-edit" })).toEqual(["https://example.org/r/e/b.txt"]);
  expect(elements(home, "img")[0].attribs.style).toMatch(/^background:.*#4051b5/);
});
