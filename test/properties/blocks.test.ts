import fc from "fast-check";
import { markdownToMdast } from "satteri";
import { expect, test } from "vitest";
import { linesOf, readBlocks } from "../../lib/markdown/blocks.js";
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
