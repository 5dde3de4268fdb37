// The part of a dialect that says how Markdown is read.

/** What a dialect, or `extensions` in the config, can turn on. */
export const EXTENSION_NAMES = [
  "abbreviations",
  "attribute-lists",
  "attributes-after-text",
  "badges",
  "bars-in-code",
  "cross-references",
  "icons",
  "inline-languages",
  "inserted-text",
  "keys",
  "markdown-in-html",
  "marked-text",
  "smart-punctuation",
  "subscripts",
  "superscripts",
  "table-of-contents",
  "tight-headings",
  "titled-alerts",
  "vue-components",
  "wide-list-items",
  "wrappers",
] as const;

export type ExtensionName = (typeof EXTENSION_NAMES)[number];

export interface MarkdownChoices {
  extensions: ExtensionName[];
  /** Which maths is read where neither the config nor the page says. */
  math: "display" | "arithmatex" | "escaped";
  hasMarkdownTitles: boolean;
  closesOpenCallouts: boolean;
  headingIds: {
    rule: "github" | "ascii" | "unicode" | "keeps-spaces" | "keeps-case" | "dashes" | "alphanumeric";
    separator: string;
  };
}

export const NATIVE_MARKDOWN: MarkdownChoices = {
  extensions: [],
  math: "display",
  hasMarkdownTitles: false,
  closesOpenCallouts: false,
  headingIds: { rule: "github", separator: "-" },
};
