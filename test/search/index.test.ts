import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { stemmerScript } from "../../lib/site/search/scripts.js";
import { searchIn } from "../support/search.ts";
import { Site } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const ENGINE_FILES = ["ssg-search/index.js", "pagefind/pagefind.js"];
const enginesOf = (site) => ENGINE_FILES.filter((name) => site.has(`dist/${name}`)).map((name) => name.split("/")[0]);

test("one thread and many make the same index", async () => {
  const pages = Array.from({ length: 150 }, (_, index) => [
    `content/${index % 3 ? "" : "zh/"}p${index}.md`,
    `# Page ${index}\n\nword${index % 11} Été${index % 7} ete${index % 5} 错误${"处理方法"[index % 4]}\n\n## camelCase${index}`,
  ]);
  const site = new Site(Object.fromEntries(pages), { search: true, languages: ["en", "zh"] });
  await site.build("--threads", "1");
  await site.build("--threads", "3", "--out", "many");
  expect(await (await searchIn(site)).urls("camelCase149")).toEqual(["/p149.html#camelcase149"]);
  expect(site.snapshot("many")).toEqual(site.snapshot());
});

test("only what a reader sees on a listed page is indexed", async () => {
  const files = {
    "content/a.html": `<p title="a > attribute">seen</p><!-- comment --><script>script</script><style>style</style>`,
    "content/whole.html": '<!doctype html><html lang="en-US"><title>Whole</title><nav>menu</nav><p>seen</p></html>',
    "content/404.md": "seen",
    "content/off.md": "---\nsearch: false\n---\nseen",
    "content/excluded.md": "---\nsearch:\n  exclude: true\n---\nseen",
    "content/draft.md": "---\ndraft: true\n---\nseen",
  };
  const { urls } = await searchIn(await new Site(files, { search: true }).build());
  expect((await urls("seen")).sort()).toEqual(["/a.html", "/whole.html"]);
  for (const query of ["attribute", "comment", "script", "style", "menu"]) expect(await urls(query), query).toEqual([]);
});

test("a site with nothing to index answers with nothing", async () => {
  const site = await new Site({ "content/404.md": "lost" }, { search: true }).build();
  expect(await (await searchIn(site)).urls("lost")).toEqual([]);
});

test("only the config chooses Pagefind", async () => {
  const files = {
    "content/a.md": '<p data-pagefind-weight="2">b</p>',
    "static/find.js": 'import("/pagefind/pagefind.js")',
  };
  const site = await new Site(files, { search: true }).build();
  expect(enginesOf(site)).toEqual(["ssg-search"]);
  expect(enginesOf(await site.configure({ search: "pagefind" }).build())).toEqual(["pagefind"]);
});

test("under watch the index follows edits and the choice of engine, and ends as a clean build's", async () => {
  const many = Array.from({ length: 220 }, (_, index) => [`content/more/${index}.md`, `number${index}`]);
  const site = new Site({ "content/a.md": "apples", "content/b.md": "pears", ...Object.fromEntries(many) }, {});
  await startWatch(site.configure({ search: true }), "--no-serve");
  const settles = async () => {
    await site.build("--out", "../clean");
    await expect.poll(() => site.snapshot(), { interval: 200 }).toEqual(site.snapshot("../clean"));
  };
  await settles();
  site.write({ "content/a.md": "quinces", "content/c.md": "## Medlars" }).remove("content/b.md");
  await settles();
  const { urls } = await searchIn(site);
  expect([await urls("quinces"), await urls("pears")]).toEqual([["/a.html"], []]);

  site.configure({ search: "pagefind" }).remove("content/more");
  await settles();
  expect(enginesOf(site)).toEqual(["pagefind"]);
  site.configure({ search: true });
  await settles();
  expect(enginesOf(site)).toEqual(["ssg-search"]);
});

test("every stemmer runs as a classic script", () => {
  const languages = "ar bg da de el en es fi fr ga hi hu hy id it lt nb ne nl pt-br ro ru sr sv ta tr uk".split(" ");
  expect(new Set(languages.map(stemmerScript)).size).toBe(languages.length);
  for (const language of languages) {
    const document = { currentScript: {} };
    runInNewContext(stemmerScript(language), { document });
    for (const word of ["xyz", "книги", "λόγοι", "كتاب"]) {
      expect(document.currentScript.ssgValue(word), `${language} ${word}`).toBeTypeOf("string");
    }
  }
});
