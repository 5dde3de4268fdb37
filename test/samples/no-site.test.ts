// `ssg test` in formats that ssg does not build, and the care of --update where no fence marks a sample's end.
import { expect, test } from "vitest";
import { lacks, outcome, project } from "../presets/support.ts";
import { Site } from "../support/site.ts";

const lines = (...all) => all.join("\n");

test.skipIf(lacks("python3"))("reStructuredText, MyST and MDX are tested and recorded with no site", async () => {
  const pages = (shown) => ({
    "README.rst": lines("Pots", "====", "", "- Count:", "", "  >>> 2 + 2", `  ${shown}`),
    "guide/sphinx.rst": lines(
      ...[".. testsetup::", "", "   cups = 4", "", ".. testcode::", "", "   print(cups)", "", "It prints:", ""],
      ...[".. testoutput::", "   :hide:", "", `   ${shown}`, "", ".. testcode::", "", "   print(object())", ""],
      ...[".. testoutput::", "", "   <object ...>", "", ".. testcode::", "", "   1 / 0", ""],
      ...[".. testoutput::", "", "   Traceback (most recent call last):", "     ...", "   ZeroDivisionError: no", ""],
    ),
    "guide/myst.md": lines("```{doctest}", ":hide:", "", ">>> 8 // 2", shown, "```", ""),
    "guide/tabs.mdx": lines("<Tab>", "      ```pycon", "      >>> 5 - 1", `      ${shown}`, "      ```", "</Tab>", ""),
  });
  const site = project({}, pages("3"));
  const { results, diagnostics } = await outcome(site, "--preset", "python", "--update");
  expect(diagnostics).toEqual([]);
  expect(results.map(({ verdict }) => verdict).sort()).toEqual([
    ...Array(3).fill("passed"),
    ...Array(4).fill("recorded"),
  ]);
  for (const [name, text] of Object.entries(pages("4"))) expect(site.read(name)).toBe(text);
});

test.skipIf(lacks("python3"))(
  "--update keeps a sentence below a session, and writes nothing that would read back otherwise",
  async () => {
    const pages = {
      "right.rst": lines(">>> 1", "1", "Mind the lid", ""),
      "wrong.rst": lines(">>> print('a\\nb\\nc')", "z", "Deprecated", ""),
      "ending.rst": lines(".. testcode::", "", "   print('  indented')", "", ".. testoutput::", "", "   old", ""),
    };
    const site = project({}, pages);
    const { said } = await outcome(site, "--preset", "python", "--update");
    expect(said("right.rst")).toContain('"Mind the lid" would be lost');
    expect(said("wrong.rst")).toContain('"Deprecated" would be lost');
    expect(said("ending.rst")).toContain("would not be read back");
    for (const [name, text] of Object.entries(pages)) expect(site.read(name)).toBe(text);
  },
);

test("--update writes over no template's tag in the middle of an output", async () => {
  const page = lines("```js test", "console.log(1)", "```", "```output template", "a", "{# mine #}", "b", "```", "");
  const site = new Site({ "content/a.md": page });
  expect((await outcome(site, "--preset", "node", "--update")).said("a")).toContain("from an include or a template");
  expect(site.read("content/a.md")).toBe(page);
});

test("a page that stands in for its translations is tested once", async () => {
  const languages = "[{ locale: en, default: true, name: English }, { locale: fr, name: French }]";
  const config = lines("site_name: Pots", "plugins:", `  - i18n: { languages: ${languages} }`);
  const site = project({ index: lines("```js test", "1", "```") }, { "mkdocs.yml": config });
  expect((await outcome(site, "--preset", "node")).pages).toEqual({ index: ["passed 1"] });
});

test.skipIf(lacks("python3"))("--update writes no UTF-8 into a module that declares another encoding", async () => {
  const module = lines("# coding: latin-1", "def pour():", '    """', "    >>> chr(233)", "    'e'", '    """', "");
  const files = { "pyproject.toml": '[project]\nname = "pot"\n', "content/a.md": '{{ api("pot.pour") }}' };
  const site = new Site({ ...files, "pot/__init__.py": module });
  expect((await outcome(site, "--preset", "python", "--update")).said("__init__.py")).toContain("declares latin-1");
  expect(site.read("pot/__init__.py")).toBe(module);
});

test("a config that has only rules needs no content folder", async () => {
  const site = new Site(
    { "notes/a.md": lines("```js test", "process.exit(3)", "```") },
    { test: [{ preset: "node" }] },
  );
  expect(await outcome(site)).toMatchObject({ diagnostics: [], pages: { a: ["failed 1"] } });
  expect((await site.ssg("test")).stderr).toBe("Failed: notes/a.md:1\n");
});

test("--update cannot end a JSDoc comment, whatever its margin", async () => {
  const module = (text, shown) =>
    lines(
      "/**",
      " *```js test",
      ` *console.log(${text})`,
      " *```",
      " *```output",
      ` *${shown}`,
      " *```",
      " */",
      "export function pour() {}",
      "",
    );
  const site = new Site({
    "package.json": '{ "name": "pot", "type": "module", "exports": { ".": "./a.js", "./b": "./b.js" } }',
    "a.js": module('"/tea\\\\"', "old"),
    "b.js": module('"*" + "/"', "old"),
    "content/a.md": '{{ api("pot.pour") }}',
    "content/b.md": '{{ api("pot/b.pour") }}',
  });
  const { said } = await outcome(site, "--preset", "node", "--update");
  expect(site.read("a.js")).toBe(module('"/tea\\\\"', " /tea\\"));
  expect(said("b.js")).toContain("which */ could break");
  expect(site.read("b.js")).toBe(module('"*" + "/"', "old"));
});
