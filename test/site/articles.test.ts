import { expect, test } from "vitest";
import { elements, hrefs, parseXml, texts, validityErrors } from "../support/html.ts";
import { crumbsOf, rowsOf } from "../support/sidebar.ts";
import { placesOf, run, Site, SSG } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const BLOG = { articles: ["notes/**"], baseUrl: "https://example.org/in/", author: "The desk" };
const page = (metadata, text = "Text.") => `---\n${metadata}\n---\n${text}\n`;
const listed = (html) => elements(html, "article").map((article) => texts(article, "h2")[0]);
const neighbours = (html) => ["prev", "next"].map((rel) => hrefs(html, "a", { rel })[0]);
const buildAt = (site, time, ...flags) =>
  run([...SSG, "build", ...flags], { cwd: site.root, env: { SOURCE_DATE_EPOCH: String(Date.parse(time) / 1000) } });

test("articles go by date everywhere, under their own addresses, and other pages keep their order", async () => {
  const files = {
    "content/a.md": page("date: 2022-06-01", "# First page"),
    "content/z.md": "# Last page\n\n[post](notes/2021-03-04-kiln/index.md) ![kiln](notes/2021-03-04-kiln/kiln.png)",
    "content/notes/2021-03-04-kiln/index.md": page("title: Kiln\ntags: clay", "![](kiln.png)"),
    "content/notes/2021-03-04-kiln/kiln.png": "picture",
    "content/notes/2020-01-01-glaze.md": page("title: Glaze\ndate: 2022-02-02\ntags: clay\nauthors: [One, Two]"),
    "content/notes/wheel.md": page(
      "title: On `spin()`\ndate: 2021-11-30\nSlug: spinning\norder: 1",
      "word ".repeat(610),
    ),
  };
  const site = await new Site(files, BLOG).build("--strict");
  const newestFirst = ["Glaze", "On spin()", "Kiln"];
  expect(listed(site.read("dist/index.html"))).toEqual(newestFirst);
  expect(listed(site.read("dist/notes/index.html"))).toEqual(newestFirst);
  expect(listed(site.read("dist/tags/clay/index.html"))).toEqual(["Glaze", "Kiln"]);
  expect(rowsOf(site.read("dist/a.html"))).toEqual([
    "First page a.html",
    "Last page z.html",
    "+ Notes notes/",
    "  Glaze notes/glaze.html",
    "  On spin() notes/spinning.html",
    "  Kiln notes/kiln/",
  ]);
  expect(neighbours(site.read("dist/z.html"))).toEqual(["a.html", undefined]);
  expect(hrefs(site.read("dist/z.html"), "img")).toEqual(["notes/kiln/kiln.png"]);
  expect(site.has("dist/notes/2021-03-04-kiln")).toBe(false);

  const post = site.read("dist/notes/spinning.html");
  expect(neighbours(post)).toEqual(["glaze.html", "kiln/"]);
  expect(crumbsOf(post)).toEqual([]);
  expect(post).toContain("<h1>On <code>spin()</code></h1>");
  const bylineOf = (html) => texts(html, "p", { class: "ssg-meta ssg-byline" })[0].trim().split("\n");
  expect(bylineOf(post)).toEqual(["The desk", "November 30, 2021", "3 min read"]);
  expect(bylineOf(site.read("dist/notes/glaze.html")).slice(0, 2)).toEqual(["One", "Two"]);

  const years = elements(site.read("dist/archive/index.html"), "section");
  expect(years.map((year) => [...texts(year, "h2"), ...texts(year, "li")])).toEqual([
    ["2022", "Glaze Feb 2"],
    ["2021", "On spin() Nov 30", "Kiln Mar 4"],
  ]);
  const entries = elements(parseXml(site.read("dist/feed.xml")), "entry");
  expect(entries.map((entry) => texts(entry, "title")[0])).toEqual(newestFirst);
  for (const name of ["index.html", "archive/index.html", "notes/spinning.html"])
    expect(await validityErrors(site.read(`dist/${name}`)), name).toEqual([]);
  await site.ok("check");
});

test("an excerpt is the summary, the text before the mark, the description or the first paragraph", async () => {
  const pages = [
    ["summary: A *short* one & more\ndescription: no", "No.\n\n<!--more-->", "<p>A <em>short</em> one &amp; more</p>"],
    [
      "description: no",
      "See [this][far].[^1]\n\n```\ncode\n```\n\n- `one`\n\nCut <!-- more --> here.\n\n[far]: x.md\n[^1]: Note.",
      "<p>See this.</p>\n<ul>\n<li><code>one</code></li>\n</ul>\n<p>Cut</p>",
    ],
    ["description: Vec<T> & *co*", "No.\n\n```html\n<!--more-->\n```", "<p>Vec&lt;T&gt; &amp; *co*</p>"],
    ["tags: a", "![](x.png)\n\n> [!NOTE]\n> No.\n\n## No\n\nBy {{ site.author }}.\n\nNo.", "<p>By The desk.</p>"],
    ["tags: a", "Two\nlines.\n\nNo.", "<p>Two\nlines.</p>"],
  ];
  const files = pages.map(([metadata, text], index) => [
    `content/notes/2020-01-0${9 - index}-p${index}.md`,
    page(metadata, text),
  ]);
  const home = (await new Site(Object.fromEntries(files), BLOG).build()).read("dist/index.html");
  const excerpts = Array.from(home.matchAll(/<div>([\s\S]*?)<\/div>\n<\/article>/g), ([, html]) => html);
  expect(excerpts).toEqual(pages.map(([, , excerpt]) => excerpt));
});

