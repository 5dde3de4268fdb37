// How VitePress reads Markdown.
import { type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";

export const MARKDOWN_CHOICES: MarkdownChoices = {
  ...NATIVE_MARKDOWN,
  extensions: [
    "attribute-lists",
    "attributes-after-text",
    "table-of-contents",
    "badges",
    "titled-alerts",
    "wrappers",
    "vue-components",
  ],
  hasMarkdownTitles: true,
  closesOpenCallouts: true,
  headingIds: { rule: "dashes", separator: "-" },
};
