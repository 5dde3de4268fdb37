// What another generator's site must not publish, and what only seems private.
import { expect, test } from "vitest";
import { placesOf, run, Site, SSG } from "../support/site.ts";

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

const buildWith = async (site, env = {}) => {
  const { stdout } = await run([...SSG, "build", "--json"], { cwd: site.root, env });
  return placesOf(JSON.parse(stdout).diagnostics);
};
const vitePress = (config) =>
  new Site({ "docs/.vitepress/config.js": config, ...filesOf(["index.md", "staff.md"]) }, null);

test.each([
  ["a choice", 'export default { srcExclude: process.env.KILN === "1" ? ["staff.md"] : [] };'],
  [
    "a statement",
    'const srcExclude = [];\nif (process.env.KILN) srcExclude.push("staff.md");\nexport default { srcExclude };',
  ],
  ["a spread", 'const { KILN } = process.env;\nexport default { ...(KILN && { srcExclude: ["staff.md"] }) };'],
])("a page that srcExclude names by %s on the environment is published only where that says so", async (_, config) => {
  const site = vitePress(config);
  const outcome = async (env) => [(await buildWith(site, env)).length, site.has("dist/staff.html")];
  expect([await outcome({ KILN: "1" }), await outcome({}), await outcome({ KILN: "" })]).toEqual([
    [0, false],
    [1, false],
    [0, true],
  ]);
});

test("the environment may hold the globs, and still shows on no page", async () => {
  const site = vitePress(
    'export default { title: process.env.KILN ?? "Kiln", srcExclude: process.env.KILN?.split(",") };',
  );
  expect(await buildWith(site, { KILN: "staff.md,zzmore" })).toEqual([]);
  expect([site.has("dist/staff.html"), site.read("dist/index.html").includes("zzmore")]).toEqual([false, false]);
});

test.each([
  [
    "vitepress",
    "docs/.vitepress/config.js",
    'import { find } from "glob";\nexport default { srcExclude: find("staff*") };',
  ],
  [
    "vitepress",
    "docs/.vitepress/config.js",
    'import { defu } from "defu";\nexport default defu({}, { srcExclude: list });',
  ],
  [
    "vitepress",
    "docs/.vitepress/config.js",
    "const all = [];\nconst hide = (name) => all.push(name);\nif (isPublic()) hide('staff.md');\nexport default { srcExclude: all };",
  ],
  ["mkdocs", "mkdocs.yml", "site_name: Kiln\nplugins: [file-filter]\n"],
  ["mdbook", "book.toml", 'book.src = "docs"\n[preprocessor.private]\n'],
])(
  "%s: what holds pages back and cannot be read stops the build, until ignore is set",
  async (dialect, name, config) => {
    const site = new Site({ [name]: config, ...filesOf(["index.md", "staff.md"]) }, null);
    expect([placesOf([await site.error()]), site.has("dist")]).toEqual([[`${name}:2 config`], false]);
    await site.configure({ dialect, ignore: ["staff.md"] }).build();
    expect(Object.keys(site.snapshot()).filter((file) => file.includes("staff"))).toEqual([]);
  },
);

test("srcExclude counts in a module that a config which does not parse would import", async () => {
  const site = vitePress('import { shared } from "./shared.js";\nexport default { ...shared,, };');
  await site.write({ "docs/.vitepress/shared.js": 'export const shared = { srcExclude: ["staff.md"] };' }).build();
  expect(present(site, ["index.html", "staff.html"])).toEqual(["index.html"]);
});

test("a srcDir that cannot be read does not publish the folder around it", async () => {
  const site = vitePress('import path from "node:path";\nexport default { srcDir: path.join("a", "b") };');
  expect(placesOf([await site.error()])).toEqual(["docs/.vitepress/config.js:2 config"]);
});

test("MkDocs's !ENV and groups of plugins hold pages back", async () => {
  const config = `site_name: Kiln
exclude_docs: !ENV [KILN, ""]
plugins:
  - group:
      enabled: !ENV [KILN_DEPLOY, false]
      plugins: [{ exclude: { glob: [b.md] } }]
`;
  const site = new Site({ "mkdocs.yml": config, ...filesOf(["index.md", "a.md", "b.md"]) }, null);
  await buildWith(site, { KILN: "a.md" });
  expect(present(site, ["index.html", "a", "b"])).toEqual(["index.html"]);
  await buildWith(site, { KILN_DEPLOY: "false" });
  expect(present(site, ["a", "b"])).toEqual(["a", "b"]);
});

test("an ignored folder of HTML that the navigation leads into is published whole", async () => {
  const files = filesOf(["index.md", "api/clay/index.html", "api/scripts/names.json", "api/notes.md", "own/keys.json"]);
  const config = "site_name: Kiln\nnav: [index.md, API: api/clay/]\n";
  const site = await new Site({ "mkdocs.yml": config, ".gitignore": "docs/api\ndocs/own\n", ...files }, null).build();
  expect(present(site, ["api/scripts/names.json", "api/notes", "own"])).toEqual(["api/scripts/names.json"]);
});
