import { expect, test } from "vitest";
import { textOf } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";

const yaml = (line) => `---\n${line}\n---\n`;
const siteOf = (headers, layout = "") =>
  new Site({
    "layouts/page.njk": layout,
    ...Object.fromEntries(headers.map((header, index) => [`content/${index + 10}.md`, `${header}body`])),
  });

/** Builds a page for each header, and compares what the layout prints. */
async function expectPrinted(layout, cases) {
  const headers = cases.map(([header]) => header);
  const site = await siteOf(headers, layout).build("--drafts");
  expect(headers.map((header, index) => [header, textOf(site.read(`dist/${index + 10}.html`))])).toEqual(cases);
}

test("headers as they are typed", () =>
  expectPrinted("{{ page.title }} {{ content | striptags }}", [
    ["\n  \n---  \ntitle: a\n--- \t\n", "a body"],
    ["---\n---\n", "11 body"],
    ["---\n# only a comment\n\n---\n", "12 body"],
    ['\n<!-- {\n// why\n"TITLE": "a", /* more */\n} -->\n', "a body"],
    [yaml("title: 1.10"), "1.10 body"],
    [yaml("Title: 2024"), "2024 body"],
    [yaml("title: 007"), "007 body"],
    [yaml("title: No"), "No body"],
    [yaml("title: 2024-01-05"), "2024-01-05 body"],
    ["+++\ntitle = 1.10\n+++\n", "1.10 body"],
    ['<!--{"title": 1.10}-->', "1.10 body"],
  ]));

test("tags as they are typed", () =>
  expectPrinted('{{ page.tags | join("|") }}', [
    [yaml("tags: a, b c ,"), "a|b c"],
    [yaml("tags: [1.10, C#, C#]"), "1.10|C#"],
    [yaml("Tags:\n  - a, b"), "a, b"],
    [yaml("tags: 甲，乙"), "甲|乙"],
  ]));

test("dates as they are typed", () => {
  const days = ["2024-1-5", "2024/01/05", "5 January 2024", "Jan 5, 2024", "Friday, 5th Jan 2024", "2024年1月5日"];
  return expectPrinted("{{ page.date }}", [
    ...days.map((day) => [yaml(`date: ${day}`), "2024-01-05"]),
    [yaml("date: 2024-01-05 23:30"), "2024-01-05T23:30:00Z"],
    [yaml("date: 2024-01-05T23:30:10.5-08:00"), "2024-01-05T23:30:10-08:00"],
    [yaml("date: Jan 5, 2024 12:05 am +0530"), "2024-01-05T00:05:00+05:30"],
    ["+++\ndate = 2024-01-05\n+++\n", "2024-01-05"],
    ["+++\ndate = 2024-01-05T23:30:00-08:00\n+++\n", "2024-01-05T23:30:00-08:00"],
  ]);
});

test("a draft is never published, however it is spelt", async () => {
  const drafts = ["draft: yes", 'draft: "true"', "Draft: True", "draft: on", "draft: 1", "DRAFT : y"].map(yaml);
  const site = await siteOf([yaml("draft: no"), ...drafts, '<!--{"Draft": "yes",}-->']).build();
  expect(Object.keys(site.snapshot()).filter((name) => /^\d\d\.html/.test(name))).toEqual(["10.html"]);
});

test("what is ambiguous or wrong is an error at its line", async () => {
  const lines = [
    "date: 03/04/2024",
    "date: 2024-02-30",
    "date: 2024-01-05 25:00",
    "draft: maybe",
    "draft:",
    "order: x",
  ];
  const headers = [...lines.map(yaml), "+++\ndate = 2024-02-30\n+++\n", yaml("draft:true"), "\n---\ndraft: true\n"];
  const diagnostics = await siteOf([...headers, '\n<!--{"Draft": true\n']).diagnostics();
  expect(diagnostics.map(({ file, line, severity }) => `${file}:${line} ${severity}`)).toEqual(
    Array.from({ length: 10 }, (_, index) => `content/${index + 10}.md:2 error`),
  );
  expect(diagnostics[0].message).toContain("ambiguous");
  expect(diagnostics[8].message).toContain("never closed");
});

test("what YAML would drop, and a near miss of draft, get a warning", async () => {
  const diagnostics = await siteOf([yaml("title: Lesson #5"), yaml("drafts: true")]).diagnostics();
  expect(placesOf(diagnostics)).toEqual(["content/10.md:2 metadata", "content/11.md:2 metadata"]);
});

test("curly quotes get a hint", async () => {
  const diagnostics = await siteOf(["{{code “a.go”}}", "{{ code(“a.go”) }}", "<!--{“Title”: 1}-->"]).diagnostics();
  expect(diagnostics.map(({ hint }) => /curly quotes/.test(hint))).toEqual([true, true, true]);
});

test("a no-break space gets a hint", async () => {
  expect((await siteOf(['+++\ntitle\u00a0= "a"\n+++\n']).error()).hint).toContain("no-break space");
});

test("a TOML date that the calendar lacks is an error wherever it is a value", async () => {
  const site = new Site({
    "content/a.md": '+++\ntitle = "a"\nseen = [2024-02-29, 2023-02-29]\n+++\n',
    "data/bad.toml": 'text = "2024-02-30"\n\n[at]\ntime = 2024-04-31T10:00:00Z\n',
    "data/good.toml": '# 2024-02-30\n2024-02-30 = "2024-02-31"\n2024-02-31 = 2024-02-29\n',
  });
  const diagnostics = await site.diagnostics();
  expect(placesOf(diagnostics)).toEqual(["content/a.md:3 syntax", "data/bad.toml:4 syntax"]);
  expect(diagnostics[0].message).toContain("2023-02-29 is not a day of the calendar");
});

test("updated reaches a layout as it is written, and one that is no date is only a warning", async () => {
  const site = siteOf([yaml("updated: 5 March 2024"), yaml("updated: last spring")], "{{ page.updated }}");
  expect(placesOf(await site.diagnostics())).toEqual(["content/11.md:2 metadata"]);
  expect([site.read("dist/10.html"), site.read("dist/11.html")]).toEqual(["5 March 2024", "last spring"]);
});

test("the theme shows a page whose updated is no date", async () => {
  const site = await new Site({ "content/a.md": `${yaml("date: 2024-01-05\nupdated: last spring")}words` }).build();
  expect(site.read("dist/a.html")).toContain("words");
});
