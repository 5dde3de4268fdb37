// What another generator's site must not publish, and what only seems private.
import { expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

const filesOf = (names, text = "# Page\n") => Object.fromEntries(names.map((name) => [`docs/${name}`, text]));
const present = (site, names) => names.filter((name) => site.has(`dist/${name}`));

test("an ignored file is published for a real link, and not for prose that looks like one", async () => {
  const linked = ["quoted.png", "below.png", "boxed.png", "small.png", "large.png", "a b.png", "tile.png", "css.png"];
  const named = ["keys.json", "prod.env", "uncited.png", "prose.png"];
  const site = new Site(
    {
      "mkdocs.yml": "site_name: Kiln\n",
      ".gitignore": "*.png\r\n*.json\r\n*.env\r\n",
      ...filesOf([...linked, ...named], "x"),
      "docs/index.md": [
        "Set data=keys.json or url(prod.env), and see [one][Quoted], [below] and [boxed][].",
        "image: prose.png",
        "> [quoted]: quoted.png",
        "[below]:\n  below.png",
        "[uncited]: uncited.png",
        "!!! note\n\n    [boxed]: boxed.png",
        '<img alt="a > b" srcset="small.png 1x, large.png 2x" src="a b.png" style="background: url(tile.png)">',
        "<style>\np { background: url(css.png) }\n</style>\n",
      ].join("\n\n"),
    },
    null,
  );
  await site.build();
  expect(present(site, [...linked, ...named])).toEqual(linked);
});

test("drafts by a broken header or a .meta.yml, and pages with a password, stay unpublished", async () => {
  const site = new Site(
    {
      "mkdocs.yml": "site_name: Kiln\nuse_directory_urls: no\nplugins: [meta, encryptcontent]\n",
      ...filesOf(["index.md", "soon/a.md", "soon/deep/b.md", "sooner/c.md"]),
      "docs/soon/.meta.yml": "draft: true\n",
      "docs/soon/ready.md": "---\ndraft: false\n---\n# Ready\n",
      "docs/colon.md": "---\ntitle: Glaze: a guide\ndraft: true\n---\n",
      "docs/bracket.md": "---\r\ntags: [a\r\npublished: false\r\n---\r\n",
      "docs/staff.md": "---\npassword: celadon\n---\n# Staff\n",
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["docs/staff.md:1 foreign-syntax", "mkdocs.yml:3 foreign-config"]);
  const pages = ["soon/a", "soon/deep/b", "sooner/c", "soon/ready", "colon", "bracket", "staff"];
  const outputs = pages.map((name) => `${name}.html`);
  expect(present(site, outputs)).toEqual(["sooner/c.html", "soon/ready.html"]);
});

test("VitePress's own output and its dynamic routes are no pages", async () => {
  const site = new Site(
    {
      "docs/.vitepress/config.js": 'export default { outDir: "./out" };\n',
      ...filesOf(["index.md", "out/old.md", "out/old.png", "clays/[name].md"]),
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["docs/clays/[name].md:1 foreign-syntax"]);
  expect(present(site, ["index.html", "out", "clays"])).toEqual(["index.html"]);
});

test.each([
  ["a package's merge", 'import { defu } from "defu";\nexport default defu({}, { KEYS });'],
  ["a wrapper with options", 'import wrap from "wrap";\nexport default wrap({ size: 1 })({ KEYS });'],
  ["a slip", "export default { KEYS,, };"],
])("srcExclude counts in a config that ssg cannot follow past %s", async (_, config) => {
  const keys = '\n// srcExclude: ["open.md"],\nsrcExclude: ["staff/**", \'todo.md\']\n';
  const pages = filesOf(["open.md", "staff/a.md", "todo.md"]);
  const site = await new Site({ "docs/.vitepress/config.js": config.replace("KEYS", keys), ...pages }, null).build();
  expect(present(site, ["open.html", "staff", "todo.html"])).toEqual(["open.html"]);
});
