import { expect, test } from "vitest";
import { bareSite, placesOf, Site } from "../support/site.ts";

const linksIn = (html) => Array.from(html.matchAll(/(?:href|src)="(.*?)"/g), ([, link]) => link);
const SOURCE_URL = "https://example.org/r/blob/main/{path}#L{start}-L{end}";

test("with prettyUrls, dots name the folders of the source, and a link that works as served stays", async () => {
  const files = { "content/index.md": "", "content/g/index.md": "", "content/g/b.md": "" };
  const site = await bareSite(
    { ...files, "content/g/a.md": "[a](./) [b](../) [c](.#x) [d](../b/)" },
    { prettyUrls: true },
  ).build();
  expect(linksIn(site.read("dist/g/a/index.html"))).toEqual(["../", "../../", "../#x", "../b/"]);
});

test("with prettyUrls, what the url filter gives is not read again as a path from the source", async () => {
  const files = { "content/index.md": "", "content/g/index.md": "", "content/é.png": "", "content/g/é.png": "" };
  const page = '[a]({{ "/g/" | url }}) [b]({{ page.url | url }}#x) ![c]({{ "/g/é.png" | url }})';
  const site = await bareSite({ ...files, "content/g/a.md": page }, { prettyUrls: true }).build();
  expect(linksIn(site.read("dist/g/a/index.html"))).toEqual(["../", "./#x", "../%C3%A9.png"]);
});

test("a link in an included file is tried beside the page, and then beside that file", async () => {
  const site = await bareSite({
    "content/a.md": "{{#include shared/_part.md}}\n",
    "content/shared/_part.md": "![a](own.png) ![b](both.png) [c](b.md#x)\n",
    ...Object.fromEntries(
      ["shared/own.png", "shared/both.png", "both.png", "shared/b.md"].map((name) => [`content/${name}`, ""]),
    ),
  }).build();
  expect(linksIn(site.read("dist/a.html"))).toEqual(["shared/own.png", "both.png", "shared/b.html#x"]);
});

test("a link to a source file goes through sourceUrl, but not an image, a draft or a missing file", async () => {
  const page = "[a](../snippets/s.ts#L2) ![b](../snippets/s.ts) [c](draft.md) [d](../snippets/gone.ts)";
  const files = { "content/a.md": page, "snippets/s.ts": "x\n", "content/draft.md": "---\ndraft: true\n---\n" };
  const site = await bareSite(files, { sourceUrl: SOURCE_URL }).build();
  expect(linksIn(site.read("dist/a.html"))).toEqual([
    "https://example.org/r/blob/main/snippets/s.ts#L2",
    "../snippets/s.ts",
    "draft.md",
    "../snippets/gone.ts",
  ]);
});

test("a source link that climbs out of its branch is a warning that shows the right form", async () => {
  const site = bareSite(
    { "content/a.md": '{{ code("s.ts") }}\n', "../src/s.ts": "x\n" },
    { snippets: "../src", sourceUrl: SOURCE_URL },
  );
  const diagnostics = await site.diagnostics();
  expect(placesOf(diagnostics)).toEqual(["content/a.md:1 source-url"]);
  await site.configure({ snippets: "../src", sourceUrl: /"(https.*)"/.exec(diagnostics[0].hint)[1] }).build("--strict");
  expect(linksIn(site.read("dist/a.html"))).toEqual(["https://example.org/r/blob/main/src/s.ts#L1-L1"]);
});

test("the title shows once, whatever comes before its heading", async () => {
  const openings = [
    "![logo](l.png)",
    '<p align="center"><a href="/"><img src="l.png" alt=""></a></p>',
    "> A note first.",
  ];
  const site = await new Site(
    Object.fromEntries(openings.map((text, index) => [`content/${index}.md`, `${text}\n\n# Hello\n`])),
  ).build();
  expect(openings.map((_, index) => site.read(`dist/${index}.html`).match(/<h1 id="hello"|<h1/g))).toEqual(
    openings.map(() => ['<h1 id="hello"']),
  );
});
