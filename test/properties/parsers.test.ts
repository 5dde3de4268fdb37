import fc from "fast-check";
import { CORE_SCHEMA, load } from "js-yaml";
import { RE2JS } from "re2js";
import { expect, test } from "vitest";
import { patternMatcher } from "../../lib/code/snippets/pattern.js";
import { build } from "../../lib/index.js";
import { parsePlainYaml } from "../../lib/project/input/plain-yaml.js";
import { settings } from "../support/seeded.ts";
import { bareSite, Site } from "../support/site.ts";

/** Text made of the pieces that mean something to a parser, with some noise. */
function soup(pieces, most = 14) {
  const noise = fc.string({ unit: "grapheme", maxLength: 2 });
  const piece = fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...pieces) }, noise);
  return fc.array(piece, { maxLength: most, size: "max" }).map((parts) => parts.join(""));
}

const words = (text) => [...text.split(" "), " ", "\n"];
const ACTION = words(
  '{{ }} {{- -}} {% %} {# #} ( ) | " ` \\ /* */ if else end code html raw .Title $. 1 -1 "a.go" , =',
);
const MARKDOWN = words("``` ~~~ template > - # {#id} <pre> </pre> <!-- --> \t [x](b.md) {{#include ../a.go}}");
const HEADER = words(
  '--- +++ <!--{ }--> title: date: tags: path: draft: order: layout: "title" = : , [ ] { } " 1.10 & * #',
);
const SELECTOR = words("/ ^ $ ( ) [ ] * + ? | \\ . - , : # 0 1 2 99 func main r HL (?i) {2}");
const SUMMARY = words("- * # [ ] ( ) [A](a.md) [B]() [C](../x.md) % <b> --- 1. > \t ` http://x/ \\");
const GO = "package a\n// #region r\nfunc main() {\n} // HL\n// ANCHOR: r\n";

const selectorCalls = soup(SELECTOR, 6).chain((text) =>
  fc.constantFrom(
    `{{code "a.go" \`/${text}/\`}}`,
    `{{code "a.go" ${text}}}`,
    `{{ code("a.go", from=r/${text}/) }}`,
    `~~~\n{{#include ../a.go:${text}}}\n~~~`,
    ...["lines", "highlight", "symbol", "region", "to"].map(
      (key) => `{{ code("a.go", ${key}=${JSON.stringify(text)}) }}`,
    ),
  ),
);

// A hundred inputs go into each build, which keeps this quick and still goes through real files.
test.each([
  ["Go actions", "N.tmpl", soup(ACTION)],
  ["whole Go actions", "N.tmpl", soup(ACTION, 5).map((text) => `{{${text}}}`)],
  ["templates in Markdown", "N.md", soup([...ACTION, ...MARKDOWN], 24)],
  ["headers", "N.md", soup(HEADER)],
  ["YAML headers", "N.md", soup(HEADER, 6).map((text) => `---\n${text}\n---\n`)],
  ["TOML headers", "N.md", soup(HEADER, 6).map((text) => `+++\n${text}\n+++\n`)],
  ["JSON headers", "N.html", soup(HEADER, 6).map((text) => `<!--{${text}}-->`)],
  ["selectors", "N.md", selectorCalls],
  ["summaries", "N/SUMMARY.md", soup(SUMMARY, 30)],
])("any %s give a result, or diagnostics at lines that exist", async (_, name, input) => {
  const property = fc.asyncProperty(fc.array(input, { minLength: 100, maxLength: 100 }), async (texts) => {
    const files = Object.fromEntries(texts.map((text, index) => [`content/${name.replace("N", index)}`, text]));
    const site = new Site({
      ...files,
      "a.go": GO,
      ...Object.fromEntries(texts.map((_, n) => [`content/${n}/a.md`, ""])),
    });
    const { ok, diagnostics } = await build({ dir: site.root });
    expect(ok).toBe(!diagnostics.some(({ severity }) => severity === "error"));
    for (const { file, line = 1, message } of diagnostics) {
      expect(line, file).toBeLessThanOrEqual(files[file].split(/\r\n?|\n/).length);
      expect(message, JSON.stringify(files[file])).not.toMatch(
        /Cannot read prop|is not iterable|\[object|[\uE000-\uE002]/,
      );
    }
  });
  await fc.assert(property, { ...settings(6), endOnFailure: true });
});

test("any text quoted as a listing comes back exactly, in any language and spelling", async () => {
  const pieces = [
    ...ACTION,
    ...MARKDOWN,
    ...words("&amp; < > ' $& $1 <?php ?> </code> <script> // \x02\x1a0\x03 \uE000"),
  ];
  const code = soup(pieces, 40).map((text) => `a${text.replace(/[\0\r]/g, "")}z`);
  const extension = fc.constantFrom("go", "js", "html", "php", "py", "sh", "md", "txt", "njk", "cpp");
  const samples = fc.array(fc.tuple(code, extension), { minLength: 50, maxLength: 50 });
  const property = fc.asyncProperty(samples, async (list) => {
    const files = list.flatMap(([text, type], index) => {
      const name = `code${index}.${type}`;
      const calls = [
        `{{ code("${name}", numbers=true) }}`,
        `- {{code "${name}"}}`,
        `~~~\n{{#include ../snippets/${name}}}\n~~~`,
      ];
      return [
        [`snippets/${name}`, text],
        [`content/${index}.md`, calls.join("\n\n")],
      ];
    });
    const site = bareSite(Object.fromEntries(files));
    expect((await build({ dir: site.root })).diagnostics).toEqual([]);
    for (const [index, [text]] of list.entries()) {
      expect(site.listings(`dist/${index}.html`)).toEqual([text, text.replaceAll("\t", "    "), text]);
    }
  });
  await fc.assert(property, { ...settings(6), endOnFailure: true });
});

test("the shortcut for plain headers agrees with the YAML parser", () => {
  const value = soup(words("a Z é true Null yes 1 2024-01-05 . , ! ' \" & - # : ( .inf \u00a0"), 5);
  const line = fc.tuple(fc.constantFrom("title", "a-b", "null", "constructor", "y"), value);
  let taken = 0;
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const text = lines.map(([key, written]) => `${key}: ${written}\n`).join("");
    const quick = parsePlainYaml(text);
    if (quick && ++taken) expect(quick).toEqual(load(text, { schema: CORE_SCHEMA }));
  });
  fc.assert(property, settings(10_000));
  expect(taken).toBeGreaterThan(100);
});

test("the shortcut for literal prefixes agrees with RE2", () => {
  const pattern = soup(words("a b ^ $ . * + ? | ( ) (?i) {0} {2} } ] [ab] \\. \\b \\Q \\E"), 6);
  const lines = fc.array(soup(["a", "b", "A", ".", "}", " "], 4), { minLength: 10 });
  const property = fc.property(pattern, lines, (written, texts) => {
    let program: RE2JS;
    try {
      program = RE2JS.compile(written);
    } catch {
      return void expect(() => patternMatcher(written)).toThrow(/not valid/);
    }
    expect(texts.map(patternMatcher(written).test)).toEqual(texts.map((text) => program.test(text)));
  });
  fc.assert(property, settings(3000));
});
