// How VitePress reads Markdown.
import { type MarkdownChoices, NATIVE_MARKDOWN } from "../markdown-choices.js";

export const MARKDOWN_CHOICES: MarkdownChoices = {
  ...NATIVE_MARKDOWN,
  extensions: ["attribute-lists", "attributes-after-text", "table-of-contents", "badges", "plain-tildes", "wrappers"],
  hasMarkdownTitles: true,
  closesOpenCallouts: true,
  hasComponents: true,
  headingIds: { rule: "dashes", separator: "-" },
};