test("an article waits for its date, with its pictures, and the summary counts it", async () => {
  const files = {
    "content/notes/2030-05-01-today.md": "# Today",
    "content/notes/evening.md": page("date: 2030-05-01T20:00+02:00", "# Embargoed"),
    "content/notes/2030-05-02-next/index.md": "# Embargoed",
    "content/notes/2030-05-02-next/plan.txt": "Embargoed",
    "content/notes/2031-01-01-idea.md": page("published: false", "# Embargoed"),
    "content/event.md": page("date: 2040-01-01", "# No article"),
  };
  const site = new Site(files, { ...BLOG, llms: true, search: true });
  expect((await buildAt(site, "2030-05-01T17:59Z")).stdout).toMatch(/Built 2 pages.*2 articles dated in the future/);
  expect(JSON.stringify(site.snapshot())).not.toMatch(/embargoed/i);
  expect((await buildAt(site, "2030-05-02")).stdout).toMatch(/Built 4 pages(?!.*future)/);
  expect(site.has("dist/notes/next/plan.txt")).toBe(true);
  await buildAt(site, "2030-05-01T17:59Z", "--drafts");
  expect(texts(site.read("dist/index.html"), "span", { class: "ssg-draft" })).toHaveLength(3);
  expect((await buildAt(site, "never")).stderr).toContain("SOURCE_DATE_EPOCH must be a number");
});

test("a written index page lists its articles below its text, fifty at a time", async () => {
  const posts = Array.from({ length: 51 }, (_, index) => [
    `content/notes/old/${1950 + index}-01-01-n${index}.md`,
    `# N${index}`,
  ]);
  const files = {
    ...Object.fromEntries(posts),
    "content/index.md": page("articles: true", "# Hello"),
    "content/notes/index.md": "# Notes\n\nMy own words.",
    "content/notes/old/index.md": page("articles: false", "# Old"),
    "content/de/notes/2000-01-01-n50.md": "# Fünfzig",
  };
  const site = await new Site(files, { ...BLOG, languages: ["en", "de"] }).build("--strict", "--threads", "2");
  for (const folder of ["", "notes/"]) {
    const first = site.read(`dist/${folder}index.html`);
    expect([listed(first).length, listed(first)[0], neighbours(first)[1]]).toEqual([50, "N50", "page/2/"]);
    expect(listed(site.read(`dist/${folder}page/2/index.html`))).toEqual(["N0"]);
  }
  expect(site.read("dist/notes/index.html")).toMatch(/My own words[\s\S]*<article>/);
  expect(listed(site.read("dist/notes/old/index.html"))).toEqual([]);
  expect(listed(site.read("dist/de/index.html"))).toEqual(["Fünfzig"]);
  expect(texts(site.read("dist/de/archive/index.html"), "h1")).toEqual(["Archiv"]);
});

test("a missing date, a wrong one, another tool's key, a slug that is a path and a glob that matches nothing are reported", async () => {
  const files = {
    "content/notes/2021-02-30-day.md": "text",
    "content/notes/moved.md": page("date: 2021-01-01\npermalink: /old/"),
    "content/notes/slug.md": page("date: 2021-01-01\nslug: a/b"),
    "content/notes/up.md": page("date: 2021-01-01\nslug: .."),
    "content/notes/undated/index.md": "text",
  };
  const site = new Site(files, BLOG);
  expect(placesOf(await site.diagnostics())).toEqual([
    "content/notes/2021-02-30-day.md:1 metadata",
    "content/notes/moved.md:3 metadata",
    "content/notes/slug.md:3 metadata",
    "content/notes/undated/index.md:1 metadata",
    "content/notes/up.md:3 address",
  ]);
  // Outside `articles`, a slug and a date in a name mean nothing.
  const [warning, ...others] = await site.configure({ articles: "posts/**" }).diagnostics();
  expect([warning.message, others]).toEqual(['"articles" in the config matches no page', []]);
  expect(["2021-02-30-day.html", "slug.html"].map((name) => site.has(`dist/notes/${name}`))).toEqual([true, true]);
});

test("under watch, the lists follow an article's first paragraph", async () => {
  const site = new Site({ "content/notes/2020-01-01-a.md": '{{ file("a.txt") }}', "snippets/a.txt": "Before" }, BLOG);
  await startWatch(site, "--no-serve");
  site.write({ "content/notes/2020-01-01-a.md": "After" });
  await expect.poll(() => site.read("dist/index.html")).toContain("<p>After</p>");
});

test("ssg init --blog writes a site that passes its own checks", async () => {
  const site = new Site({}, null);
  await site.ok("init", "--blog");
  expect((await site.ok("test")).stdout).toContain("2 passed");
  await site.ok("check", "--strict", "--locked");
  expect(listed((await site.build("--strict")).read("dist/index.html"))).toHaveLength(2);
});
