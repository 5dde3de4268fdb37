// MkDocs's i18n plugin, and the words of VitePress's locales.
import { expect, test } from "vitest";
import { elements, hrefs, texts } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const config = (structure, more = "") => `site_name: Loom
repo_url: https://github.com/mill/loom
edit_uri: edit/main/docs/
nav:
  - index.md
  - Weaving:
      - Warp: warp.md
      - weft.md
plugins:
  - i18n:
      docs_structure: ${structure}${more}
      languages:
        - { locale: pt_BR, name: Brasileiro, site_name: Tear, nav_translations: { Weaving: Tecer, Warp: Urdume } }
        - { locale: en, name: Plain English, default: true }
        - { locale: fi, name: Suomi, build: false }
`;
const PAGES = {
  "en README.md": "# Loom\n",
  "pt_BR index.md": "# Início\n",
  "en warp.md": "# Warp\n",
  "pt_BR warp.md": "# O urdume\n\n[a](weft.md) ![b](own.svg) ![c](shared.svg)\n",
  "en weft.md": "---\naliases: [/woof/]\n---\n# Weft\n\n[a](warp.md)\n",
  "fi warp.md": "# hush\n",
  "sv warp.md": "# hush\n",
  "en own.svg": "<svg>en</svg>",
  "pt_BR own.svg": "<svg>pt</svg>",
  "en shared.svg": "<svg/>",
};
const PLACES = {
  suffix: (locale, name) => (locale === "en" ? name : name.replace(".", `.${locale}.`)),
  folder: (locale, name) => `${locale}/${name}`,
};
const siteBy = (structure, more) => {
  const pages = Object.entries(PAGES).map(([key, text]) => [`docs/${PLACES[structure](...key.split(" "))}`, text]);
  return new Site({ "mkdocs.yml": config(structure, more), ...Object.fromEntries(pages) }, null);
};
const part = (site, name, tag, attributes) => elements(site.read(`dist/${name}index.html`), tag, attributes)[0];

test.each(["suffix", "folder"])("translations by %s keep the plugin's addresses", async (structure) => {
  const site = await siteBy(structure).build("--strict");
  const html = site.read("dist/pt_BR/warp/index.html");
  expect([elements(html, "html")[0].attribs.lang, texts(html, "title")]).toEqual(["pt-BR", ["O urdume · Tear"]]);
  expect(hrefs(html, "img")).toEqual(["../own.svg", "../../shared.svg"]);
  expect(["own.svg", "pt_BR/own.svg"].map((name) => site.read(`dist/${name}`))).toEqual([
    "<svg>en</svg>",
    "<svg>pt</svg>",
  ]);
  expect(texts(html, "a", { hreflang: true })).toEqual(["Plain English", "Brasileiro"]);
  expect(hrefs(html)).toContain(`https://github.com/mill/loom/edit/main/docs/${PLACES[structure]("pt_BR", "warp.md")}`);
  const sidebar = part(site, "pt_BR/warp/", "nav", { id: "ssg-sidebar" });
  expect([texts(sidebar, "summary"), texts(sidebar, "a")]).toEqual([["Tecer"], ["Início", "Urdume", "Weft"]]);

  // A page that nobody has translated stands in, and keeps its reader in the translation.
  expect(hrefs(part(site, "pt_BR/weft/", "p"))[0]).toBe("../warp/");
  expect(hrefs(site.read("dist/woof/index.html"))).toEqual(["../weft/"]);
  expect([site.has("dist/en"), JSON.stringify(site.snapshot()).includes("hush")]).toEqual([false, false]);
  expect(await site.diagnostics("check")).toEqual([]);
});

test("without fallbacks only what is translated is published, and an option that ssg lacks is named", async () => {
  const site = siteBy("suffix", "\n      fallback_to_default: false");
  site.write({ "mkdocs.yml": site.read("mkdocs.yml").replace("site_name: Tear", "extra: { a: 1 }") });
  expect((await site.diagnostics()).map(({ message }) => message)).toEqual(["ssg passes over i18n's options (extra)"]);
  expect([site.has("dist/pt_BR/warp"), site.has("dist/pt_BR/weft")]).toEqual([true, false]);
});

test("each translation has its own literate navigation", async () => {
  const site = siteBy("suffix").write({
    "docs/yarn/SUMMARY.md": "- [Wool](wool.md)\n",
    "docs/yarn/SUMMARY.pt_BR.md": "- [Lã](wool.md)\n",
    "docs/yarn/wool.md": "# Wool\n",
  });
  site.write({
    "mkdocs.yml": site.read("mkdocs.yml").replace("plugins:", "  - Yarn: yarn/\nplugins:\n  - literate-nav"),
  });
  await site.build("--strict");
  const lastRow = (home) => texts(part(site, `${home}yarn/wool/`, "nav", { id: "ssg-sidebar" }), "a").at(-1);
  expect(["", "pt_BR/"].map(lastRow)).toEqual(["Wool", "Lã"]);
});

test("each translation has the blog's posts at the blog's addresses, but for those still to come", async () => {
  const post = (date) => `---\ndate: ${date}\ncategories: [Dye]\n---\n# Madder\n`;
  const posts = { "docs/blog/posts/a.md": post("2022-04-03"), "docs/blog/posts/b.md": post("2999-01-01") };
  const site = siteBy("suffix").write({ ...posts, "docs/blog/index.md": "# News\n" });
  await site.write({ "mkdocs.yml": `${site.read("mkdocs.yml")}  - blog\n` }).build();
  expect(hrefs(site.read("dist/pt_BR/blog/index.html"))).toContain("2022/04/03/madder/");
  expect(hrefs(site.read("dist/pt_BR/blog/category/dye/index.html"))).toEqual(["../../../tags/dye/"]);
  expect(Object.keys(site.snapshot()).filter((name) => /2999|posts\/b/.test(name))).toEqual([]);
});

test("under watch, a page that stands in follows its file and gives way to a translation", async () => {
  const site = siteBy("suffix");
  await startWatch(site, "--no-serve");
  const both = () => ["", "pt_BR/"].map((home) => texts(site.read(`dist/${home}weft/index.html`), "h1")[0]);
  site.write({ "docs/weft.md": "# Filling\n" });
  await expect.poll(both).toEqual(["Filling", "Filling"]);
  site.write({ "docs/weft.pt_BR.md": "# Trama\n" });
  await expect.poll(both).toEqual(["Filling", "Trama"]);
});

test("a VitePress locale has its own label, title and footer", async () => {
  const locales = `{ root: { label: "Ours", lang: "en-NZ", title: "Loom" },
    fr: { label: "La leur", title: "Métier", themeConfig: { footer: { message: "Tissé" } } } }`;
  const files = { "index.md": "# A\n", "fr/index.md": "# B\n" };
  const site = new Site({ ".vitepress/config.js": `export default { locales: ${locales} }`, ...files }, null);
  expect(placesOf(await site.diagnostics())).toEqual([]);
  const html = site.read("dist/fr/index.html");
  expect(texts(html, "a", { hreflang: true })).toEqual(["Ours", "La leur"]);
  expect([texts(html, "a", { class: "ssg-brand" }), html.includes("Tissé")]).toEqual([["Métier"], true]);
});
