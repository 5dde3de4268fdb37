import { expect, test } from "vitest";
import { hrefs, texts } from "../support/html.ts";
import { bareSite, placesOf, Site } from "../support/site.ts";

test("a folder of articles builds with no config, under a title that is not the folder's name", async () => {
  const site = await new Site({ "content/a.md": "Hello" }, null).build();
  expect(texts(site.read("dist/index.html"), "h1")).toEqual(["Articles"]);
  expect(site.has("dist/ssg-search/index.js")).toBe(true);
});

test("every folder can be renamed", async () => {
  const site = new Site(
    {
      "text/a.md": '{{ data.x.n }} {{ "k" | T }}\n\n{{code "p.go"}}',
      "../src/p.go": "package p",
      "views/page.njk": "[{{ content }}]",
      "public/s.txt": "s",
      "facts/x.json": '{"n": 7}',
      "words/en.json": '{"k": "word"}',
    },
    {
      content: "text",
      snippets: ["none", "../src"],
      layouts: "views",
      static: "public",
      data: "facts",
      locales: "words",
      out: "www",
    },
  );
  await site.build();
  expect(site.read("www/a.html")).toMatch(/^\[<p>7 word<\/p>.*data-source="..\/src\/p.go"/s);
  expect(site.read("www/s.txt")).toBe("s");
});

test("unknown keys and wrong types are all reported, at their lines", async () => {
  const config = '{\n"titel": "x",\n"prettyUrls": "yes",\n"test": [{"files": "*.py"}]\n}';
  const diagnostics = await new Site({ "content/a.md": "", "ssg.config.json": config }, null).diagnostics();
  expect(placesOf(diagnostics)).toEqual([2, 3, 4].map((line) => `ssg.config.json:${line} config`));
  expect(diagnostics[0].hint).toContain('"title"');
  expect(diagnostics[1].message).toContain("true or false");
  expect(diagnostics[2].message).toContain("test[0].run");
});

test.each(["ssg.config.js", "ssg.config.mjs"])("%s adds filters and functions", async (name) => {
  const config = `export default { search: false, filters: { shout: (text) => text + "<!>" },
    functions: { bold: (text) => "**" + text + "**" } };`;
  const site = bareSite({ [name]: config, "content/a.md": '{{ "a" | shout }} {{ bold("b") }} {{bold "c"}}' }, null);
  expect((await site.build()).read("dist/a.html")).toBe("<p>a&lt;!&gt; <strong>b</strong> <strong>c</strong></p>\n");
});

test.each([
  ["a syntax error", "export default {\n title: 'a',\n out: ,\n};", 3],
  ["an exception", "\nthrow new Error('no');", 2],
])("%s in a JavaScript config is reported at its line", async (_, code, line) => {
  const error = await new Site({ "ssg.config.mjs": code, "content/a.md": "" }, null).error();
  expect(error).toMatchObject({ file: "ssg.config.mjs", line, code: "config" });
});

test("the config's functions do not stand in for the theme's own variables", async () => {
  const config = "const f = () => 1; export default { search: false, functions: { next: f, previous: f, list: f } }";
  const site = await new Site({ "ssg.config.mjs": config, "content/a.md": "", "content/b.md": "" }, null).build();
  expect(hrefs(site.read("dist/b.html"), "a", { rel: true })).toEqual(["a.html"]);
});

test("two configs are an error", async () => {
  const error = await new Site({ "ssg.config.mjs": "export default {}", "content/a.md": "" }).error();
  expect(error.message).toMatch(/ssg.config.json and ssg.config.mjs/);
});

test("hidden and ignored files are not published, but can be quoted", async () => {
  const hidden = ["_p.md", ".x.md", "_in/a.md", "node_modules/m/a.md", "a.md~", "#a.md#", "old/b.md", "c.tmp"];
  const site = bareSite(
    {
      ...Object.fromEntries(hidden.map((name) => [`content/${name}`, "secret"])),
      "content/a.md": '{{code "c.tmp"}}',
      "content/img/p.png": "png",
      "static/.well-known/x": "x",
      "static/_headers": "h",
    },
    { ignore: ["old", "*.tmp"] },
  );
  const files = (await site.build()).snapshot();
  expect(Object.keys(files).filter((name) => files[name].includes("secret"))).toEqual(["a.html"]);
  expect(files).toMatchObject({ "img/p.png": "png", ".well-known/x": "x", _headers: "h" });
});

test("a snippets folder that overlaps the content hides no page", async () => {
  const site = bareSite({ "content/p/a.md": '{{code "x.go"}}', "content/p/x.go": "x" }, { snippets: "content/p" });
  expect((await site.build()).listings("dist/p/a.html")).toEqual(["x"]);
});

test("data files of all three formats are reachable", async () => {
  const site = bareSite({
    "content/a.md": "{{ data.a.v }} {{ data.b.v }} {{ data.in.c.v }}",
    "data/a.json": '{"v": 1}',
    "data/b.yaml": "v: 2",
    "data/in/c.toml": "v = 3",
  });
  expect((await site.build()).read("dist/a.html")).toBe("<p>1 2 3</p>\n");
});

test("drafts are built only with --drafts", async () => {
  const site = bareSite({ "content/a.md": "---\ndraft: true\n---\nx" });
  expect((await site.build()).has("dist/a.html")).toBe(false);
  expect((await site.build("--drafts")).has("dist/a.html")).toBe(true);
  expect((await site.build()).has("dist/a.html")).toBe(false);
});

test("a VitePress sidebar can be pasted in as nav", async () => {
  const rows = [{ text: "A", link: "a", docFooterText: "First", target: "_self", rel: "help" }];
  const nav = {
    "/guide/": [{ text: "Guide", collapsed: true, base: "/guide/", items: rows }],
    "/api/": { base: "/api/", items: [{ items: rows }] },
  };
  expect(await new Site({ "content/guide/a.md": "", "content/api/a.md": "" }, { nav }).diagnostics()).toEqual([]);
});

test("a mistake deep in nav, and an editUrl without {path}, are each named at their line", async () => {
  const config = `{
    "nav": ["a.md", { "link": "a.md", "items": [
      { "link": "a.md" },
      { "lnk": "a.md" },
      { "link": 7 },
      ["a.md"]] }],
    "editUrl": "https://example.org/edit/:path"
  }`;
  const diagnostics = await new Site({ "ssg.config.json": config }, null).diagnostics();
  expect(diagnostics).toMatchObject([
    { line: 4, message: 'unknown config key "nav.items.lnk"', hint: 'did you mean "link"?' },
    { line: 5, message: '"nav[1].items[2].link" must be a string, not 7' },
    { line: 6, message: expect.stringContaining('"nav[1].items[3]" must be a page') },
    { line: 7, message: expect.stringContaining("must be a URL with {path}") },
  ]);
});
