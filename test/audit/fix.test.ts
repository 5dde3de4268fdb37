// --fix writes the mends that are sure, and nothing else.
import { expect, test } from "vitest";
import { placesOf, Site } from "../support/site.ts";
import { audited, fence, MKDOCS, Project } from "./support.ts";

const STEPS = ["wedge(clay)", "centre(clay)", "throw(bowl)", "trim(foot)", "dry(slowly)"];
const lines = (...all) => `${all.join("\n")}\n`;

test("a typo is mended in a quote, a session, reStructuredText and a quoted file, and every other byte stays", async () => {
  const files = (comma, bracket, closer) => ({
    "docs/a.md": `\uFEFF# Thé\r\n\r\n> \`\`\`json\r\n> {\r\n>   "é": {\r\n>     "b": 1\r\n>   }${closer}\r\n> \`\`\`\r\n`,
    "docs/b.md": fence("pycon", `>>> fire(cone(6)${bracket}`) + fence("json", '--8<-- "a.json"'),
    "docs/c.md": fence("json", '--8<-- "a.json"'),
    "docs/d.rst": `.. code-block:: json\n\n   [1${comma} 2]\n`,
    "a.json": `[3${comma} 4]\n`,
  });
  const site = new Site({ ...MKDOCS, ...files("", "", "") }, null);
  const { diagnostics, fixed } = await audited(site, "--fix");
  expect([diagnostics, fixed.length]).toEqual([[], 5]);
  for (const [name, text] of Object.entries(files(",", ")", "\r\n> }"))) expect(site.read(name)).toBe(text);
});

test("a range and its emphasis are renumbered together, and lines that are gone are left to the author", async () => {
  const project = await Project.create({
    "mkdocs.yml": `${MKDOCS["mkdocs.yml"]}  - markdown_include_variants\n`,
    "a.py": lines(...STEPS),
    "b.py": lines(...STEPS),
    "docs/a.md": fence('py hl_lines="3" linenums="3"', '--8<-- "a.py:2:4"'),
    "docs/b.md": "{* ./a.py ln[2:4] hl[2,4] *}\n",
    "docs/c.md": fence("py", '--8<-- "b.py:1:1"'),
  });
  project.write({
    "a.py": lines("import kiln", ...STEPS.toSpliced(2, 0, "wet(hands)")),
    "b.py": lines(...STEPS.slice(1)),
  });
  const { diagnostics, fixed } = await audited(project, "--fix");
  expect(fixed.map(({ hint }) => hint)).toEqual([
    'the same lines are now --8<-- "a.py:3:6", with hl_lines="4"',
    "the same lines are now {* ./a.py ln[3:6] hl[3,6] *}",
  ]);
  expect(project.read("docs/a.md")).toBe(fence('py hl_lines="4" linenums="3"', '--8<-- "a.py:3:6"'));
  expect(project.read("docs/b.md")).toBe("{* ./a.py ln[3:6] hl[3,6] *}\n");
  expect(placesOf(diagnostics)).toEqual(["docs/c.md:2 slid-lines"]);
});
