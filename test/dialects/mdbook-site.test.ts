import { expect, test } from "vitest";
import { hrefs, textOf } from "../support/html.ts";
import { placesOf, Site } from "../support/site.ts";

test("a book's pages are its chapters, the first is its home page, and it has the files that book.toml names", async () => {
  const site = await new Site(
    {
      "book.toml": `[output.html]
cname = "clay.example"
site-url = "/clay/"
additional-css = ["look/own.css"]
additional-js = ["own.js", "mermaid.min.js"]
[output.html.redirect]
"/a/old.html" = "../../api/wheel.html#spin"
`,
      "src/SUMMARY.md": "- [Soon]()\n- [Wedging](start/a.md)\n- [Drying](b.md)\n",
      "src/start/a.md":
        "Summary: wedge it twice.\n\n![lump](lump.png) [next](../b.md#slowly) {{#include ../part.md}}\n",
      "src/start/lump.png": "",
      "src/b.md": "## Slowly\n\n[glazes](../glazes/index.md?a#b) [home](index.html#top)\n[part](part.md)\n",
      "src/part.md": "A part.",
      "src/404.md": "# Lost\n",
      "src/.well-known/a.txt": "",
      "look/own.css": "p {}",
      "own.js": "",
      "theme/favicon.png": "",
    },
    null,
  ).build("--strict");
  const home = site.read("dist/index.html");
  expect(textOf(home)).toMatch(/Summary: wedge it twice.*A part/s);
  expect([hrefs(home, "img"), hrefs(home).includes("b.html#slowly")]).toEqual([["start/lump.png"], true]);
  const loaded = [...hrefs(home, "link"), ...hrefs(home, "script")].map((link) => link?.replace(/\?.*/, ""));
  expect(loaded).toEqual(expect.arrayContaining(["favicon.png", "look/own.css", "own.js"]));
  const wanted = ["start/a.html", ".nojekyll", ".well-known/a.txt", "look/own.css", "own.js", "favicon.png"];
  expect([...wanted, "part.html", "part.md"].filter((name) => site.has(`dist/${name}`))).toEqual(wanted);
  expect(site.read("dist/CNAME")).toBe("clay.example\n");
  expect(site.read("dist/404.html")).toMatch(/href="\/clay\/assets\/ssg\.css.*Lost/s);
  expect(hrefs(site.read("dist/b.html"))).toContain("../glazes/index.html?a#b");
  expect(hrefs(site.read("dist/a/old.html"))).toEqual(["../../api/wheel.html#spin"]);
  const diagnostics = await site.diagnostics("check");
  expect(placesOf(diagnostics)).toEqual(["src/b.md:4 broken-link"]);
  expect(diagnostics[0].hint).toContain("SUMMARY.md does not list it");
});

test("a stylesheet outside the repository is not copied", async () => {
  const files = { "book.toml": '[output.html]\nadditional-css = ["../far.css"]\n', "../far.css": "p {}" };
  const site = new Site({ ...files, "src/SUMMARY.md": "- [A](a.md)\n", "src/a.md": "# A\n" }, null);
  expect([placesOf(await site.diagnostics()), site.has("dist/far.css")]).toEqual([["book.toml:2 broken-link"], false]);
});

test("the depth of a summary has a limit", async () => {
  const summary = Array.from({ length: 150 }, (_, depth) => `${"  ".repeat(depth)}- [A](a.md)\n`).join("");
  const site = new Site({ "content/SUMMARY.md": summary, "content/a.md": "# A\n" });
  expect(placesOf([await site.error()])).toEqual(["content/SUMMARY.md:101 limit"]);
});
