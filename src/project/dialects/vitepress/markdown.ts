// How VitePress reads Markdown.
import { type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";
import { scalarText } from "../reading.js";
import type { SiteConfig } from "./config.js";

export const MARKDOWN_CHOICES: MarkdownChoices = {
  ...NATIVE_MARKDOWN,
  extensions: [
    "attribute-lists",
    "attributes-after-text",
    "table-of-contents",
    "badges",
    "plain-tildes",
    "wrappers",
    "colon-tabs",
  ],
  hasMarkdownTitles: true,
  closesOpenCallouts: true,
  hasComponents: true,
  headingIds: { rule: "dashes", separator: "-" },
};

export function attributeMarksOf(config: SiteConfig): MarkdownChoices["attributeMarks"] {
  const markOf = (key: string): string | undefined =>
    config.has("markdown", "attrs", key) ? scalarText(config.get("markdown", "attrs", key)) : undefined;
  return [markOf("leftDelimiter") ?? "{", markOf("rightDelimiter") ?? "}"];
}
