import { expect, test } from "vitest";
import { hrefs, texts } from "../support/html.ts";
import { crumbsOf, rowsOf } from "../support/sidebar.ts";
import { Site } from "../support/site.ts";

const empty = (...names) => Object.fromEntries(names.map((name) => [`content/${name}`, ""]));
const pagerOf = (html) => ["prev", "next"].map((rel) => hrefs(html, "a", { rel })[0]);

test("nav takes the place of SUMMARY.md, gives the order, and titles pages that have no title", async () => {
  const nav = [
    "z.md",
    { text: "Group <i>", items: [{ text: "First", link: "a.md" }, "https://example.org/", { text: "Own", link: "m" }] },
    { text: "Open", collapsed: false, items: [{ text: "Part", link: "/n#part" }] },
    { items: ["n.md"] },
  ];
  const files = { ...empty("a.md", "z.md", "n.md"), "content/m.md": "# Em", "content/SUMMARY.md": "- [No](gone.md)" };
  const site = await new Site(files, { nav }).build("--strict");
  const html = site.read("dist/a.html");
  expect(rowsOf(html)).toEqual([
    "z z.html",
    "- Group <i>",
    "  First a.html",
    "  https://example.org/ https://example.org/",
    "  Own m.html",
    "- Open",
    "  Part n.html#part",
    "n n.html",
  ]);
  expect([pagerOf(html), pagerOf(site.read("dist/m.html"))]).toEqual([
    ["z.html", "m.html"],
    ["a.html", "n.html"],
  ]);
  expect(["a", "m", "n"].flatMap((name) => texts(site.read(`dist/${name}.html`), "h1"))).toEqual(["First", "Em", "n"]);
  expect(crumbsOf(html)).toEqual(["Home", "Group <i>"]);
});

test("a group whose first page bears its name leads to that page, and does not repeat it", async () => {
  const nav = [{ text: "First steps", items: ["g/index.md", "g/a.md"] }];
  const site = await new Site({ "content/g/index.md": "# First Steps", "content/g/a.md": "" }, { nav }).build();
  const html = site.read("dist/g/a.html");
  expect([rowsOf(html), pagerOf(html)]).toEqual([
    ["- First steps ./", "  a a.html"],
    ["./", undefined],
  ]);
});

test("a link may be written in any of VitePress's ways, and may lead to whatever is published", async () => {
  const expected = {
    "g/a b.md": "g/a%20b/",
    "/g/a%20b": "g/a%20b/",
    "./g/a b.html": "g/a%20b/",
    "/g/a b/": "g/a%20b/",
    "/g/": "g/",
    "g/index": "g/",
    "/g": "g/",
    "/r/": "r/",
    "r/index.md": "r/",
    "/": "./",
    "/v1.2": "v1.2/",
    "/moved": "moved/",
    "/bare/": "bare/",
    "/tags/": "tags/",
    "/api": "api.html",
  };
  const files = {
    ...empty("index.md", "g/a b.md", "g/index.md", "r/README.md", "v1.2.md", "bare/x.md"),
    "content/old.md": "---\npath: /moved\ntags: t\n---",
    "static/api.html": "",
  };
  const nav = Object.keys(expected).map((link) => ({ text: "T", link }));
  const site = await new Site(files, { nav, prettyUrls: true }).build("--strict");
  expect(rowsOf(site.read("dist/index.html"))).toEqual(Object.values(expected).map((url) => `T ${url}`));
});

test("keyed by path, each part of the site has its own sidebar, and base comes before the links", async () => {
  const nav = {
    "/guide/": {
      base: "/guide/",
      items: [{ link: "a" }, { link: "/b" }, { text: "Out", link: "https://example.org" }],
    },
    "/guide/api/": [{ text: "Hooks", base: "/guide/api/use-", items: ["x", { base: "/", link: "extra" }] }],
  };
  const files = empty("index.md", "extra.md", "guide/a.md", "guide/b.md", "guide/api/use-x.md");
  const site = await new Site(files, { nav }).build("--strict");
  expect(rowsOf(site.read("dist/guide/b.html"))).toEqual(["a a.html", "b b.html", "Out https://example.org"]);
  expect(pagerOf(site.read("dist/guide/b.html"))).toEqual(["a.html", undefined]);
  expect(rowsOf(site.read("dist/guide/api/use-x.html"))[1]).toBe("  use-x use-x.html");
  expect(rowsOf(site.read("dist/extra.html"))[0]).toBe("- Hooks");
  expect(rowsOf(site.read("dist/index.html"))).toEqual([]);
});

test("a link to no page is reported where it is written, and a draft leaves no trace", async () => {
  const nav = ["a.md", "b.md", { text: "Setup", link: "setpu" }, { text: "Secret", items: ["d"] }];
  const site = new Site({ ...empty("a.md", "b.md", "setup.md"), "content/d.md": "---\ndraft: true\n---" }, { nav });
  const line = site.read("ssg.config.json").split("\n").indexOf('      "link": "setpu"') + 1;
  expect(await site.diagnostics()).toMatchObject([
    { code: "missing-chapter", severity: "warning", file: "ssg.config.json", line, hint: 'did you mean "setup"?' },
  ]);
  expect(rowsOf(site.read("dist/a.html"))).toEqual(["a a.html", "b b.html"]);
});

test("nav speaks for the first language, and for another under that language's key", async () => {
  const files = empty(...["en", "de", "fr"].flatMap((language) => [`${language}/a.md`, `${language}/b.md`]));
  const nav = { "/": ["b", "a"], "/de/": [{ text: "Be", link: "b" }, "/de/a"] };
  const site = await new Site(files, { nav, languages: ["en", "de", "fr"] }).build("--strict");
  expect(["en", "de", "fr"].map((language) => rowsOf(site.read(`dist/${language}/a.html`)))).toEqual([
    ["b b.html", "a a.html"],
    ["Be b.html", "a a.html"],
    ["a a.html", "b b.html"],
  ]);
});
