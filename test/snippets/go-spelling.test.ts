import { expect, test } from "vitest";
import { elements, listingsIn, texts, validityErrors } from "../support/html.ts";
import { bareSite, rendered, Site } from "../support/site.ts";

const PROGRAM = `package main

// START OMIT

func show(v interface{}) {
\tprint(v) // HL
\tflush() // HLflush
}

// END OMIT
func main() {
\tshow("é")
}
`;
const FILES = { "snippets/a.go": PROGRAM };
const SHOW = "func show(v interface{}) {\n    print(v)\n    flush()\n}";
const MAIN = 'func main() {\n    show("é")\n}';

test.each([
  ["", `package main\n\n\n${SHOW}\n\n${MAIN}`],
  ["`/^func/`", "func show(v interface{}) {"],
  ["`/^func main/` `/^}/`", MAIN],
  ["`/START/` `/END/`", SHOW],
  ["`/^func/` `/^func/`", `${SHOW}\n\nfunc main() {`],
  ['11 "$"', MAIN],
  ["12", '    show("é")'],
  ["`/interface{}/` `/(?m)}$/`", SHOW],
  ["`/(?i)^FUNC [[:alpha:]]+\\(\\)/` 13", MAIN],
  ['`/"\\pL"/`', '    show("é")'],
  ['"/main\\\\(/" "$"', MAIN],
])("{{code a.go %s}}", async (addresses, expected) => {
  expect(listingsIn(await rendered(`{{code "a.go" ${addresses}}}`, FILES))).toEqual([expected]);
});

test("HL marks lines, a name picks others, and 0 numbers them", async () => {
  const html = await rendered('{{code "a.go" 5 8}}\n{{play "a.go" 5 8 "HLflush" 0}}', FILES);
  expect(listingsIn(html)).toEqual([SHOW, SHOW]);
  expect(texts(html, "mark")).toEqual(["    print(v)\n", "    flush()\n"]);
  expect(elements(html, "mark").map(({ attribs }) => attribs["data-line"])).toEqual([undefined, "7"]);
});

test.each([
  ["`/nothing/`", "no-match"],
  ["`/^func main/` `/^package/`", "no-match"],
  ["14", "line-range"],
  ["5 99", "line-range"],
  ["8 5", "line-range"],
  ["`/START/`", "empty-listing"],
  ["`/(/`", "bad-pattern"],
  ['"main"', "arguments"],
])("{{code a.go %s}} is an error", async (addresses, code) => {
  const site = new Site({ ...FILES, "content/a.md": `\n{{code "a.go" ${addresses}}}` });
  expect(await site.error()).toMatchObject({ file: "content/a.md", line: 2, code });
});

test("a file is looked up beside the page, then in snippets, content and the root", async () => {
  const folders = ["content/d/", "snippets/", "content/", ""];
  // Each folder has the files of those before it, and one more.
  const files = folders.flatMap((folder, index) =>
    Array.from({ length: index + 1 }, (_, number) => [`${folder}${number}.txt`, `in ${folder}`]),
  );
  const page = ["0", "1", "2", "3", "/0"].map((name) => `{{code "${name}.txt"}}`).join("\n");
  const site = await bareSite({ ...Object.fromEntries(files), "content/d/a.md": page }).build();
  expect(site.listings("dist/d/a.html")).toEqual([...folders, "snippets/"].map((folder) => `in ${folder}`));
});

test("code is never read again as a template or as Markdown", async () => {
  const code = "{{ nope }} {% x %}\n\n# *a* <b>&amp;\n\n```\n{{#include none}} $& </pre>";
  expect(listingsIn(await rendered('{{code "a.txt"}}', { "snippets/a.txt": code }))).toEqual([code]);
});

test.each([
  ["a.md", "Text:\nCALL\nmore"],
  ["a.md", "Text CALL more"],
  ["a.md", "- one\n  CALL\n- two\n\n  CALL"],
  ["a.md", "> quoted\n> CALL\n> more"],
  ["a.tmpl", "<p>\nText:\nCALL\n</p>"],
])("a listing in %s as %j gives valid HTML", async (name, text) => {
  const site = await new Site({
    ...FILES,
    [`content/${name}`]: text.replaceAll("CALL", '{{code "a.go" 1 13}}'),
  }).build();
  expect(site.listings()[0]).toBe(`package main\n\n\n${SHOW}\n\n${MAIN}`);
  expect(await validityErrors(site.read("dist/a.html"))).toEqual([]);
});

test("a listing's HTML does not depend on the languages of other pages", async () => {
  const files = { "snippets/a.js": "const a = html`<b>x</b>`; /** @param {x} y */ /a+/.test(b)" };
  const others = ["regex", "jsdoc", "js-extras", "js-templates", "markup", "jsx"].map((name) => `~~~${name}\nx\n~~~`);
  const alone = await rendered('{{code "a.js"}}', files);
  expect(alone).toContain("token keyword");
  expect(await rendered('{{code "a.js"}}', { ...files, "content/0.md": others.join("\n") })).toBe(alone);
});
