import { expect, test } from "vitest";
import { elements, hrefs, texts, validityErrors } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const BLOG = { articles: ["notes/**"], baseUrl: "https://example.org/" };
const page = (metadata, text = "Text.") => `---\n${metadata}\n---\n${text}\n`;
const inContent = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`content/${name}`, text]));
const holding = (site, word) =>
  Object.entries(site.snapshot())
    .filter(([name, text]) => !name.startsWith(".ssg") && `${name} ${text}`.includes(word))
    .map(([name]) => name);
const SECRET = "# hushhush";

test("nothing that belongs to a held-back page is published, and all else is", async () => {
  const held = {
    "notes/2999-05-05-kiln/index.md": SECRET,
    "notes/2999-05-05-kiln/README.md": SECRET,
    "notes/2999-05-05-kiln/costs.md": page("date: 2020-01-01", SECRET),
    "notes/2999-05-05-kiln/try/it.html": `<!doctype html>${SECRET}`,
    "notes/2999-05-05-kiln/try/it.js": SECRET,
    "notes/undated/index.md": page("draft: true", SECRET),
    "notes/undated/ideas.md": SECRET,
    "notes/undated/plan.svg": SECRET,
    "notes/alone/text.md": page("draft: true", SECRET),
    "notes/alone/plan.svg": SECRET,
    "notes/2999-06-06-flat.md": SECRET,
    "notes/2999-06-06-flat/plan.svg": SECRET,
    "notes/2999-06-06-flat.md.2": SECRET,
    "notes/2999-06-06-flat.bak": SECRET,
    "notes/2020-01-01-open.md.orig": SECRET,
    "notes/2020-01-01-open_BASE_4711.md": SECRET,
    "notes/2020-01-01-open (conflicted copy 2020-02-02).md": SECRET,
    "renamed.md.BAK": SECRET,
    "launch/index.md": page("draft: true", SECRET),
    "launch/prices.csv": SECRET,
    "parts/index.md": page("headless: true", SECRET),
    "parts/one.md": SECRET,
    "never.md": page("build: { render: never }", SECRET),
    "link.md": `+++\n[_build]\nrender = "link"\n+++\n${SECRET}`,
    "unwritten.md": page("permalink: false", SECRET),
    "soon.md": page("publishDate: 2999-01-01", SECRET),
    "over.md": page("expiryDate: 2001-01-01", SECRET),
    "plans/_index.md": page("cascade: { draft: true }", SECRET),
    "plans/deep/one.md": SECRET,
    "plans/deep/one.svg": SECRET,
    "_index.md": page("draft: true\ncascade:\n  - { build: { render: never }, target: { path: /mixed/secret-* } }"),
    "mixed/Secret-one.md": SECRET,
    "notes/2020/index.md": page("draft: true", SECRET),
  };
  const shown = {
    "notes/2020-01-01-open.md": "# Open",
    "notes/shared.svg": "<svg/>",
    "notes/2020/2020-03-03-glaze/index.md": "# Glaze",
    "notes/2020/2020-03-03-glaze/pot.svg": "<svg/>",
    "notes/timely.md": page("publishDate: 2020-01-01\nexpiryDate: 2999-01-01\nbuild: { render: always }"),
    "plans/agreed.md": page("draft: false"),
    "mixed/plain.md": "# Plain",
    "guide/index.md": page("draft: true"),
    "guide/one.md": "# One",
    "guide/one.svg": "<svg/>",
    "guide/patch.orig": "text",
  };
  const site = await new Site(inContent({ ...held, ...shown }), { ...BLOG, llms: true }).build("--strict");
  expect(holding(site, "hushhush")).toEqual([]);
  const outputs =
    "notes/open.html notes/shared.svg notes/2020/glaze/index.html notes/2020/glaze/pot.svg notes/timely.html";
  const others = "plans/agreed.html mixed/plain.html guide/one.html guide/one.svg guide/patch.orig";
  expect(`${outputs} ${others}`.split(" ").filter((name) => !site.has(`dist/${name}`))).toEqual([]);

  await site.build("--drafts");
  expect(holding(site, "hushhush")).toEqual(expect.arrayContaining(["plans/deep/one.html", "launch/prices.csv"]));
  expect(texts(site.read("dist/notes/2999-05-05-kiln/costs.html"), "span", { class: "ssg-draft" })).toEqual(["Draft"]);
});

test("a draft that is misspelt holds its page back with a warning, in another generator's site too", async () => {
  const pages = {
    "a.md": page("darft: true", SECRET),
    "b.md": page("is_draft: false"),
    "c.md": page("order: 1\ndraft:true: ", SECRET),
  };
  const own = new Site(inContent(pages));
  const moved = new Site(
    { "mkdocs.yml": "site_name: Kiln", "docs/a.md": pages["a.md"], "docs/b.md": page("draft: ture", SECRET) },
    null,
  );
  expect(placesOf(await own.diagnostics())).toEqual([
    "content/a.md:2 metadata",
    "content/b.md:2 metadata",
    "content/c.md:3 metadata",
  ]);
  expect(placesOf(await moved.diagnostics())).toEqual(["docs/a.md:2 metadata", "docs/b.md:2 metadata"]);
  expect([own.has("dist/b.html"), holding(own, "hushhush"), holding(moved, "hushhush")]).toEqual([true, [], []]);
});

