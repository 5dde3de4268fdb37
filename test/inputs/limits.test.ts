import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../lib/base/limits.js";
import { bareSite, PROJECT, Site, SSG } from "../support/site.ts";

/** Input that ran away would end the process at one of these caps. */
function cappedBuild(site) {
  const [node, main] = SSG;
  const options = { cwd: site.root, encoding: "utf8", timeout: 60_000, killSignal: "SIGKILL", maxBuffer: 1e8 };
  const { signal, stdout, stderr } = spawnSync(node, ["--max-old-space-size=400", main, "build", "--json"], options);
  expect([signal, stderr]).toEqual([null, ""]);
  return JSON.parse(stdout).diagnostics;
}

const page = (text, more = {}) => ({ "content/a.md": text, ...more });
const chain = (length, name, text) => Object.fromEntries(Array.from({ length }, (_, n) => [name(n), text(n + 1)]));
const doubling = (name, directive, leaf) => ({ ...chain(30, name, (n) => directive(n).repeat(2)), [name(30)]: leaf });
const aliases = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n");
const numbered = (count, prefix) => Array.from({ length: count }, (_, n) => `${prefix}${n}`).join("\n");

test.each([
  ["a huge file", () => page("x".repeat(LIMITS.fileBytes + 1))],
  ["nested quotes", () => page(`${">".repeat(100_000)} x`)],
  ["nested lists", () => page(`${"- ".repeat(100_000)}x`)],
  ["a padded table", () => page(`${"|a".repeat(5000)}|\n${"|-".repeat(5000)}|\n${"|x\n".repeat(5000)}`)],
  ["YAML aliases", () => page(`---\nk0: &a0 x\n${aliases}\n---`)],
  ["nested JSON", () => page("", { "data/x.json": "[".repeat(100_000) + "]".repeat(100_000) })],
  ["nested actions", () => page(`{{html ${"(html ".repeat(50_000)}"x"${")".repeat(50_000)}}}`)],
  ["a long pattern", () => page(`{{code "a.txt" \`/${"a?".repeat(5000)}/\`}}`, { "a.txt": "x" })],
  ["a repeated pattern", () => page(`{{code "a.txt" \`/${"[ab]{999}".repeat(50)}/\`}}`, { "a.txt": "x" })],
  ["a partial that includes itself", () => page('{% include "p.njk" %}', { "layouts/p.njk": '{% include "p.njk" %}' })],
  [
    "doubling mdBook includes",
    () =>
      page(
        "{{#include _0.md}}",
        doubling(
          (n) => `content/_${n}.md`,
          (n) => `{{#include _${n}.md}}`,
          "x",
        ),
      ),
  ],
  [
    "doubling Nunjucks includes",
    () =>
      page(
        '{% include "0.njk" %}',
        doubling(
          (n) => `layouts/${n}.njk`,
          (n) => `{% include "${n}.njk" %}`,
          "x",
        ),
      ),
  ],
  ["a large file quoted often", () => page('{{code "a.txt"}}\n'.repeat(500), { "a.txt": "x".repeat(1e6) })],
  ["repeated ranges", () => page(`{{ code("a", lines="${"1-,".repeat(20_000)}1") }}`, { a: numbered(50_000, "") })],
  ["a diff of strangers", () => page('{{ diff("a", "b") }}', { a: numbered(20_000, "a"), b: numbered(20_000, "b") })],
])("%s meet a stated limit", (_, files) => {
  expect(cappedBuild(bareSite(files()))).toMatchObject([{ message: expect.stringMatching(/the limit is \d/) }]);
});

test.each([
  ["a very long line", `let a = "${'\\"/'.repeat(700_000)};`],
  ["a huge listing", numbered(200_000, "let a = ")],
  ["unclosed comments and templates", `${"/* `${".repeat(150)}\n`.repeat(100).trimEnd()],
  ["a marker with a long gap", `// #region${" ".repeat(1e6)}x{`],
  ["unclosed brackets", `${"a(<b [".repeat(150)}\n`.repeat(100).trimEnd()],
])("%s is listed whole", (_, code) => {
  const site = bareSite(page('{{ code("a.js") }}', { "a.js": code }));
  expect(cappedBuild(site)).toEqual([]);
  expect(site.listings()[0] === code).toBe(true);
});

test.each([
  ["nesting just below the limit", `${">".repeat(LIMITS.markdownNesting)} x`],
  ["many headings of one name", "## a\n".repeat(30_000)],
  ["many code spans with braces", "`{{` ".repeat(30_000)],
  ["many actions on one line", '{{"a"}} '.repeat(50_000)],
  ["many listings", '{{code "a.txt" 2}}\n'.repeat(20_000)],
  ["many open brackets", `${"[".repeat(50_000)} ${"*a ".repeat(50_000)}`],
  ["a pattern that makes other engines backtrack", '{{code "a.txt" `/^(a+)+$/`}}'],
])("a page with %s builds", (_, text) => {
  expect(cappedBuild(bareSite(page(text, { "a.txt": `${"a".repeat(5000)}b\na` })))).toEqual([]);
});

test.each(["<!-- ", "<script ", "<code>", "<figcaption>"])("the theme and search bear a page of unclosed %s", (tag) => {
  expect(cappedBuild(new Site({ "content/a.html": tag.repeat(200_000) }, { search: true }))).toEqual([]);
});

test("the manual gives every limit", () => {
  const manual = readFileSync(path.join(PROJECT, "docs/limits.md"), "utf8");
  const written = (value) => (value % 2 ** 20 ? value.toLocaleString("en") : `${value / 2 ** 20} Mi`);
  expect(Object.entries(LIMITS).filter(([, value]) => !manual.includes(`| ${written(value)}`))).toEqual([]);
});
