import fc from "fast-check";
import { markdownToMdast } from "satteri";
import { expect, test } from "vitest";
import { fillSlots } from "../../lib/page/html/fill.js";
import { linesOf, readBlocks } from "../../lib/page/markdown/blocks.js";
import { Slots } from "../../lib/page/markdown/slots.js";
import { DEFAULT_SYNTAX } from "../../lib/page/markdown/syntax.js";
import { toHtml } from "../../lib/page/markdown/to-html.js";
import { EXTENSION_NAMES } from "../../lib/project/dialects/markdown-choices.js";
import { settings } from "../support/seeded.ts";

const MARKS = ["", "", "", " ", "  ", "   ", "    ", "\t", "> ", ">", "- ", "-   ", "1. ", "2) "];
// No lone inline tag: after a quote's paragraph the parser reads one as neither CommonMark nor this reader does.
const LINES = [
  "",
  "",
  "text",
  "```",
  "```go",
  "````",
  "~~~",
  "``` `",
  "# A",
  "---",
  "===",
  "<div>",

  "<!--",
  "-->",
];
const TABLE = ["a | b", "| a | b |", "|---|---|"];

function documentOf(marks, lines) {
  const line = fc.tuple(fc.array(fc.constantFrom(...marks), { maxLength: 2 }), fc.constantFrom(...lines));
  return fc
    .array(line, { maxLength: 8 })
    .map((all) => all.map(([before, text]) => `${before.join("")}${text}\n`).join(""));
}

function codeIn(node) {
  return node.type === "code" ? [node.value] : (node.children ?? []).flatMap(codeIn);
}

test("the block reader and the parser find the same code", () => {
  const agree = (text) => {
    const ours = readBlocks(text, { extensions: [] }).leaves.filter(({ kind }) => kind === "code");
    const theirs = codeIn(markdownToMdast(text, { features: { frontmatter: false } }));
    // The parser cuts an indented block in two after a quote, and drops the blank end of a fence left open.
    const linesIn = (blocks) => blocks.flatMap((code) => code.split("\n")).filter((line) => line.trim());
    expect(linesIn(ours.map((block) => linesOf(block).join("\n")))).toEqual(linesIn(theirs));
  };
  fc.assert(fc.property(documentOf(MARKS, [...LINES, ...TABLE]), agree), settings(5000));
});

const BOXES = [
  "::: tip",
  ":::",
  "::::",
  "!!! note",
  '=== "A"',
  "/// tab | A",
  "///",
  "::: code-group",
  ": meaning",
  "$$",
  "text :::",
];

/** The HTML of a text. Without `placeholderIn`, each fence is left to the parser. */
function htmlOf(text, syntax = DEFAULT_SYNTAX, placeholderIn = () => undefined) {
  const slots = new Slots();
  const host = { syntax, slots, label: String, warn() {}, hasFile: () => false, needDiagrams() {} };
  const showCode = () => placeholderIn(slots);
  return fillSlots(toHtml(text, { ...host, showCode, locateOffset: () => ({ file: "a.md" }) }), slots, false);
}

test("any mix of boxes gives balanced HTML, with none of our marks left in it", () => {
  const withoutHtml = LINES.filter((line) => !line.startsWith("<"));
  const isSound = (text) => {
    const html = htmlOf(text);
    expect(html).not.toContain("\x02");
    for (const name of ["div", "blockquote", "dl", "dd", "li"]) {
      expect(html.split(`<${name}`).length, name).toBe(html.split(`</${name}>`).length);
    }
  };
  fc.assert(fc.property(documentOf(MARKS, [...withoutHtml, ...TABLE, ...BOXES, ...BOXES]), isSound), settings(4000));
});

const ALL_ON = {
  ...DEFAULT_SYNTAX,
  optional: EXTENSION_NAMES,
  hasMarkdownTitles: true,
  footnotes: "colons",
  math: "all",
};

test("with every extension on, blocks of any kind leave none of our marks", () => {
  const html = [
    "<div markdown>",
    "</div>",
    "<p markdown>*a*",
    "</p>",
    "<small>",
    "<hr> b",
    "<pre>",
    "</pre>",
    "<center>",
  ];
  const others = [
    '!!! tip "*T*"',
    "::: tip T",
    "[^a]: note",
    "[^a]",
    "{.c}",
    "# A {#b}",
    "#A",
    "#A {#b}",
    ":::py",
    "[!TIP] T",
  ];
  const leavesNoMark = (text) => void expect(htmlOf(text, ALL_ON)).not.toContain("\x02");
  const lines = [...LINES.filter((line) => !line.includes("--")), ...TABLE, ...BOXES, ...html, ...others];
  fc.assert(fc.property(documentOf(MARKS, lines), leavesNoMark), settings(3000));
});

test("with every extension on, any mix of inline marks gives tags that nest, and attributes that hold no tags", () => {
  const pieces = [
    "*",
    "**",
    "==",
    "^^",
    "^",
    "~",
    "~~",
    "`",
    "$",
    " ",
    "a",
    "API",
    ">",
    "[",
    "![",
    "](x)",
    '](x "a>b")',
  ];
  const phrase = fc.array(fc.constantFrom(...pieces, "{.c}", "++x++", ":tada:", "[^a]", "\n"), { maxLength: 12 });
  const nests = (parts) => {
    const html = htmlOf(`w ${parts.join("")}\n\n*[API]: a > b\n[^a]: note\n`, ALL_ON);
    expect(html).not.toContain("\x02");
    expect(html).not.toMatch(/ (?:alt|title)="[^"<>]*[<>]/);
    const open = [];
    for (const [, slash, name] of html.matchAll(/<(\/?)(em|strong|mark|ins|del|su[bp]|a|abbr|code)\b/g)) {
      if (slash) expect(open.pop()).toBe(name);
      else open.push(name);
    }
    expect(open).toEqual([]);
  };
  fc.assert(fc.property(phrase, nests), settings(3000));
});

test("code comes back exactly from any depth of boxes, lists and quotes, and reaches the page", () => {
  const prefixed = (first, rest) => (lines) => lines.map((line, index) => (index ? rest : first) + line);
  const wrappers = fc.constantFrom(
    prefixed("> ", "> "),
    prefixed("1. ", "   "),
    (lines) => ["!!! note", ...prefixed("    ", "    ")(lines)],
    (lines) => ['=== "A"', "", ...prefixed("    ", "    ")(lines)],
    (lines) => ["::: tip", ...lines, ":::"],
    (lines) => ["/// tab | A", ...lines, "///"],
  );
  const codeLines = fc.array(fc.constantFrom(...LINES, ...BOXES, "\ttab", "  two", "> a", "- b"), { maxLength: 6 });
  const comesBack = (code, around, trimsLines) => {
    const padded = around.reduce((lines, wrap) => wrap(lines), ["`````", ...code, "`````"]);
    // Some editors leave the indentation on a blank line, and some take it off.
    const page = trimsLines ? padded.map((line) => line.trimEnd()) : padded;
    const blocks = readBlocks(page.join("\n")).leaves.filter(({ kind }) => kind === "code");
    expect(blocks.map(linesOf)).toEqual([code]);
    const html = htmlOf(page.join("\n"), DEFAULT_SYNTAX, (slots) => slots.add({ text: "", html: "<samp></samp>" }));
    expect(html.match(/<samp>|<pre>/g)).toEqual(["<samp>"]);
    expect(html).not.toContain("\x02");
  };
  fc.assert(fc.property(codeLines, fc.array(wrappers, { maxLength: 5 }), fc.boolean(), comesBack), settings(2000));
});
