// How mdBook reads Markdown.
import { type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";
import type { Table } from "../reading.js";

/** No program is written in these. They are mdbook-admonish's callouts, and svgbob's and Kroki's drawings. */
const PREPROCESSED_FENCES = ["admonish", "bob", "svgbob", "kroki"];

/** `html` is the table [output.html] of book.toml. */
export function markdownChoicesOf(html: Table): MarkdownChoices {
  const hasSmartPunctuation = (html["smart-punctuation"] ?? html["curly-quotes"]) !== false;
  return {
    ...NATIVE_MARKDOWN,
    extensions: ["book-classes", "book-tabs", ...(hasSmartPunctuation ? (["smart-punctuation"] as const) : [])],
    math: html["mathjax-support"] === true ? "escaped" : "display",
    footnotes: "dashes",
    pluginFences: PREPROCESSED_FENCES,
    headingIds: { rule: "alphanumeric", separator: "-", includesTerms: true },
  };
}
