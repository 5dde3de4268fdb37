import { expect, test } from "vitest";
import { elements, hrefs, listingsIn, texts } from "../support/html.ts";
import { plain } from "../support/pages.ts";
import { bareSite, placesOf } from "../support/site.ts";
import { startWatch } from "../support/watching.ts";

const mkdocs = (config, files) =>
  bareSite({ "mkdocs.yml": `site_name: Birds\nuse_directory_urls: false\n${config}\n`, ...files }, null);
const fence = (text) => `\`\`\`\n${text}\n\`\`\`\n\n`;

test("include-markdown selects, moves headings down, and keeps links working", async () => {
  const site = mkdocs("plugins: [include-markdown]", {
    "docs/marks.md": `{% include-markdown "../NOTES.md"\n   start="<!--(-->" end="<!--)-->" heading-offset=2 %}`,
    "NOTES.md": "No.\n<!--(-->\n# Wren\n\n```sh\n# kept\n```\n<!--)-->\nNo.\n<!--(-->Last.<!--)-->\n",
    "docs/links.md": `{% include-markdown "sub/part.md" %}`,
    "docs/sub/part.md": "[own](links.md) `[code](links.md)` ![i](i.svg) [top](#a)\n\n[ref]\n\n[ref]: links.md#b\n",
    "docs/sub/links.md": "",
    "docs/sub/i.svg": "<svg/>",
    "docs/inline.md": `Version {% include 'v.txt' trailing-newlines=false %} it is.\n\n${fence('{% include "./t.txt" dedent=true recursive=false %}')}`,
    "docs/v.txt": "4.2\n",
    "docs/t.txt": '  {% include "v.txt" %}\n    deeper\n',
    "docs/glob.md": `{% include-markdown "../log/*.md" exclude="../log/9.md" order="-natural-name" %}`,
    ...Object.fromEntries(["2", "9", "10"].map((name) => [`log/${name}.md`, `Entry ${name}\n\n`])),
    "docs/doubts.md": `{% include "v.txt" start="gone" %}\n\n{% include "v.txt" dedant=true %}\n\n{% include "https://example.org/a.md" %}`,
  });
  const places = placesOf(await site.diagnostics());
  expect(plain(site.read("dist/marks.html"))).toMatch(
    /^<h3 id="wren">Wren<\/h3><pre>.*# kept\n<\/code><\/pre><p>Last.<\/p>$/,
  );
  const links = site.read("dist/links.html");
  expect([hrefs(links), hrefs(links, "img"), texts(links, "code")]).toEqual([
    ["sub/links.html", "#a", "sub/links.html#b"],
    ["sub/i.svg"],
    ["[code](links.md)"],
  ]);
  expect(texts(site.read("dist/inline.html"), "p")).toEqual(["Version 4.2 it is."]);
  expect(site.listings("dist/inline.html")).toEqual(['{% include "v.txt" %}\n  deeper']);
  expect(texts(site.read("dist/glob.html"), "p")).toEqual(["Entry 10", "Entry 2"]);
  expect(places).toEqual(
    expect.arrayContaining(["1 no-match", "3 foreign-syntax", "5 missing-file"].map((one) => `docs/doubts.md:${one}`)),
  );
  expect(places.filter((place) => !place.startsWith("docs/doubts.md"))).toEqual([]);

  site.write({ "docs/doubts.md": '{% include "gone.md" %}\n\n{% include "../../*" %}\n\n{% include "./doubts.md" %}' });
  const later = (await site.diagnostics()).filter(({ file }) => file === "docs/doubts.md");
  expect(later.map(({ line, severity, code }) => `${line} ${severity} ${code}`)).toEqual(
    expect.arrayContaining(["1 warning missing-file", "3 warning missing-file", "5 error include-cycle"]),
  );
});

test("under watch, a glob takes in a new file", async () => {
  const site = mkdocs("plugins: [include-markdown]", {
    "docs/a.md": '{% include "../log/*.md" %}',
    "log/1.md": "One\n\n",
  });
  await startWatch(site);
  site.write({ "log/2.md": "Two\n" });
  await expect.poll(() => texts(site.read("dist/a.html"), "p")).toEqual(["One", "Two"]);
});

