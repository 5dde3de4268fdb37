import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { hashed } from "../support/hashed.ts";
import { HOME_FILES } from "../support/home-page.ts";
import { elements, hrefs, texts, validityErrors } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";

const withClass = (html, name, className) => elements(html, name, { class: className });

test("an ordinary page's styles and script are under 15 KB gzipped", async () => {
  const site = await new Site({ "content/a.md": "text" }, { search: true }).build();
  const html = site.read("dist/a.html");
  const files = [...hrefs(html, "link", { rel: "stylesheet" }), ...hrefs(html, "script", { src: true })];
  expect(files).toEqual(["assets/ssg.css", "assets/ssg.js"].map(hashed));
  const [styles, script] = files.map((name) => gzipSync(site.read(`dist/${name.split("?")[0]}`)).length);
  expect(styles + script).toBeLessThan(15_000);
});

test("the header has the logo and the links, which keep to the reader's language", async () => {
  const links = [
    { text: "Guide <b>", link: "/guide/" },
    { text: "About", link: "about.md#team" },
    { text: "Code", link: "https://example.org/?a=1&b=2" },
  ];
  const site = new Site(
    { "content/guide/a.md": "", "content/about.md": "", "content/de/guide/a.md": "", "static/my logo.svg": "" },
    { links, logo: "my logo.svg", languages: ["en", "de"] },
  );
  const html = (await site.build()).read("dist/de/guide/a.html");
  const [nav] = elements(html, "nav", { id: "ssg-links" });
  expect(hrefs(nav)).toEqual(["./", "../../about.html#team", "https://example.org/?a=1&b=2"]);
  expect(texts(nav, "a", { "aria-current": true })).toEqual(["Guide <b>"]);
  expect(hrefs(html, "img")).toEqual(["../../my%20logo.svg"]);
  expect(await validityErrors(html)).toEqual([]);
});

test("check reports a link or a logo that leads nowhere", async () => {
  const site = new Site({ "content/a.md": "" }, { logo: "gone.svg", links: [{ text: "Lost", link: "/lost" }] });
  const messages = (await site.diagnostics("check")).map(({ message }) => message).join("\n");
  expect(messages).toContain("gone.svg");
  expect(messages).toContain("lost");
});

test("a page shows where to edit it, and when it was updated", async () => {
  const site = new Site(
    {
      "content/a b#.md": "---\nupdated: 2024-03-05\n---",
      "content/off.md": "---\neditLink: false\nupdated: long ago\n---",
    },
    { editUrl: "https://example.org/edit/{path}" },
  );
  const html = (await site.build()).read("dist/a b#.html");
  expect(hrefs(html, "a", { class: "ssg-edit" })).toEqual(["https://example.org/edit/content/a%20b%23.md"]);
  expect(texts(html, "time", { datetime: "2024-03-05" })).toEqual(["March 5, 2024"]);
  for (const name of ["off", "index"]) expect(site.read(`dist/${name}.html`)).not.toMatch(/ssg-edit|<time/);
});

test.each(["hide: [navigation, toc]", "sidebar: false\naside: false"])("%j hides parts of a page", async (keys) => {
  const body = "Text\n## One\n## Two\n## Three";
  const site = await new Site({ "content/a.md": `---\n${keys}\n---\n${body}`, "content/b.md": body }).build();
  const partsOf = (html) => [
    withClass(html, "body", "ssg-drawer").length,
    withClass(html, "nav", "ssg-outline").length,
  ];
  expect([partsOf(site.read("dist/a.html")), partsOf(site.read("dist/b.html"))]).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test("a home page is made from VitePress's metadata", async () => {
  const site = new Site(HOME_FILES);
  expect(await site.diagnostics("check")).toEqual([]);
  const html = (await site.build()).read("dist/index.html");
  const [main] = elements(html, "main");
  expect(texts(html, "title")).toEqual(["Quince · Articles"]);
  expect(texts(main, "h1")).toEqual(["Quince A queue & more"]);
  expect(texts(main, "h2")).toEqual(["Quick", "Typed", "Drawn", "Install"]);
  expect(hrefs(main)).toEqual(["guide/start.html", "https://example.org/", "guide/start.html#types", "#install"]);
  expect(hrefs(main, "a", { class: "ssg-button ssg-primary" })).toEqual(["guide/start.html"]);
  expect(hrefs(main, "img")).toEqual(["day.svg", "night.svg", "day.svg"]);
  expect(texts(main, "code")).toEqual(["core"]);
  expect(texts(main, "p")).toContain("A Job<T> keeps its <script>type.");
  expect(elements(main, "svg")).toHaveLength(1);
  expect(await validityErrors(html)).toEqual([]);
});

test("a home page keeps the heading that opens its text, and says what it cannot show", async () => {
  const site = new Site({
    "content/index.md":
      "---\nlayout: home\nhero:\n  name: Quince\nfeatures:\n  - details: No title\n---\n# Why\n\nText",
    "content/plain.md": "---\nlayout: home\n---\n# Plain",
  });
  expect(placesOf(await site.diagnostics())).toEqual(["content/index.md:5 metadata"]);
  expect(texts(site.read("dist/index.html"), "h2", { id: "why" })).toEqual(["Why"]);
  expect(texts(site.read("dist/plain.html"), "h1", { id: "plain" })).toEqual(["Plain"]);
});

test("a site's own assets, and a sidebar that loops over nav.sidebar, keep their effect", async () => {
  const site = new Site({
    "content/a.md": "",
    "content/d/b.md": "",
    "static/assets/ssg.css": "own styles",
    "static/assets/ssg.js": "own script",
    "layouts/partials/sidebar.njk":
      "<aside>{% for row in nav.sidebar %}{{ row.url }} {{ row.isCurrent }} {{ row.children[0].title if row.children.length }};{% endfor %}</aside>",
  });
  await site.build("--strict");
  expect([site.read("dist/assets/ssg.css"), site.read("dist/assets/ssg.js")]).toEqual(["own styles", "own script"]);
  expect(texts(site.read("dist/a.html"), "aside")).toEqual(["/a.html true ;/d/ false b;"]);
});

test("MkDocs's extra_css is linked from every page, after the theme's styles", async () => {
  const files = { "mkdocs.yml": "site_name: T\nextra_css: [css/more.css]", "docs/css/more.css": "", "docs/a.md": "" };
  const site = await new Site(files, null).build();
  const sheetsOf = (name) => hrefs(site.read(`dist/${name}`), "link", { rel: "stylesheet" });
  expect(sheetsOf("a/index.html")).toEqual(["../assets/ssg.css", "../css/more.css"].map(hashed));
  expect(sheetsOf("404.html")).toEqual(["/assets/ssg.css", "/css/more.css"].map(hashed));
});
