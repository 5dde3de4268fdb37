import { expect, test } from "vitest";
import { elements, listingsIn, texts } from "../support/html.ts";
import { placesOf, rendered, Site } from "../support/site.ts";

const FILES = {
  "code/n.txt": "1\n2\n3\n4\n",
  "code/m.rs": "// ANCHOR: 1st\na\n// ANCHOR: in\nb\n// ANCHOR_END: in\n// ANCHOR_END: 1st\nx\n// ANCHOR: 1st\nc\n",
};
const fenced = (directive) => `~~~text\n${directive}\n~~~`;

test.each([
  ["include ../code/n.txt", "1\n2\n3\n4"],
  ["include ../code/n.txt:2", "2"],
  ["include ../code/n.txt:2:3", "2\n3"],
  ["include ../code/n.txt:3:", "3\n4"],
  ["include ../code/n.txt::2", "1\n2"],
  ["include ../code/n.txt:3:99", "3\n4"],
  ["include ../code/m.rs:1st", "a\nb"],
  ["rustdoc_include ../code/m.rs:1st", "a\nb\nc"],
])("{{#%s}}, even with templates off", async (directive, expected) => {
  expect(listingsIn(await rendered(fenced(`{{#${directive}}}`), FILES, { template: false }))).toEqual([expected]);
});

test("in prose it includes Markdown, relative to the file that holds it", async () => {
  const html = await rendered("{{#include _p/one.md}}", {
    "content/_p/one.md": "*one* {{#include two.md}}",
    "content/_p/two.md": "**two**",
  });
  expect(html).toBe("<p><em>one</em> <strong>two</strong></p>\n");
});

test("in an indented fence it keeps the list around it", async () => {
  const html = await rendered("1. first\n\n   ```\n   {{#include ../code/n.txt:1:2}}\n   ```\n\n2. second", FILES);
  expect(elements(html, "ol")).toHaveLength(1);
  expect(elements(html, "li").map(listingsIn)).toEqual([["1\n2"], []]);
});

test("a backslash makes it literal, and Rust's hidden lines are hidden", async () => {
  const html = await rendered("\\{{#include x}}\n\n```rust\n# fn main() {\n#[test]\nlet a;\n# }\n```");
  expect([texts(html, "p"), texts(html, "pre")]).toEqual([["{{#include x}}"], ["#[test]\nlet a;\n"]]);
});

test("a missing file, anchor or line is an error", async () => {
  const page = fenced("{{#include none.rs}}\n{{#include ../code/m.rs:2nd}}\n{{#include ../code/n.txt:9}}");
  expect(placesOf(await new Site({ ...FILES, "content/a.md": page }).diagnostics())).toEqual([
    "content/a.md:2 missing-file",
    "content/a.md:3 no-region",
    "content/a.md:4 line-range",
  ]);
});

test("a cycle is an error that shows the chain", async () => {
  const site = new Site({ "content/a.md": "{{#include _b.md}}", "content/_b.md": "\n{{#include a.md}}" });
  expect(await site.error()).toMatchObject({
    file: "content/_b.md",
    line: 2,
    message: expect.stringContaining("content/a.md -> content/_b.md -> content/a.md"),
  });
});

test("a raw string or a nested comment ends where Rust ends it, and its lines are not hidden", async () => {
  const kept = ['let a = r##"', '# one "# \\', '"##;', "/* /* */", "*/"];
  const html = await rendered(["```rust", ...kept, "# hidden();", "```"].join("\n"));
  expect(texts(html, "pre")).toEqual([`${kept.join("\n")}\n`]);
});
