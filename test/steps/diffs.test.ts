import { expect, test } from "vitest";
import { elements, texts, validityErrors } from "../support/html.ts";
import { bareSite, rendered } from "../support/site.ts";
import { calls, rowsOf, told } from "./support.ts";

const counted = (indent, from, to) =>
  Array.from({ length: to - from + 1 }, (_, n) => `${indent}n${from + n}()\n`).join("");
const CART = `class Cart:\n    def fill(self):\n${counted("        ", 1, 9)}\n    def empty(self):\n${counted("        ", 10, 14)}`;

function diffOf(before, after, options = "", extension = "py", below = "") {
  const files = { [`snippets/1.${extension}`]: before, [`snippets/2.${extension}`]: after };
  return rendered(calls(`diff("1.${extension}", "2.${extension}"${options})`) + below, files);
}

test("a diff folds all but the changes, their context and the declarations that hold them", async () => {
  const html = await diffOf(CART, CART.replace("n7()", "n7(twice)"), ", context=1");
  expect(rowsOf(html)).toEqual([
    [
      " class Cart:",
      "     def fill(self):",
      "5 unchanged lines",
      "         n6()",
      "-        n7()",
      "+        n7(twice)",
      "         n8()",
      "8 unchanged lines",
    ],
  ]);
  expect(texts(html, "pre")[0]).toContain("n14()");
  expect(
    await validityErrors(`<!DOCTYPE html><html lang="en"><head><title>a</title></head><body>${html}</body></html>`),
  ).toEqual([]);
});

test("a function's last line, when removed, is still inside it", async () => {
  const [rows] = rowsOf(await diffOf(CART, CART.replace("        n9()\n", ""), ", context=0"));
  expect(rows).toEqual([
    " class Cart:",
    "     def fill(self):",
    "8 unchanged lines",
    "-        n9()",
    "7 unchanged lines",
  ]);
});

test("in a language without symbols, the line at the margin says where a change is", async () => {
  const text = `first:\n  - a\nsecond:\n${counted("  - ", 1, 6)}`;
  const [rows] = rowsOf(await diffOf(text, text.replace("n6", "m6"), ", context=0", "yaml"));
  expect(rows).toEqual(["2 unchanged lines", " second:", "5 unchanged lines", "-  - n6()", "+  - m6()"]);
});

test("changed words are found in the line that was edited, and stay text", async () => {
  const html = await diffOf('say("a < b 👋🏽", 1)\n', 'import loud\nsay("a & b 👋🏿", 1)\n');
  expect(texts(html, "span", { class: "changed" })).toEqual(["<", "👋🏽", "&", "👋🏿"]);
});

test("a new function that opens as the next one does is one block", async () => {
  const [one, two] = ["one", "two"].map((name) => `@cache\ndef ${name}():\n    pass\n`);
  const [rows] = rowsOf(await diffOf(`import a\n\n${two}`, `import a\n\n${one}\n${two}`, ', context="all"'));
  expect(rows.filter((row) => row.startsWith("+"))).toEqual(["+@cache", "+def one():", "+    pass", "+"]);
});

test("a selection that is indented further has changed", async () => {
  const region = (indent) => `${indent}# region r\n${indent}go()\n${indent}# endregion\n`;
  const html = await diffOf(`if a:\n${region("  ")}`, `if a:\n  if b:\n${region("    ")}`, ', region="r"');
  expect(rowsOf(html)).toEqual([["-go()", "+  go()"]]);
});

test("marks work in a diff, keep their lines open, and are no change themselves", async () => {
  const before = CART.replace("n1()", "n1()  # (1)!");
  const after = CART.replace("n5()", "n5()  # (1)!").replace("n14()", "m14()  # [!code highlight]");
  const html = await diffOf(before, after, ", context=0", "py", "1. Why.\n");
  const [rows] = rowsOf(html);
  expect(rows.filter((row) => /n5|^[-+]/.test(row))).toEqual(["         n5()", "-        n14()", "+        m14()"]);
  expect(elements(html, "a", { class: "code-note" })).toHaveLength(1);
  expect(elements(html, "ins", { class: "line emphasised" })).toHaveLength(1);
});

