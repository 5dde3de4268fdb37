import { expect, test } from "vitest";
import { elements, hrefs, texts } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";

const sidebarOf = (html) => elements(html, "nav", { id: "ssg-sidebar" })[0];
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
  expect(texts(sidebarOf(html), "li").map((text) => text.replace(/\s/g, ""))).toEqual([
    "Z",
    "Part",
    "AM",
    "M",
    "Later",
  ]);
  expect(hrefs(sidebarOf(html), "a", { "aria-current": "page" })).toEqual(["a.html"]);
  expect([hrefs(html, "a", { rel: "prev" }), hrefs(html, "a", { rel: "next" })]).toEqual([["z.html"], ["m.html"]]);
});

test("without one, order and then natural names decide", async () => {
  const site = new Site({ "content/ch10.md": "", "content/ch2.md": "", "content/z.md": "---\norder: 1\n---" });
  expect(texts(sidebarOf((await site.build()).read("dist/z.html")), "a")).toEqual(["z", "ch2", "ch10"]);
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
  expect(hrefs(html, "link", { rel: "stylesheet" })).toEqual(["assets/ssg.css", "custom.css"]);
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
