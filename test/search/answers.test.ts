import { expect, test } from "vitest";
import { searchIn } from "../support/search.ts";
import { Site } from "../support/site.ts";

const FILLER = "Nothing of note is said in this sentence. ".repeat(12);

async function searchOf(pages, config = {}, language = "en") {
  const files = Object.fromEntries(Object.entries(pages).map(([name, text]) => [`content/${name}`, text]));
  return searchIn(await new Site(files, { search: true, ...config }).build(), language);
}

test("a result is a section, and a title or a heading outranks any number of mentions", async () => {
  const { urls, results } = await searchOf({
    "mentions.md": `# Notes\n\n${"Pruning, ".repeat(30)}`,
    "headed.md": "# Orchard\n\nTrees.\n\n## Pruning\n\nIn winter.\n\n## Pruning old and tall trees\n\nSlowly.",
    "titled.md": "# Pruning\n\nA guide.",
  });
  expect(await urls("pruning")).toEqual([
    "/titled.html",
    "/headed.html#pruning",
    "/headed.html#pruning-old-and-tall-trees",
    "/mentions.html",
  ]);
  expect((await results("winter"))[0]).toMatchObject({ title: "Orchard", heading: "Pruning" });
});

test("a heading that is typed whole comes first, and a generated list is found by its title alone", async () => {
  const { urls } = await searchOf({
    "busy.md": `# Pruning old trees\n\n${"Old trees. ".repeat(20)}`,
    "stone-fruit/exact.md": "---\ntags: [winter]\n---\n# Plums\n\nSome.\n\n## Old trees\n\nRest.",
  });
  expect(await urls("old trees")).toEqual(["/stone-fruit/exact.html#old-trees", "/busy.html"]);
  expect(await urls("stone fruit")).toEqual(["/stone-fruit/"]);
  expect(await urls("winter")).toEqual(["/tags/winter/"]);
  expect(await urls("plums")).toEqual(["/stone-fruit/exact.html"]);
});

test("a page needs every word, and a section that has them all comes first", async () => {
  const { urls } = await searchOf({
    "apart.md": "# A\n\n## One\n\nquince quince\n\n## Two\n\nmedlar",
    "one.md": "# B\n\nquince",
    "together.md": `# C\n\n## Three\n\nquince ${FILLER} medlar`,
  });
  expect(await urls("medlar quince")).toEqual(["/together.html#three", expect.stringMatching(/^\/apart/)]);
  expect(await urls("quince xylophone")).toEqual([]);
  for (const query of ["", "  ", "()", "__proto__", "constructor"]) expect(await urls(query), query).toEqual([]);
});

test("other forms, a half-typed last word, accents and one slip all find a word", async () => {
  const { urls, loaded } = await searchOf({
    "a.md": "# A\n\nShe connected the copies in a café on Hauptstraße, generously.",
    "b.md": "# B\n\nA form.",
    "c.md": "# C\n\nA farm.",
  });
  for (const query of ["connection", "copy", "generousl", "copies conn", "cafe", "CAFÉS", "hauptstrasse"]) {
    expect(await urls(query), query).toEqual(["/a.html"]);
  }
  expect(await urls("form")).toEqual(["/b.html"]);
  expect(loaded.filter((name) => name.includes("words"))).toEqual([]);
  for (const slip of ["conected", "connnected", "ocnnected", "vonnected", "connceted copies"]) {
    expect(await urls(slip), slip).toEqual(["/a.html"]);
  }
  for (const query of ["cnoected", "conn copies"]) expect(await urls(query), query).toEqual([]);
});