test("a README beside an article moves with its files, and is no second article", async () => {
  const files = {
    "notes/2020-01-01-kiln/index.md": "# Kiln\n\n[How](README.md) ![](kiln.png)",
    "notes/2020-01-01-kiln/README.md": "# Firing it",
    "notes/2020-01-01-kiln/kiln.png": "picture",
  };
  const site = await new Site(inContent(files), BLOG).build("--strict");
  expect(hrefs(site.read("dist/notes/kiln/index.html"))).toContain("README.html");
  expect(site.has("dist/notes/kiln/kiln.png")).toBe(true);
  expect(holding(site, "Firing it")).toEqual(["notes/kiln/README.html"]);
});

test("under watch, a cascade takes effect and ends", async () => {
  const site = new Site(inContent({ "a.md": "# A", "plans/one.md": "# One" }));
  await startWatch(site);
  site.write({ "content/plans/_index.md": page("cascade: { draft: true }") });
  await expect.poll(() => site.has("dist/plans/one.html")).toBe(false);
  site.write({ "content/plans/_index.md": page("cascade: { draft: false }") });
  await expect.poll(() => site.has("dist/plans/one.html")).toBe(true);
});

test("an unlisted page is in no list, and only it asks not to be indexed, in any layout", async () => {
  const files = {
    "en/index.md": "# Home",
    "de/index.md": "# Start",
    "en/guide/index.md": page("unlisted: true"),
    "en/guide/one.md": "# One",
    "de/whisper.md": page("unlisted: yes"),
    "en/whisper.md": "# Said aloud",
    "en/notes/2020-01-01-open.md": page("tags: clay\nseries: Pots"),
    "en/notes/2020-01-02-hushed/index.md": page("tags: [clay, hushed]\nseries: Pots\nunlisted: true\nlayout: own"),
    "en/notes/2020-01-02-hushed/more.md": "# More",
    "en/notes/2020-01-03-mumbled.md": page("eleventyExcludeFromCollections: true"),
    "en/notes/2020-01-04-faint.md": page("build: { list: never }"),
    "de/SUMMARY.md": "- [Start](index.md)\n- [Leise](whisper.md)",
  };
  const config = { ...BLOG, search: true, llms: true, languages: ["en", "de"] };
  const site = new Site({ ...inContent(files), "layouts/own.njk": "<head></head>{{ content }}" }, config);
  await site.build("--strict");
  const hushed = ["en/notes/2020-01-02-hushed/more.html", "en/notes/hushed/index.html"];
  expect(holding(site, "hushed")).toEqual(hushed);
  expect(holding(site, "mumbled")).toEqual(["en/notes/mumbled.html"]);
  expect(holding(site, "faint")).toEqual(["en/notes/faint.html"]);
  expect(holding(site, "de/whisper")).toEqual(["de/whisper.html"]);
  expect(holding(site, "Leise")).toEqual(["de/whisper.html"]);
  expect(holding(site, "noindex")).toEqual(["de/whisper.html", "en/guide/index.html", ...hushed]);
  expect(hrefs(site.read("dist/en/index.html"))).not.toContain("guide/");
});

test("a series goes from its first part, and previous and next stay inside it", async () => {
  const files = {
    "notes/2020-01-05-fire.md": page("title: Fire\nSeries: [pots & <pans>]"),
    "notes/2020-01-01-throw.md": page("title: '`throw()`'\nseries: Pots & <pans>"),
    "notes/2020-01-02-aside.md": page("title: Aside"),
    "notes/2020-01-09-clay.md": page("title: Clay\nseries: Pots & <pans>\norder: 0"),
    "notes/2999-01-01-sell.md": page("title: Sell\nseries: Pots & <pans>"),
    "step10.md": page("series: 2"),
    "step9.md": page("series: 2"),
  };
  const site = await new Site(inContent(files), BLOG).build("--strict");
  const seriesIn = (name) => elements(site.read(`dist/${name}.html`), "nav", { class: "series" })[0];
  const neighbours = (name) => ["prev", "next"].map((rel) => hrefs(site.read(`dist/${name}.html`), "a", { rel })[0]);
  expect(texts(seriesIn("notes/throw"), "summary")).toEqual(["Pots & <pans> Part 2 of 3"]);
  expect(texts(seriesIn("notes/throw"), "li")).toEqual(["Clay", "throw()", "Fire"]);
  expect(texts(seriesIn("notes/throw"), "a", { "aria-current": "page" })).toEqual(["throw()"]);
  expect(neighbours("notes/throw")).toEqual(["clay.html", "fire.html"]);
  expect(neighbours("notes/fire")).toEqual(["throw.html", undefined]);
  expect(texts(site.read("dist/notes/throw.html"), "small")).toEqual(["Previous", "Next"]);
  expect(await validityErrors(site.read("dist/notes/throw.html"))).toEqual([]);
  expect(seriesIn("notes/aside")).toBeUndefined();
  expect(hrefs(seriesIn("step10"))).toEqual(["step9.html", "step10.html"]);
});

test("a draft stays back as Hugo's JSON, in a format that is only copied, and with an editor's folder of pictures", async () => {
  const files = {
    "content/open.md": '{ "title": "Open day" }\n\n{{ page.title }}, {"not": "metadata"}',
    "content/open.qmd": "---\ntitle: Copied\n---",
    "content/json.md": '{\n  "title": "Plan",\n  "extra": {\n  },\n  "draft": true\n}\n\nhush',
    "content/other.mdx": "---\ndraft: true\n---\nhush",
    "content/json.assets/a.svg": "hush",
    "content/json_files/a.svg": "hush",
  };
  const site = await new Site(files).build("--strict");
  expect(Object.entries(site.snapshot()).filter(([, text]) => text.includes("hush"))).toEqual([]);
  expect(site.read("dist/open.html")).toContain('<p>Open day, {"not": "metadata"}</p>');
  expect(site.has("dist/open.qmd")).toBe(true);
});
