// The less usual ways in which other generators' sites are written.
import { expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";

test("a component's script stays out in any spelling, the text after it stays in, and a binding is reported", async () => {
  const site = new Site(
    {
      "docs/.vitepress/config.js": "export default {};\n",
      "docs/a.md": '<script setup generic="T extends Set<string>">\nconst hidden = 1\n</script>\n\nKept.\n',
      "docs/b.md": '<script type="ts" setup>const hidden = 1</script> Kept.\n',
      "docs/c.md": "<script setup>\n\nKept.\n",
      "docs/d.md": 'Kept.\n\n<a :href="url">there</a>\n',
      "docs/index.md": '`<a :href="a">` <a title="see :this" href="a">a</a> <b v-pre><i v-if="a">b</i></b>\n',
    },
    null,
  );
  const places = ["a.md:1", "b.md:1", "c.md:1", "d.md:3"].map((place) => `docs/${place} foreign-syntax`);
  expect(placesOf(await site.diagnostics())).toEqual(places);
  for (const name of ["a", "b", "c"]) {
    expect(site.read(`dist/${name}.html`)).toContain("<p>Kept.</p>");
    expect(site.read(`dist/${name}.html`)).not.toContain("const hidden");
  }
});

test("check passes over a link into a neighbouring book, and input-404 names the error page", async () => {
  const site = new Site(
    {
      "book.toml": '[output.html]\ninput-404 = "lost.md"\n',
      "examples/README.md": "# Examples\n",
      "src/SUMMARY.md": "- [Firing](kiln/firing.md)\n",
      "src/lost.md": "# Off the shelf\n",
      "src/kiln/firing.md": [
        "[a](../../std/index.html) [b](../../reference/a.md#b) [c](../../std/)",
        "[d](../../gone.md)",
        "[e](../../examples/README.md)",
        "![f](../../art/a.png)",
      ].join("\n"),
    },
    null,
  );
  const broken = [2, 3, 4].map((line) => `src/kiln/firing.md:${line} broken-link`);
  expect(placesOf(await site.diagnostics("check"))).toEqual(broken);
  expect((await site.build()).read("dist/404.html")).toContain("Off the shelf");
  expect(site.read("dist/lost.html")).toContain("404.html");
});

test("a README links to its repository's issues, and its missing include does not stop the build", async () => {
  const site = new Site(
    {
      ".git/config": '[remote "origin"]\nurl = git@github.com:mill/kiln.git\n',
      "README.md": "# Kiln\n\n[Ask](../../issues/new?title=a)\n\n```\n{{#include yours.rs}}\n```\n",
      "docs/a.md": "[Get it](../../../releases) [slip](../../../b.md)\n",
    },
    null,
  );
  expect(placesOf(await site.diagnostics())).toEqual(["README.md:6 missing-file"]);
  expect(site.read("dist/index.html")).toContain('href="https://github.com/mill/kiln/issues/new?title=a"');
  expect(site.read("dist/a.html")).toContain('href="https://github.com/mill/kiln/releases"');
  expect(site.read("dist/a.html")).toContain('href="../../../b.md"');
});

test("two posts for one address and a macro in a title are warnings", async () => {
  const post = "---\ndate: 2024-03-01\n---\n# News\n";
  const site = new Site(
    {
      "mkdocs.yml": "site_name: Kiln\nplugins: [blog, macros]\nextra: { cone: -6, hot: no }\n",
      "docs/index.md": "{{ cone | abs }} {{ 'a b' | wordcount }} {{ hot is sameas false }} {{ cone is lt 0 }}\n",
      "docs/cone.md": "---\ndescription: Heat\ntitle: Cone {{ cone }}\n---\nText.\n",
      "docs/blog/posts/a.md": post,
      "docs/blog/posts/b.md": post,
    },
    null,
  );
  const places = ["docs/blog/posts/b.md:1 same-address", "docs/cone.md:3 foreign-syntax"];
  expect(placesOf(await site.diagnostics())).toEqual(places);
  expect(site.read("dist/index.html")).toContain("<p>6 2 True True</p>");
  for (const address of ["2024/03/01/news", "posts/b"])
    expect(site.read(`dist/blog/${address}/index.html`)).toContain("<h1");
});

test("with macros, a heading's id is no comment", async () => {
  const page = "# Kiln\n\n## Glaze {#shine}\n\nDip it twice.\n\n{# not yet #}\n";
  const site = new Site({ "mkdocs.yml": "site_name: Kiln\nplugins: [macros]\n", "docs/index.md": page }, null);
  expect(await site.diagnostics()).toEqual([]);
  expect(site.read("dist/index.html")).toMatch(/id="shine".*Dip it twice/s);
  expect(site.read("dist/index.html")).not.toContain("not yet");
});
