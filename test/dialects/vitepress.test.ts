import { expect, test } from "vitest";
import { plain } from "../support/pages.ts";
import { bareSite, placesOf } from "../support/site.ts";

const FILES = {
  "docs/.vitepress/config.ts": "export default { buildEnd() {} };\n",
  "docs/s.ts": "function f() {\n  // #region one\n  first();\n  second();\n  // #endregion one\n}\n",
  "docs/parts/p.md":
    "---\ntitle: Part\n---\nOne.\n\n## Usage\n\nTwo.\n\n### More\n\n## Next\n\n<!-- #region r -->\nThree.\nFour.\n<!-- #endregion r -->\n",
};
const vitepress = (files) => bareSite({ ...FILES, ...files }, null);
const pageOf = async (markdown, files) =>
  plain((await vitepress({ "docs/a.md": markdown, ...files }).build()).read("dist/a.html"));

test("<<< makes a listing, in a code group and in a list too", async () => {
  const html = await pageOf(
    '::: code-group\n<<< @/s.ts#one{2 js:line-numbers} [A "b"]\n<<< ./s.ts\n:::\n\n- <<< @/s.ts#one\n- Next\n\n```md\n<<< @/gone.ts\n```\n',
  );
  expect(Array.from(html.matchAll(/data-tab="(.*?)"/g), ([, label]) => label)).toEqual(["A &quot;b&quot;", "s.ts"]);
  expect(html).toContain(
    'language-js"><span class="line" data-line="1">first();\n</span><mark class="line" data-line="2">second();',
  );
  expect(html).toMatch(/<li><figure[^\n]*first\(\);\nsecond\(\);<\/code><\/pre><\/figure><\/li><li>/);
  expect(html).toContain("&lt;&lt;&lt; @/gone.ts");
});

test("@include takes a file, a region, a heading's part and a range", async () => {
  const includes = ["./parts/p.md{4,4}", "@/parts/p.md#r{2,}", "parts/p.md#usage"];
  const html = await pageOf(includes.map((target) => `<!--@include: ${target}-->\n\n`).join(""));
  expect(html).toBe('<p>One.</p><p>Four.</p><p>Two.</p><h3 id="more">More</h3>');
  expect(await pageOf("<!-- @include: ./parts/p.md -->\n")).toMatch(/^<p>One\./);
});

test("an include that does not resolve is an error, unless it is an example in code", async () => {
  const lines = [
    "<<< @/s.ts#two",
    "<<< @/gone.ts",
    "<!--@include: gone.md-->",
    "<!--@include: s.ts{99,}-->",
    "`<!--@include: gone.md-->`",
  ];
  const errors = (await vitepress({ "docs/a.md": lines.join("\n") }).diagnostics()).filter(
    ({ severity }) => severity === "error",
  );
  expect(errors.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "1 no-region",
    "2 missing-file",
    "3 missing-file",
    "4 line-range",
  ]);
});

test("addresses, ids and links are VitePress's, and only used files are copied", async () => {
  const site = await vitepress({
    "docs/README.md":
      "---\nlayout: doc\n---\nIntro.\n\n## 2. server.watch <Badge text='x' />\n\n## É <Badge text=\"new\" />\n",
    "docs/a.md":
      "[r](./README#e) [p](/parts/p) [t](/t.txt) [z](./used.zip){download}\n\n::: tip *Never* closed\nText.\n",
    "docs/public/t.txt": "static",
    "docs/used.zip": "zip",
    "docs/logo.png": "png",
  }).build();
  expect(site.read("dist/README.html")).toMatch(/id="_2-server-watch".*id="e">É <span class="badge badge-tip">new/s);
  expect(plain(site.read("dist/a.html"))).toContain(
    '<a href="README.html#e">r</a> <a href="/parts/p.html">p</a> <a href="/t.txt">t</a> <a href="used.zip" download="">',
  );
  expect(site.read("dist/a.html")).toContain("<em>Never</em> closed");
  expect(["t.txt", "used.zip", "logo.png", "s.ts"].map((name) => site.has(`dist/${name}`))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(placesOf(await site.diagnostics("check"))).toEqual(["docs/.vitepress/config.ts:1 foreign-config"]);
});

test("a component is named, and a config with the sidebar ends the config's warning", async () => {
  const site = vitepress({ "docs/a.md": "Text <Sponsors /> and `<Code />`.\n" }).configure({
    dialect: "vitepress",
    nav: ["/a"],
  });
  expect(placesOf(await site.diagnostics())).toEqual(["docs/a.md:1 foreign-syntax"]);
});

test("an alert may have a title", async () => {
  expect(await pageOf("> [!INFO] A *title*\n> Text.\n")).toBe(
    '<blockquote class="alert alert-info"><p class="alert-title">A <em>title</em></p><p>Text.</p></blockquote>',
  );
});
