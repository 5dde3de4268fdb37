import { expect, test } from "vitest";
import { listingsIn } from "../support/html.ts";
import { bareSite, rendered, Site } from "../support/site.ts";

const EVERY_KIND = {
  "ssg.config.json": '{\n"search": false,\n"title": "Café"\n}\n',
  "content/SUMMARY.md": "- [Été](a.md)\n",
  "content/a.md": `---\nsubtitle: Crème\n---\n{{code "a.go" \`/^func/\` \`/^}$/\`}}\n{{ code("a.go", region="r") }}
{{ code("a.go", symbol="é") }}\n{{ output("a.go") }}\n\n{{ data.d.k }} {{ "k" | T }}\n`,
  "snippets/a.go": "package a\nfunc é() {\n\tx() // OMIT  \n\t// #region r  \n\tà()\n\t// #endregion\n}\n// OMIT\n",
  "snippets/a.go.out": "déjà\nvu\n",
  "layouts/page.njk": "{{ site.title }}\n{{ page.title }} {{ page.subtitle }} ü\n{{ content -}}\n",
  "data/d.yaml": "k: |\n  ö\n  ä\n",
  "locales/en.json": '{"k": "ß"}\n',
};
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", (text) => `\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no final newline", (text) => (text.startsWith("k:") ? text : text.trimEnd())],
  ["UTF-16 LE and CRLF", (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16 BE", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["Windows-1252", (text) => Buffer.from(text.replace('"search"', '"encoding": "windows-1252", $&'), "latin1")],
])("every kind of file, saved with %s, gives the same site", async (_, save) => {
  const clean = await new Site(EVERY_KIND, null).build();
  const saved = Object.fromEntries(Object.entries(EVERY_KIND).map(([name, text]) => [name, save(text)]));
  expect(clean.listings().slice(1)).toEqual(["à()", "func é() {\n\tà()\n}", "déjà\nvu"]);
  expect((await new Site(saved, null).build()).snapshot()).toEqual(clean.snapshot());
});

test.each([
  ["windows-1252", "938094", "“€”"],
  ["gbk", "d6d0cec4", "中文"],
  ["shift_jis", "93fa967b", "日本"],
])("bytes in %s are an error at their line, until the config names it", async (encoding, hex, text) => {
  const files = { "snippets/a.txt": Buffer.from(`310a${hex}`, "hex") };
  const page = 'é\n{{code "a.txt" 2}}';
  expect(await new Site({ ...files, "content/a.md": page }).error()).toMatchObject({
    file: "snippets/a.txt",
    line: 2,
    hint: expect.stringContaining('"encoding"'),
  });
  const html = await rendered(page, files, { encoding });
  expect(html).toContain("<p>é</p>");
  expect(listingsIn(html)).toEqual([text]);
});

test.each([
  ["a binary file", "89504e470d0a1a0a0000000d", "binary-file"],
  ["UTF-32", "fffe000061000000", "binary-file"],
  ["UTF-16 cut short", "fffe610062", "encoding"],
])("%s is refused as code, whatever the encoding", async (_, hex, code) => {
  const files = { "content/a.md": '{{code "x"}}', "snippets/x": Buffer.from(hex, "hex") };
  expect((await bareSite(files, { encoding: "windows-1252" }).error()).code).toBe(code);
});

test("UTF-16 with no byte-order mark is refused, and the message names that cause", async () => {
  const { file, message } = await new Site({ "content/a.md": utf16("# Café\n") }).error();
  expect([file, message]).toEqual(["content/a.md", expect.stringContaining("UTF-16 with no byte-order mark")]);
});
