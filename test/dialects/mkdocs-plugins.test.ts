import { expect, test } from "vitest";
import { elements, hrefs, textOf } from "../support/html.ts";
import { rowsOf } from "../support/sidebar.ts";
import { placesOf, Site } from "../support/site.ts";

function mkdocs(plugins, pages, more = "") {
  const files = Object.entries(pages).map(([name, text]) => [`docs/${name}`, text]);
  return new Site(
    { "mkdocs.yml": `site_name: T\nplugins:\n  - ${plugins}\n${more}`, ...Object.fromEntries(files) },
    null,
  );
}

test("exclude holds back what its globs and patterns name, and refuses a pattern that it cannot read", async () => {
  const names = ["a.md", "x/y/b.tmp", "x/secret1.md", "old/c.md", "new/old/c.md", "keep.md", "kill.md"];
  const pages = Object.fromEntries(names.map((name) => [name, "Text.\n"]));
  const site = await mkdocs("exclude: { glob: ['*.tmp', 'x/secret[!a].md'], regex: [old/, 'k(?!eep)'] }", pages).build(
    "--strict",
  );
  const outputs = names.map((name) => name.replace(".md", "/index.html"));
  expect(outputs.filter((name) => site.has(`dist/${name}`))).toEqual([
    "a/index.html",
    "new/old/c/index.html",
    "keep/index.html",
  ]);
  expect(placesOf([await mkdocs("exclude: { regex: ['(a'] }", pages).error()])).toEqual(["mkdocs.yml:3 config"]);
});

test("literate-nav fills a folder in from its list or its pages, and a wildcard with what is left", async () => {
  const names = ["index", "z", "m", "how/one", "how/two", "how/three", "ref/index", "ref/more-tools/saw"];
  const site = mkdocs(
    "literate-nav: { nav_file: NAV.md }",
    {
      ...Object.fromEntries(names.map((name) => [`${name}.md`, `# ${name}\n`])),
      "how/NAV.md":
        "See [this](one.md).\n\n* [Second](two.md)\n* *.md\n* [First](one.md)\n* [Gone](gone.md)\n* [Up](./)\n",
    },
    "nav:\n  - z.md\n  - How: how/\n  - Reference: ref/\n  - '*.md'\n",
  );
  expect(placesOf(await site.diagnostics())).toEqual(["docs/how/NAV.md:6 missing-chapter"]);
  expect(rowsOf(site.read("dist/index.html")).map((row) => row.replace(/[+-] /, ""))).toEqual([
    "z z/",
    "How",
    "  Second how/two/",
    "  how/three how/three/",
    "  First how/one/",
    "Reference ref/",
    "  More tools",
    "    ref/more-tools/saw ref/more-tools/saw/",
    "index ./",
    "m m/",
  ]);
});

test("the blog's posts have the plugin's addresses, and its index lists them", async () => {
  const site = await mkdocs(
    "blog: { blog_dir: news, post_url_format: '{categories}/{date}/{slug}', post_url_date_format: yyyy/M }",
    {
      "index.md": "# Home\n\n[post](news/posts/a.md)\n",
      "news/index.md": "# News\n",
      "news/.authors.yml": "authors:\n  team: { name: The kiln team }\n",
      "news/posts/a.md":
        "---\ndate: { created: 2023-04-05 }\ntitle: Cone 6, again!\ncategories: [Firing Logs]\nauthors: [team]\n---\n# Shown\n\nLead.\n\n<!-- more -->\n\nRest.\n",
      "news/posts/b.md": "---\ndate: 2023-11-12\nslug: own\n---\n# Later\n",
      "news/posts/d.md": "---\ndate: 2022-01-01\n---\n# Salt &amp; <i>soda</i>\n",
      "news/posts/c.md": "---\ndate: 2023-12-01\ndraft: true\n---\n# Unready\n",
    },
  ).build("--strict");
  expect(site.has("dist/news/2022/1/salt-amp-soda/index.html")).toBe(true);
  const post = "news/firing-logs/2023/4/cone-6-again/";
  expect(textOf(site.read(`dist/${post}index.html`))).toContain("The kiln team");
  expect(hrefs(site.read("dist/index.html"))).toContain(post);
  expect(hrefs(site.read("dist/news/posts/b/index.html"))).toEqual(["../../2023/11/own/"]);
  expect(hrefs(site.read("dist/news/category/firing-logs/index.html"))).toEqual(["../../../tags/firing-logs/"]);
  const list = textOf(elements(site.read("dist/news/index.html"), "main")[0]);
  expect(list).toMatch(/Later.*Shown.*Lead\./s);
  expect(list).not.toMatch(/Rest\.|Unready/);
  expect(await site.diagnostics("check")).toEqual([]);
});