test("{! !} and {* *} take ranges, and {* *} offers the whole file and its variants", async () => {
  const code = "a = 1\nb = 2\nc = 3\nd = 4\ne = 5\nf = 6\n";
  const site = mkdocs("markdown_extensions: [mdx_include, markdown_include_variants]", {
    "src/t_py310.py": code,
    "src/t_py39.py": "older\n",
    "docs/bang.md": [
      "{!> src/t_py310.py [ln:2-3,6] !}",
      "{!src/t_py310.py!lines=1 5-9}",
      "<a b={!x && !y!} /> \\{!src/t_py39.py!}",
    ]
      .map(fence)
      .join(""),
    "docs/star.md": "/// tip\n\n{* ./src/t_py310.py ln[2:3,5] hl[3,5] *}\n\n///\n",
    "docs/gone.md": fence("{!src/gone.py!}"),
  });
  expect(placesOf(await site.diagnostics())).toEqual(["docs/gone.md:2 missing-file"]);
  expect(texts(site.read("dist/bang.html"), "pre")).toEqual([
    "b = 2\nc = 3\n\n\nf = 6",
    "a = 1\ne = 5\nf = 6",
    "<a b={!x && !y!} /> {!src/t_py39.py!}\n",
  ]);
  const [tip] = elements(site.read("dist/star.html"), "div");
  const [part, ...folded] = listingsIn(tip);
  expect(part).toMatch(/^# Code above.*\n\nb = 2\nc = 3\n\n# Code here.*\n\ne = 5\n\n# Code below.*$/u);
  expect(folded).toEqual([code.trim(), "older"]);
  expect(texts(tip, "mark").map((line) => line.trim())).toEqual(["c = 3", "e = 5", "c = 3", "e = 5"]);
  expect(elements(tip, "details")).toHaveLength(2);
});

test("codeinclude takes blocks and lines, and makes tabs of several", async () => {
  const block = (...links) => ["<!--codeinclude-->", ...links, "<!--/codeinclude-->", ""].join("\n");
  const site = mkdocs("plugins: [codeinclude]", {
    "B.java":
      "class B {\n  void sing() {\n    // song {\n    one();\n    // }\n    skip();\n    // song {\n    two();\n    // }\n  }\n}\n",
    "docs/one.md": `!!! note\n${block("[A `song`](../B.java)\ninside_block:song").replace(/^(?=.)/gm, "    ")}    After.\n`,
    "docs/tabs.md": `Before:\n${block("[Method](../B.java) block:sing", "[Top](../B.java) lines:1-2")}## Next\n`,
    "docs/gone.md": block("[A](../B.java) block:fly"),
  });
  expect(placesOf(await site.diagnostics())).toEqual(["docs/gone.md:1 no-region"]);
  const [note] = elements(site.read("dist/one.html"), "div");
  expect([listingsIn(note), texts(note, "figcaption"), texts(note, "p").at(-1)]).toEqual([
    ["one();\n\n⋯\n\ntwo();"],
    ["A `song`"],
    "After.",
  ]);
  const tabs = site.read("dist/tabs.html");
  expect(elements(tabs, "div", { "data-tab": true }).map(({ attribs }) => attribs["data-tab"])).toEqual([
    "Method",
    "Top",
  ]);
  expect(listingsIn(tabs)).toEqual([
    expect.stringMatching(/^void sing\(\) \{\n.*\n\}$/s),
    "class B {\n  void sing() {",
  ]);
  expect(texts(tabs, "h2")).toEqual(["Next"]);
});

test("without check_paths prose is optional and a sample is not, and a spelling is off unless it is named", async () => {
  const site = mkdocs(
    "plugins: [markdown-exec]\nmarkdown_extensions:\n  - pymdownx.snippets: {base_path: !relative }",
    {
      "docs/sub/a.md": `--8<-- "gone.md"\n\n--8<-- "b.txt:gone"\n\n${fence('--8<-- "b.txt"')}\`\`\`py exec="1"\n\`\`\`\n\n\`\`\`py exec="off"\n\`\`\`\n`,
      "docs/sub/b.txt": '{% include "x" %} {!b.txt!}\n',
    },
  );
  expect(placesOf(await site.diagnostics())).toEqual(
    ["1 missing-file", "3 no-region", "9 foreign-syntax"]
      .map((one) => `docs/sub/a.md:${one}`)
      .concat("mkdocs.yml:3 foreign-config"),
  );
  expect(site.listings("dist/sub/a.html")).toEqual(['{% include "x" %} {!b.txt!}']);
  site.write({ "docs/sub/a.md": fence('--8<-- "b.txt:gone"') });
  expect((await site.error()).code).toBe("no-region");
});

test("every spelling's ranges have the one limit", async () => {
  const many = (range, between = ",") => Array(300).fill(range).join(between);
  const site = mkdocs("markdown_extensions: [mdx_include, markdown_include_variants]", {
    "a.py": "x\n".repeat(1000),
    "docs/a.md": fence(`--8<-- "a.py:${many("1:")}"`),
    "docs/b.md": fence(`{!a.py[ln:${many("1-")}]!}`),
    "docs/c.md": fence(`{!a.py!lines=${many("1-999", " ")}}`),
    "docs/d.md": `\n{* a.py ln[${many("1:999")}] *}`,
  });
  expect(placesOf(await site.diagnostics())).toEqual([..."abcd"].map((name) => `docs/${name}.md:2 limit`));
});

test("an mdBook's hidden lines go with the listing, outside its text, and no other site publishes them", async () => {
  const page = '```rust\n# use a::B;\nshown();\n# last("<");\n```\n\n```rust\n{{#rustdoc_include m.rs:mid}}\n```\n';
  const code = "fn main() {\n// ANCHOR: mid\nmid();\n// ANCHOR_END: mid\n}\n";
  const book = bareSite(
    { "book.toml": "", "src/SUMMARY.md": "- [A](a.md)\n", "src/a.md": page, "src/m.rs": code },
    null,
  );
  const own = bareSite({ "content/a.md": page, "content/m.rs": code });
  const hiddenIn = (html) =>
    elements(html, "span", { class: "hidden-lines" }).map(({ attribs }) => attribs["data-code"]);
  const html = (await book.build()).read("dist/a.html");
  expect(texts(html, "pre")).toEqual(["shown();\n", "mid();"]);
  expect(hiddenIn(html)).toEqual(["use a::B;\n", 'last("<");\n', "fn main() {\n", "}\n"]);
  expect(hiddenIn((await own.build()).read("dist/a.html"))).toEqual([]);
});
