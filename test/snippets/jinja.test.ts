// MkDocs's macros, against what the real Jinja gave. jinja/record.py records that anew.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { texts } from "../support/html.ts";
import { bareSite } from "../support/site.ts";

const fixture = (name) => readFileSync(new URL(`jinja/${name}`, import.meta.url), "utf8");
const { outputs } = JSON.parse(fixture("recorded.json"));
const templates = fixture("templates.txt").trimEnd().split("\n");

async function outcomes(lines, files, header = "") {
  const pages = lines.map((line, index) => [`docs/p${index}.md`, `${header}~~~\n${line}\n~~~\n`]);
  const site = bareSite({ ...files, ...Object.fromEntries(pages) }, null);
  const warned = new Set((await site.diagnostics()).map(({ file }) => file));
  return lines.map((_, index) =>
    warned.has(`docs/p${index}.md`) ? undefined : texts(site.read(`dist/p${index}/index.html`), "pre")[0].slice(0, -1),
  );
}

test("a template gives what Jinja gives, or else a warning", async () => {
  const extra = fixture("data.yml").replace(/^(?=.)/gm, "  ");
  const shown = await outcomes(templates, { "mkdocs.yml": `plugins: [macros]\nextra:\n${extra}` });
  const exact = templates.flatMap((template, index) => (shown[index] === undefined ? [] : [[template, shown[index]]]));
  expect(exact).toEqual(exact.map(([template]) => [template, outputs[template]]));
  // The others raise in Jinja, or need more of Python than ssg has.
  expect([exact.length, templates.length]).toEqual([45, 83]);
});

test("numbers and the order of keys hold in metadata, JSON, TOML and an inherited config", async () => {
  const line = "{{ a }} {{ b.n }} {{ b | list }} {{ c.n }} {{ c.i }} {{ d }}";
  const files = {
    "mkdocs.yml": "INHERIT: base.yml\nplugins: [macros: { include_yaml: [b: b.json, c: c.toml] }]\n",
    "base.yml": "extra: { d: [1.0, 1] }\n",
    "b.json": '{ "n": 3.0, "2": 0, "1": 0 }',
    "c.toml": "n = 5.0\ni = 5\n",
  };
  expect(await outcomes([line], files, "---\na: 2.0\n---\n")).toEqual(["2.0 3.0 ['n', '2', '1'] 5.0 5 [1.0, 1]"]);
});
