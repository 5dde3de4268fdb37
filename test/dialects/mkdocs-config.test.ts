import { expect, test } from "vitest";
import { hrefs, textOf, texts } from "../support/html.ts";
import { rowsOf } from "../support/sidebar.ts";
import { placesOf, Site } from "../support/site.ts";

const GLAZE = "[data-md-color-scheme=default] { --rust: #7a3b10; --md-primary-fg-color: var(--rust) }";
const withoutQuery = (links) => links.filter(Boolean).map((link) => link.replace(/\?.*/, ""));
const published = (site, ...names) => names.filter((name) => site.has(`dist/${name}`));

test("mkdocs.yml is read as Python reads it, and may name content/", async () => {
  const site = await new Site(
    {
      "mkdocs.yml": `site_name: Kiln
docs_dir: content
use_directory_urls: off
site_url: https://example.org/kiln/
repo_url: https://gitlab.com/pots/kiln
copyright: Fired &copy; <b>weekly</b>
theme: { name: material, custom_dir: skin, favicon: pot.svg, logo: pot.svg, features: [content.action.edit] }
extra_css: [
"glaze.css"
]
extra_javascript: [own.js, { path: late.js, type: module }, https://cdn.example/mathjax.js]
exclude_docs: |
  !.well-known
nav:
  - index.md
  - y: f#.md
  - Shop: /shop/
`,
      "content/index.md": "Owner: glazing: second shift\n    and third\nTitle: Start\n\nText.\n",
      "content/f#.md": "https://example.org/ is where to begin.\n",
      "content/old.mkd": "# Old\n",
      "content/t/readme.md": "# Small\n",
      "content/own.js": "",
      "content/late.js": "",
      "content/glaze.css": GLAZE,
      "content/.well-known/a.txt": "",
      "content/.env": "",
      "skin/glaze.css": "the theme's",
      "skin/pot.svg": "<svg/>",
      "skin/hook.py": "",
    },
    null,
  ).build("--strict");
  const home = site.read("dist/index.html");
  expect(rowsOf(home)).toEqual(["Start ./", "y f%23.html", "Shop https://example.org/shop/"]);
  expect(textOf(home)).not.toMatch(/glazing|third/);
  expect(textOf(site.read("dist/f#.html"))).toContain("is where to begin");
  expect(texts(home, "footer").join()).toContain("Fired © weekly");
  expect(withoutQuery(hrefs(home, "link", { rel: "icon" }))).toEqual(["pot.svg"]);
  expect(hrefs(home)).toContain("https://gitlab.com/pots/kiln/edit/master/docs/index.md");
  expect(withoutQuery(hrefs(home, "script")).slice(1)).toEqual([
    "assets/ssg-material.js",
    "own.js",
    "assets/ssg-modules.mjs",
  ]);
  expect(site.read("dist/glaze.css")).toBe(GLAZE);
  expect(home + site.read("dist/assets/ssg.css")).toContain("#7a3b10");
  const wanted = ["old.html", "t/readme.html", ".well-known/a.txt", "pot.svg"];
  expect(published(site, ...wanted, "old.mkd", ".env", "hook.py")).toEqual(wanted);
});

test("zensical.toml wins over mkdocs.yml, and its dotted tables name extensions", async () => {
  const site = await new Site(
    {
      "mkdocs.yml": "site_name: Before\n",
      "zensical.toml": `[project]
site_name = "After"
nav = [{
  "Cones" = "a.md",
}]
[project.markdown_extensions.pymdownx.snippets]
base_path = "parts"
[project.markdown_extensions.pymdownx.blocks.tab]
`,
      "docs/a.md": '```\n--8<-- "six.txt"\n```\n',
      "parts/six.txt": "1222 C\n",
    },
    null,
  ).build("--strict");
  expect(texts(site.read("dist/a/index.html"), "title")).toEqual(["Cones · After"]);
  expect(site.listings("dist/a/index.html").join()).toContain("1222 C");
});

test("of two sources for one address one gives way, and a draft stays one whatever exclude_docs says", async () => {
  const site = new Site(
    {
      "properdocs.yml": "site_name: T\ndraft_docs: next.*\nexclude_docs: '!next.md'\nnav: [a.md, next.md]\n",
      "docs/index.md": "# Index\n",
      "docs/README.md": "# Readme\n",
      "docs/a.md": "# Flat\n",
      "docs/a/README.md": "# Deep\n",
      "docs/b.md": "# Page\n",
      "docs/b/index.html": "<h1>Copy</h1>",
      "docs/next.md": "# Next\n",
      "docs/next.png": "",
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(
    ["README.md", "a.md", "b/index.html"].map((name) => `docs/${name}:1 same-address`),
  );
  const titles = ["index.html", "a/index.html", "a.html", "b/index.html"].flatMap((name) =>
    texts(site.read(`dist/${name}`), "h1"),
  );
  expect(titles).toEqual(["Index", "Deep", "Flat", "Page"]);
  expect(published(site, "README/index.html", "next/index.html", "next.png")).toEqual([]);
  expect(published(await site.build("--drafts"), "next/index.html", "next.png")).toHaveLength(2);
});

test("a file that every page names is missing once, at the config's line", async () => {
  const pages = { "docs/index.md": "# Home\n", "docs/a/b.md": "# B\n" };
  const site = new Site(
    { ...pages, "mkdocs.yml": "site_name: T\ntheme:\n  logo: gone.png\nextra_css:\n  - gone.css\n" },
    null,
  );
  const places = ["mkdocs.yml:3 broken-link", "mkdocs.yml:5 broken-link"];
  for (const [command, severity] of [
    ["build", "warning"],
    ["check", "error"],
  ]) {
    const diagnostics = await site.diagnostics(command);
    expect(placesOf(diagnostics)).toEqual(places);
    expect(diagnostics.map((one) => one.severity)).toEqual([severity, severity]);
  }
  site.configure({ content: "docs", logo: "/gone.png", links: [{ text: "Gone", link: "gone.md" }] });
  expect(placesOf(await site.diagnostics("check"))).toEqual([
    "ssg.config.json:4 broken-link",
    "ssg.config.json:8 broken-link",
  ]);
});

test("a chain of INHERIT has a limit", async () => {
  const chain = Array.from({ length: 40 }, (_, index) => [`${index}.yml`, `INHERIT: ${index + 1}.yml\n`]);
  const site = new Site({ ...Object.fromEntries(chain), "mkdocs.yml": "INHERIT: 0.yml\n" }, null);
  expect(placesOf([await site.error()])).toEqual(["31.yml:1 limit"]);
});