test("what only one side has is all added or all removed, and symbols come in the file's order", async () => {
  const [a, b, c] = ["a", "b", "c"].map((name) => `def ${name}():\n    open()\n    ${name}1()\n    close()\n`);
  const html = await rendered(
    calls(
      'diff("1.py", "2.py", symbol=["c", "a"])',
      'diff("2.py", "1.py", region="last")',
      'code("2.py", symbol=["b", "a"])',
      'code("2.py", symbol="b", from="open", to="1()")',
    ),
    { "snippets/1.py": `${a}\n${b}`, "snippets/2.py": `${a}\n${b}\n# region last\n${c}# endregion\n` },
  );
  const [added, removed] = rowsOf(html);
  expect(added.slice(-6)).toEqual(["     close()", "…", "+def c():", "+    open()", "+    c1()", "+    close()"]);
  expect(removed).toEqual(["-def c():", "-    open()", "-    c1()", "-    close()"]);
  expect(texts(html, "pre").slice(2)).toEqual([`${a}\n${b}`.trim(), "open()\nb1()"]);
});

test("two folders give what differs, and nothing private", async () => {
  const files = {
    "1/kept.py": "a = 1\r\n",
    "2/kept.py": "a = 1\n",
    "1/old.py": "gone()\n",
    "1/run.py": "go(1)\n",
    "2/run.py": "go(2)\n",
    "2/run.py.out": "zzprivate",
    "2/run.py.orig": "zzprivate",
    "2/.token": "zzprivate",
    "2/notes.tmp": "zzprivate",
    "2/pkg/__init__.py": "",
    "2/pkg/new.py": "fresh()\n",
    "2/logo.png": Buffer.from([137, 0, 1]),
    ".gitignore": "*.tmp\n",
  };
  const site = bareSite({ ...files, "content/a.md": `- Step:\n\n  ${calls('diff("1", "2")')}` }, { llms: true });
  const html = (await site.link("2/settings", "notes.tmp").build("--strict")).read("dist/a.html");
  const [item] = elements(html, "li");
  expect(texts(item, "figcaption")).toEqual(["pkg/new.py new file", "run.py"]);
  expect(texts(item, "p", { class: "listing diff named" })).toEqual([
    "logo.png binary file",
    "old.py removed",
    "pkg/__init__.py new file",
  ]);
  expect(html).not.toMatch(/zzprivate|gone/);
  expect(site.read("dist/a.md")).toContain('```diff title="2/run.py"\n  -go(1)\n  +go(2)');
});

test("a call that cannot be meant is refused at its line", async () => {
  const page = calls(
    'diff("1", "2/a.py")',
    'diff("1", "3")',
    'diff("1", "2", symbol="a")',
    'diff("1/a.py", "2/a.py", region="none")',
    'diff("1/a.py", "2/a.py", context=-1)',
    'diff("1", "../..")',
    'code("1")',
    'code("1/a.py", context=2)',
    'code("1/a.py", doc=false)',
    'code("1/a.py", symbol="a", from="b = ")',
    'file("1/a.py", title="A")',
    'raw("a", safe=true)',
    "donotedit(1)",
    "range(1, 2, 3, 4)",
    'diff("1", "made")',
    'diff("made", "1")',
  );
  const site = bareSite({ "content/a.md": page, "snippets/1/a.py": "a = 1\nb = 1\n", "snippets/2/a.py": "a = 2\n" });
  site.write({ ".gitignore": "made/\n", "made/a.py": "a = 3\n" });
  expect(told(await site.diagnostics())).toEqual([
    "1 arguments: diff compares two files or two folders, and this is one of each",
    '3 missing-file: cannot find the snippet or folder "3"',
    '5 arguments: "symbol" has no effect on a diff of folders',
    '7 no-region: snippets/2/a.py has no region "none"',
    '9 arguments: the option "context" must be a number of lines, or "all", not -1',
    '11 outside-site: "../.." leads outside the site\'s sources',
    '13 missing-file: "1" is a folder, and a file is needed here',
    '15 arguments: code does not take the option "context"',
    '17 arguments: "doc" has no effect without "symbol"',
    '19 no-match: no line of the symbol in snippets/1/a.py matches "b = "',
    '21 arguments: file does not take the option "title"',
    '23 arguments: raw does not take the option "safe"',
    '25 arguments: donotedit does not take the argument "1"',
    '27 arguments: range does not take the argument "4"',
    "29 empty-listing: the folder made has no files to show",
    "31 empty-listing: the folder made has no files to show",
  ]);
});
