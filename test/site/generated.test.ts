import { expect, test } from "vitest";
import { sitemapFiles } from "../../lib/site/model/xml.js";
import { hashed } from "../support/hashed.ts";
import { elements, hrefs, parseXml, texts } from "../support/html.ts";
import { Site } from "../support/site.ts";

const BASE = "https://example.org/blog/";
const TITLE = '<b> & "]]>';
const FILES = {
  "content/d/a b.md": `---\ntitle: '${TITLE}'\ndate: 2024-03-01\ntags: [C++, C#]\n---\n[old](../old.md) [root](/x)`,
  "content/old.md": "---\ndate: 2023-01-01\ntags: [C]\n---",
  "content/secret.md": "---\ntitle: Unannounced\ndraft: yes\ndate: 2025-01-01\ntags: [hush]\n---\nUnannounced",
};

test("the feed is Atom, newest first, with absolute links and titles as text", async () => {
  const feed = parseXml((await new Site(FILES, { baseUrl: BASE }).build()).read("dist/feed.xml"));
  const entries = elements(feed, "entry");
  expect(entries.flatMap((entry) => texts(entry, "title"))).toEqual([TITLE, "old"]);
  expect(hrefs(entries[0], "link")).toEqual([`${BASE}d/a%20b.html`]);
  expect(hrefs(texts(entries[0], "content")[0])).toEqual([`${BASE}old.html`, `${BASE}x`]);
});

test("a base URL brings a sitemap, robots.txt, canonical and Open Graph tags", async () => {
  const site = await new Site(FILES, { baseUrl: BASE }).build();
  const html = site.read("dist/d/a b.html");
  expect(texts(parseXml(site.read("dist/sitemap.xml")), "loc")).toContain(`${BASE}d/a%20b.html`);
  expect(site.read("dist/robots.txt")).toContain(`Sitemap: ${BASE}sitemap.xml`);
  expect(hrefs(html, "link", { rel: "canonical" })).toEqual([`${BASE}d/a%20b.html`]);
  expect(elements(html, "meta", { property: "og:title" })[0].attribs.content).toBe(TITLE);
  expect(hrefs(site.read("dist/404.html"), "link", { rel: "stylesheet" })).toEqual([hashed("/blog/assets/ssg.css")]);
  await site.configure({}).build();
  expect(["feed.xml", "sitemap.xml", "robots.txt"].filter((name) => site.has(`dist/${name}`))).toEqual([]);
});

test("a sitemap is split at 50,000 addresses", () => {
  const pages = Array.from({ length: 50_001 }, (_, index) => ({ url: `/${index}.html` }));
  expect(sitemapFiles(BASE, pages).map(([name, xml]) => [name, xml.split("<loc>").length - 1])).toEqual([
    ["sitemap.xml", 2],
    ["sitemap-1.xml", 50_000],
    ["sitemap-2.xml", 1],
  ]);
});

test("C, C++ and C# are three tags", async () => {
  const site = await new Site(FILES).build();
  const links = hrefs(site.read("dist/tags/index.html"), "a", { class: "ssg-tag" });
  expect(links.flatMap((link) => texts(site.read(`dist/tags/${link}index.html`), "h1"))).toEqual(["C", "C#", "C++"]);
});

test("a draft shows nowhere", async () => {
  const summary = { "content/SUMMARY.md": "- [Old](old.md)\n- [Unannounced](secret.md)" };
  const site = await new Site({ ...FILES, ...summary }, { baseUrl: BASE, search: true }).build();
  expect(JSON.stringify(site.snapshot())).not.toMatch(/unannounced|secret|hush/i);
  // The index would show it, if it held it.
  await site.build("--drafts");
  expect(JSON.stringify(site.snapshot("dist/ssg-search"))).toContain("unannounced");
});

test("what the author supplies is not generated", async () => {
  const own = { "index.html": "1", "404.html": "2", "robots.txt": "3", "feed.xml": "4", "tags/index.html": "5" };
  const statics = Object.fromEntries(Object.entries(own).map(([name, text]) => [`static/${name}`, text]));
  expect((await new Site({ ...FILES, ...statics }, { baseUrl: BASE }).build()).snapshot()).toMatchObject(own);
});

test("the search index is in the manifest, and goes when search is turned off", async () => {
  const site = await new Site(FILES, { search: true }).build();
  expect(JSON.parse(site.read("dist/.ssg-manifest.json")).files).toContain("ssg-search/index.js");
  expect((await site.configure({}).build()).has("dist/ssg-search")).toBe(false);
});
