// How mdBook reads Markdown.
import { type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";
import type { Table } from "../reading.js";

/** `html` is the table [output.html] of book.toml. */
export function markdownChoicesOf(html: Table): MarkdownChoices {
  const hasSmartPunctuation = (html["smart-punctuation"] ?? html["curly-quotes"]) === true;
  return {
    ...NATIVE_MARKDOWN,
    extensions: hasSmartPunctuation ? ["smart-punctuation"] : [],
    math: html["mathjax-support"] === true ? "escaped" : "display",
    headingIds: { rule: "alphanumeric", separator: "-" },
  };
}
