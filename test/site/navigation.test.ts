import { expect, test } from "vitest";
import { hashed } from "../support/hashed.ts";
import { elements, hrefs, texts } from "../support/html.ts";
import { crumbsOf, rowsOf, sidebarOf } from "../support/sidebar.ts";
import { placesOf, Site } from "../support/site.ts";

const pages = (count, text = () => "") =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`content/d/p${index}.md`, text(index)]));

test("SUMMARY.md gives the sidebar its nesting and parts, and the pager its order", async () => {
  const site = new Site({
    "content/SUMMARY.md":
      "# Summary\n\n[Z](z.md)\n\n# Part\n\n- [A](a.md)\n  - [M](m.md)\n- [Later]()\n- [Gone](gone.md)",
    "content/a.md": "",
    "content/m.md": "",
    "content/z.md": "",
  });
  expect(placesOf(await site.diagnostics())).toEqual(["content/SUMMARY.md:10 missing-chapter"]);
  const html = site.read("dist/a.html");
  expect(rowsOf(html)).toEqual(["Z z.html", "Part", "- A a.html", "  M m.html", "Later"]);
  expect(crumbsOf(site.read("dist/m.html"))).toEqual(["Home", "Part", "A"]);
  expect(hrefs(sidebarOf(html), "a", { "aria-current": "page" })).toEqual(["a.html"]);
  expect([hrefs(html, "a", { rel: "prev" }), hrefs(html, "a", { rel: "next" })]).toEqual([["z.html"], ["m.html"]]);
});

test("without one, order and then natural names decide", async () => {
  const site = new Site({ "content/ch10.md": "", "content/ch2.md": "", "content/z.md": "---\norder: 1\n---" });
  expect(texts(sidebarOf((await site.build()).read("dist/z.html")), "a")).toEqual(["z", "ch2", "ch10"]);
});

test("folders fold, with the way to the page open, and get readable labels", async () => {
  const site = new Site({
    "content/01-first_steps/deep/a.md": "",
    "content/2024-01/b.md": "",
    "content/iOS/c.md": "",
    "content/own/index.md": "# own",
    "content/un-titled/index.md": "",
  });
  const html = (await site.build()).read("dist/01-first_steps/deep/a.html");
  expect(rowsOf(html)).toEqual([
    "- 01 First steps ../",
    "  - Deep ./",
    "    a a.html",
    "+ 2024-01 ../../2024-01/",
    "  b ../../2024-01/b.html",
    "+ iOS ../../iOS/",
    "  c ../../iOS/c.html",
    "own ../../own/",
    "Un titled ../../un-titled/",
  ]);
  expect(crumbsOf(html)).toEqual(["Home", "01 First steps", "Deep"]);
  expect(crumbsOf(site.read("dist/own/index.html"))).toEqual([]);
});

test("in a large book, a page has the top level and its own group, and a click opens any other", async () => {
  const sections = (chapter) => Array.from({ length: 10 }, (_, index) => `c${chapter}s${index}.md`);
  const chapters = Array.from({ length: 30 }, (_, chapter) => ({ text: `C${chapter}`, items: sections(chapter) }));
  const files = chapters.flatMap(({ items }) => items.map((name) => [`content/${name}`, ""]));
  // Its one page has its place in an earlier group, so no page would show this group unfolded.
  const again = { text: "Again", items: ["c0s0.md"] };
  const site = await new Site(Object.fromEntries(files), { nav: [...chapters, again] }).build();
  const rows = rowsOf(site.read("dist/c15s3.html"));
  expect(rows).toHaveLength(30 + 10 + 2);
  expect([rows[0], rows[15], rows[16], ...rows.slice(-3)]).toEqual([
    "C0 c0s0.html",
    "- C15",
    "  c15s0 c15s0.html",
    "C29 c29s0.html",
    "+ Again",
    "  c0s0 c0s0.html",
  ]);
  expect(rowsOf(site.read("dist/c29s0.html"))).toContain("  c29s9 c29s9.html");
});

test.each([
  ["a generated index", {}, "d/"],
  ["a page of its own, where the author wrote the index", { "content/d/index.md": "# Many" }, "contents-many/"],
])("a very long list of siblings is cut, and links to %s", async (_, files, folder) => {
  const site = await new Site({ ...pages(130), ...files }).build();
  const rows = rowsOf(site.read("dist/d/p60.html")).slice(1);
  const gap = `  Show all ${folder === "d/" ? "./" : `../${folder}`}`;
  expect([rows.length, rows[0], rows[1], rows.at(-1)]).toEqual([27, gap, "  p48 p48.html", gap]);
  expect(rowsOf(site.read("dist/d/p0.html"))[1]).toBe("  p0 p0.html");
  const listed = texts(elements(site.read(`dist/${folder}index.html`), "ul", { class: "ssg-list" })[0], "a");
  expect(listed).toHaveLength(folder === "d/" ? 50 : 130);
});

test("a page does not grow with the site, and a folder's index is paginated", async () => {
  const [small, large] = [await new Site(pages(200)).build(), await new Site(pages(900)).build()];
  expect(large.read("dist/d/p150.html")).toBe(small.read("dist/d/p150.html"));
  const listed = ["", "page/2/", "page/3/", "page/4/"].flatMap((folder) =>
    texts(elements(small.read(`dist/d/${folder}index.html`), "ul", { class: "ssg-list" })[0], "a"),
  );
  expect(listed).toEqual(Array.from({ length: 200 }, (_, index) => `p${index}`));
});

test.each([{}, { prettyUrls: true, baseUrl: "https://example.org/in/" }])(
  "no link of the theme is broken with %j",
  async (config) => {
    const files = {
      ...pages(60, () => "---\ntags: [a b, C#]\ndate: 2024-01-01\n---\n## x\n## y"),
      "content/zh/a.md": "",
    };
    expect(await new Site(files, { ...config, languages: ["en", "zh"] }).diagnostics("check")).toEqual([]);
  },
);

test("a partial, a block and the styles can each be replaced", async () => {
  const site = new Site({
    "content/a.md": "text",
    "layouts/partials/footer.njk": "<footer>own</footer>",
    "layouts/page.njk": '{% extends "page.njk" %}{% block content %}<b>before</b>{{ super() }}{% endblock %}',
    "static/custom.css": "",
  });
  const html = (await site.build()).read("dist/a.html");
  expect(html).toContain("<b>before</b><p>text</p>");
  expect(texts(html, "footer")).toEqual(["own"]);
  expect(hrefs(html, "link", { rel: "stylesheet" })).toEqual(["assets/ssg.css", "custom.css"].map(hashed));
});

test("filters sort and select pages", async () => {
  const titles = (filters) => `{% for p in pages | ${filters} %}{{ p.title }}{% endfor %}`;
  const filters = ['where("tags", "x") | newest', 'under("/d/") | sortBy("rank") | limit(2)'];
  const site = new Site({
    "content/a.njk": `---\nlayout: false\n---\n${filters.map(titles).join(" ")}`,
    "content/d/b.md": "---\ntags: x\ndate: 2024-01-01\nrank: 10\n---",
    "content/d/c.md": "---\ntags: x, y\ndate: 2025-01-01\n---",
    "content/d/e.md": "---\nrank: 9\n---",
  });
  expect((await site.build()).read("dist/a.html")).toBe("cb eb");
});