test("it knows code", async () => {
  const { urls } = await searchOf({
    "a-uses.md": "# Uses\n\n~~~go\nhttp.ListenAndServe(a)\nhttp.ListenAndServe(b)\nhttp.ListenAndServe(d)\n~~~",
    "declares.md": `# Source\n\n${FILLER}\n\n~~~go\nfunc (s *Server) ListenAndServe() error { // http\n}\n~~~`,
    "c.md": "# One\n\nC is older than most. The std library has a vec. A dry day, a long run.",
    "cargo.md": "# Cargo",
    "cpp.md": "# Two\n\nIn C++, use `std::vec` with `--dry-run`. That is all that there is to say about it today.",
    "sharp.md": "# Three\n\nC# has `??`, as in:\n\n~~~js\nconst max_size = a?.b;\n~~~",
  });
  const expected = {
    ListenAndServe: ["/declares.html", "/a-uses.html"],
    listen: ["/declares.html", "/a-uses.html"],
    "serve ": ["/a-uses.html", "/declares.html"],
    "http.ListenAndServe(": ["/a-uses.html", "/declares.html"],
    "std::vec": ["/cpp.html", "/c.html"],
    "--dry-run": ["/cpp.html", "/c.html"],
    "C++": ["/cpp.html"],
    "c#": ["/sharp.html"],
    "??": ["/sharp.html"],
    "?.": ["/sharp.html"],
    max_size: ["/sharp.html"],
    size: ["/sharp.html"],
  };
  for (const [query, found] of Object.entries(expected)) expect(await urls(query), query).toEqual(found);
  expect((await urls("C"))[0]).toBe("/c.html");
});

test.each([
  ["py", "class Parser:\n    def parse_all(self):"],
  ["rust", "impl A {\n    pub fn parse_all() {}"],
  ["c", "static char *parse_all(int n)\n{"],
  ["js", "export const parse_all = () => 1;"],
])("a declaration in %s comes before its uses", async (language, code) => {
  const { urls } = await searchOf({
    "a.md": `~~~${language}\nif parse_all(a) {\nreturn parse_all(b) + parse_all(c)\n~~~`,
    "b.md": `~~~${language}\n${code}\n~~~`,
  });
  expect(await urls("parse_all")).toEqual(["/b.html", "/a.html"]);
});

test("text without spaces is found whatever the site's language", async () => {
  const { urls, excerpt } = await searchOf({
    "zh.md": "# 一\n\n我们今天学习错误处理的方法，使用Go语言。",
    "ja.md": "# 二\n\nデータベースに接続します。",
    "other.md": "# 三\n\n误会了，到处都错。",
  });
  for (const query of ["错误处理", "误处理", "错误处理方法", "法", "go", "Ｇｏ语言"]) {
    expect(await urls(query), query).toEqual(["/zh.html"]);
  }
  expect(await urls("データベース")).toEqual(["/ja.html"]);
  expect(await excerpt("错误处理")).toBe("我们今天学习«错误处理»的方法，使用Go语言。");
});

test("each language has its own index and stems", async () => {
  const files = {
    "content/a.md": "Häuser chevaux",
    "content/de/a.md": "Die Häuser",
    "content/fr/a.md": "Les chevaux développées",
    "content/ru/a.md": "Интересные книги",
  };
  const site = await new Site(files, { search: true, languages: ["en", "de", "fr", "ru"] }).build();
  const find = async (language, query) => (await searchIn(site, language)).urls(query);
  expect(await find("de-AT", "Haus ")).toEqual(["/de/a.html"]);
  expect(await find("fr", "cheval développer")).toEqual(["/fr/a.html"]);
  expect(await find("ru", "интересная книгами")).toEqual(["/ru/a.html"]);
  expect(await find("en-US", "chevaux")).toEqual(["/a.html"]);
  expect(await find("en", "Haus ")).toEqual([]);
});

test("an excerpt shows the match, from the page where the index lacks it", async () => {
  const { excerpt } = await searchOf({
    "a.md": `# Top\n\n${FILLER} A loquat. ${FILLER}\n\n## Deep\n\nA fig &amp; more. ${FILLER} Ripe \`<quinces>\` fall.`,
  });
  expect(await excerpt("fig")).toMatch(/^A «fig» & more\. Nothing .* …$/);
  expect(await excerpt("quince")).toMatch(/^… .* Ripe <«quinces»> fall\.$/);
  expect(await excerpt("loquat")).toMatch(/^… .* A «loquat»\. Nothing .* …$/);
});

