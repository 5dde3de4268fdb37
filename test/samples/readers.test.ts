import fc from "fast-check";
import { expect, test } from "vitest";
import { samplesIn } from "../../lib/page/samples/read.js";
import { isSilencedByComment } from "../../lib/page/samples/silencing.js";
import { settings } from "../support/seeded.ts";

const sourceOf = (name, lines) => ({ name, path: name, text: `${lines.join("\n")}\n` });
const read = (name, ...lines) => samplesIn(sourceOf(name, lines));
/** Each as its first line of code, its language and its code. */
const found = async (...file) =>
  (await read(...file)).map((one) => `${one.placeOf(1).line} ${one.language} ${one.code.trimEnd()}`);

test("reStructuredText has directives, literal blocks and sessions, however deep they lie", async () => {
  const page = [
    ...[".. note:: Brew it so::", "", "   Like this::", "", "      brew()", ""],
    ...[
      "1. .. code-block:: js",
      "      :caption: a very",
      "         long title",
      "",
      "      pour()",
      "",
      "   After.",
      "",
    ],
    ...["* >>> 1", "  1", "", ".. highlight:: go", "", "::", "", "\tsteep()", ""],
    ...[".. Not this::", "", "   hidden()", "", ".. math::", "", "   a::", "", "      b"],
  ];
  expect(await found("a.rst", ...page)).toEqual([
    "5 python brew()",
    "11 javascript pour()",
    "15 python >>> 1\n1",
    "22 go steep()",
  ]);
});

test("MyST's options are no code, and its boxes hold more samples", async () => {
  const page = [
    ...["````{tip}", "```{code-block} rust", ":class: ignore", "", "brew();", "```", "````"],
    ...["```{code-cell} ipython3", "---", "tags:", "  - raises-exception", "---", "1 / 0", "```"],
    ...["```{eval-rst}", ".. doctest::", "", "   >>> 2", "```", "```{toctree}", "intro", "```", "```{r}", "x", "```"],
  ];
  expect(await found("a.md", ...page)).toEqual(["5 rust brew();", "13 python 1 / 0", "18 python >>> 2", "24 {r} x"]);
  const [skipped, failing] = await read("a.md", ...page);
  expect([skipped.marks.isSkipped, failing.marks.mustFail]).toEqual([true, true]);
});

test("a directive may stand between colons, and a session behind a tab", async () => {
  const directive = [":::{doctest}", ":hide:", ">>> 1", ":::"];
  const page = ["::::{note}", ...directive, "::::", "```md", ...directive, "```"];
  expect((await found("a.md", ...page)).map((one) => one.split("\n")[0])).toEqual([
    "4 python >>> 1",
    "8 md :::{doctest}",
  ]);
  expect(await found("a.rst", ".. tip::", "", "\t>>> 1", "\t1")).toEqual(["3 python >>> 1\n1"]);
  const [old] = await read("a.rst", ".. doctest::", "   :pyversion: < 3", "", "   >>> 1L");
  expect(old.marks.isSkipped).toBe(true);
});

test("doc comments give their samples, and other comments and strings give none", async () => {
  const script = [
    "/**",
    " * @example pour(1)",
    " * @example",
    " * ```sh",
    " * tea",
    " * ```",
    " */",
    "export const pour = 1;",
  ];
  expect(await found("a.ts", ...script, 'const text = "/** @example no() */";')).toEqual([
    "2 typescript pour(1)",
    "5 bash tea",
  ]);
  const python = ['"""Pots.', "", ">>> 1", '1"""', "# >>> 2", "def pour():", '    """', "    >>> 3", '    """'];
  expect(await found("a.py", ...python)).toEqual(["3 python >>> 1\n1", "8 python >>> 3"]);
  const [ofModule, ofFunction] = await read("a.py", ...python);
  expect(ofModule.comment).not.toBe(ofFunction.comment);
  expect(await found("a.go", "package pot", "", "// Pour pours:", "//", "//\tPour(1)", "func Pour(int) {}")).toEqual([
    "5 go Pour(1)",
  ]);
});

test("a sample knows its output, its statements, their columns, and the words around it", async () => {
  const page = [
    "# Pots",
    "## Old",
    "## Tea",
    "Far.",
    "",
    "Try",
    "this:",
    "> ```python-console",
    "> >>> if a:",
    "> ...   a",
    "> 1",
    "> ```",
  ];
  const [sample, output] = await read("a.md", ...page, "> ```output", "> ```", "", "Done.");
  expect(sample).toMatchObject({
    statements: "if a:\n  a\n\n",
    before: "Try\nthis:",
    after: "",
    headings: ["Pots", "Tea"],
  });
  expect(sample.placeOf(2, 3)).toMatchObject({ line: 10, column: 9 });
  expect(sample.output).toBe(output);
  expect(output.after).toBe("Done.");
});

test("a comment in reStructuredText silences the block below it, and no more", async () => {
  const lines = [".. ssg-ignore gone-name", "", "Once::", "", "   a()", "", "   b()", "", "Now::", "", "   c()"];
  const source = sourceOf("a.rst", lines);
  const samples = await samplesIn(source);
  const isSilenced = (code, line) => isSilencedByComment({ code, line }, source, samples);
  expect([isSilenced("gone-name", 7), isSilenced("sample-typo", 7), isSilenced("gone-name", 11)]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each(["a.md", "a.mdx", "a.rst"])("in any %s, a line of code stands where its sample says", async (name) => {
  const margins = ["", "", "  ", "    ", "\t", "> ", "- "];
  const texts = [
    "",
    "",
    "```",
    "```py",
    "````{note}",
    "```{code}",
    ":a: b",
    "---",
    "so::",
    ".. code:: c",
    "..",
    ">>> é",
    "x",
  ];
  const line = fc.tuple(fc.constantFrom(...margins), fc.constantFrom(...texts)).map((parts) => parts.join(""));
  let checked = 0;
  for (const lines of fc.sample(fc.array(line, { minLength: 10, maxLength: 30 }), settings(300))) {
    for (const sample of await read(name, ...lines)) {
      for (const [index, text] of sample.code.split("\n").slice(0, -1).entries()) {
        expect(lines[sample.placeOf(index + 1).line - 1], lines.join("\n")).toContain(text.trim());
        checked++;
      }
    }
  }
  expect(checked).toBeGreaterThan(50);
});
