import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../lib/index.js";
import { elements } from "../support/html.ts";
import { settings } from "../support/seeded.ts";
import { bareSite } from "../support/site.ts";
import { idsOf, PYPROJECT } from "./entries.ts";

const STARTS = [
  "",
  "",
  "",
  "    ",
  "        ",
  "- ",
  "# ",
  "> ",
  ">>> ",
  "!!! note ",
  ".. note:: ",
  ".. code:: ",
  ".. ",
];
const PIECES = [
  ..."Args:|Returns:|Note:|Examples:|Parameters|-------|a: |a (int): |a : int|:param a: |:rtype: |::|Deprecated: ".split(
    "|",
  ),
  ..."@param |@param {|@returns |@example|@x |{@link |{@link f}|}|[|]|][|[f]|[f][]|:class:`f`|`|```|~~~|(|)|: ".split(
    "|",
  ),
  ..."==  ==|+--+--+|[1] |[1]_|`a`_|__a__|x::|@typedef |@group |@inheritDoc|a (".split("|"),
  ..."<script>|<div>|</div>|<b onclick=a>|<!--|{{ a }}|{% if %}|word| |*|$".split("|"),
];
const line = fc.tuple(fc.constantFrom(...STARTS), fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }));
const comment = fc.array(
  line.map(([start, pieces]) => start + pieces.join("")),
  { maxLength: 9, size: "max" },
);

test("no doc comment fails a build, adds a script, or swallows the entries after it", async () => {
  const comments = fc.sample(comment, settings(150));
  const each = (write) => comments.map((lines, index) => write(lines, `F${index}`)).join("\n");
  const margin = (lines, start) => lines.map((text) => `${start}${text}\n`).join("");
  const names = ["pond", "tea", "tide"];
  const files = {
    ...PYPROJECT,
    "pond/__init__.py": each((lines, name) => `def ${name}(a):\n    """\n${margin(lines, "    ")}    """\n`),
    "tea.ts": each((lines, name) => `/**\n${margin(lines, " * ")} */\nexport function ${name}(a: number) {}\n`),
    "tide/a.go": `package tide\n\n${each((lines, name) => `${margin(lines, "// ")}func ${name}(a int) {}\n`)}`,
    ...Object.fromEntries(names.map((name) => [`content/${name}.md`, `{{ api("${name}") }}`])),
  };
  const site = bareSite(files, { packages: { tea: "tea.ts", tide: "tide" } });
  const { diagnostics } = await build({ dir: site.root });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  for (const name of names) {
    const html = site.read(`dist/${name}.html`);
    expect(idsOf(html).filter((id) => /\.F\d+$/.test(id))).toHaveLength(comments.length);
    const entries = elements(html, "div", { "data-kind": "function" });
    expect(entries.map(({ parent }) => parent.attribs?.class)).toEqual(comments.map(() => "api-members"));
    expect([elements(html, "script"), elements(html, "b", { onclick: true })]).toEqual([[], []]);
    expect(html).not.toContain("\x02");
  }
});