test("a large index is spread over files, of which a query loads few", async () => {
  const word = (number) => `w${number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}o`;
  const wordsOf = (page) => Array.from({ length: 300 }, (_, index) => word(page * 300 + index));
  const pages = Array.from({ length: 80 }, (_, page) => [
    `p${page}.md`,
    `${wordsOf(page).join(" ")}\n\n## One\n\n${FILLER}\n\n## Two\n\nend${page}x ${FILLER}`,
  ]);
  const { urls, loaded } = await searchOf(Object.fromEntries(pages));
  const termFiles = () => loaded.filter((name) => name.includes("terms"));
  expect(await urls("end79x")).toEqual(["/p79.html#two"]);
  expect(termFiles()).toHaveLength(1);
  for (let page = 0; page < 80; page++) expect((await urls(`${wordsOf(page)[page]} `))[0]).toBe(`/p${page}.html`);
  expect(termFiles().length).toBeGreaterThan(4);
});

test("callouts, tabs, maths, diagrams, annotations and footnotes are readable text", async () => {
  const { excerpt, urls } = await searchOf(
    {
      "callout.md": "::: tip Mulch\nKeeps roots damp.\n:::",
      "tabs.md": '=== "Spade"\n\n    Digs.\n\n=== "Rake"\n\n    Gathers leaves.',
      "maths.md": "The yield is $\\frac{a}{b}$ bushels.",
      "diagram.md": "~~~mermaid\nflowchart LR\n  A[Seed] -->|water| B(Sapling)\n  style A fill:#f9f\n~~~",
      "notes.md": "~~~py\ngraft(1 < 2)  # (1)!\n~~~\n\n1. Joins the scion.",
      "footnote.md": "Espalier[^1] trees.\n\n[^1]: Trained flat.",
    },
    { math: true },
  );
  expect(await excerpt("roots")).toBe("Mulch Keeps «roots» damp.");
  expect(await excerpt("gathers")).toBe("Spade Digs. Rake «Gathers» leaves.");
  expect(await excerpt("bushels")).toBe("The yield is \\frac{a}{b} «bushels».");
  expect(await excerpt("sapling")).toBe("Seed → water «Sapling»");
  expect(await excerpt("scion")).toBe("graft(1 < 2) Joins the «scion».");
  expect([await excerpt("espalier"), await excerpt("flat")]).toEqual(["«Espalier» trees.", "Trained «flat»."]);
  expect(await urls("flowchart")).toEqual([]);
});

test("words in quotation marks must stand together, wherever in a section they are", async () => {
  const { urls } = await searchOf({
    "apart.md": "# Cold\n\nStart it cold. A start in the cold is slow to start.",
    "early.md": "# One\n\nA cold start is slow.",
    "late.md": `# Two\n\n## Later\n\n${FILLER} Then comes a *Cold* start.`,
    "zh.md": "# 三\n\n处理错误。\n\n## 四\n\n错误处理的方法。",
  });
  expect((await urls("cold start"))[0]).toBe("/apart.html");
  for (const query of ['"cold start"', "“cold start”", '"cold sta']) {
    expect(await urls(query), query).toEqual(["/early.html", "/late.html#later"]);
  }
  expect(await urls('"cold start" slow')).toEqual(["/early.html"]);
  expect(await urls('"slow cold"')).toEqual([]);
  expect(await urls("「错误处理」")).toEqual([`/zh.html#${encodeURIComponent("四")}`]);
});

test("a word with ruby is found by its characters and by its reading", async () => {
  const { urls } = await searchOf({
    "a.md": "# A\n\n<ruby>果<rp>(</rp><rt>か</rt><rp>)</rp>樹<rt>じゅ</ruby>園へ行く。",
    "b.md": "# B\n\n果物。",
  });
  for (const query of ["果樹園", "かじゅ"]) expect(await urls(query), query).toEqual(["/a.html"]);
});
