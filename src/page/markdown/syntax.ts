// The tables of Markdown's extensions. Where two would edit the same text, the one that starts first wins.

import type { Extension, Syntax } from "./extension.js";
import { abbreviations } from "./extensions/abbreviations.js";
import { annotations } from "./extensions/annotations.js";
import { attributeLists } from "./extensions/attribute-lists.js";
import { badges } from "./extensions/badges.js";
import { callouts } from "./extensions/callouts.js";
import { cjkPunctuation } from "./extensions/cjk-punctuation.js";
import { codeGroups } from "./extensions/code-groups.js";
import { crossReferences } from "./extensions/cross-references.js";
import { definitionLists } from "./extensions/definition-lists.js";
import { diagrams } from "./extensions/diagrams.js";
import { emoji } from "./extensions/emoji.js";
import { foreignSyntax } from "./extensions/foreign-syntax.js";
import { githubAlerts } from "./extensions/github-alerts.js";
import { headingAttributes } from "./extensions/heading-attributes.js";
import { icons } from "./extensions/icons.js";
import { inlineLanguages } from "./extensions/inline-languages.js";
import { keys } from "./extensions/keys.js";
import { markdownInHtml } from "./extensions/markdown-in-html.js";
import { maths } from "./extensions/maths.js";
import { tableCells } from "./extensions/table-cells.js";
import { tableOfContents } from "./extensions/table-of-contents.js";
import { tabs } from "./extensions/tabs.js";
import { textMarks } from "./extensions/text-marks.js";
import { tightHeadings } from "./extensions/tight-headings.js";
import { wideListItems } from "./extensions/wide-list-items.js";
import { wrappers } from "./extensions/wrappers.js";

const EVERYWHERE: readonly Extension[] = [
  callouts,
  githubAlerts,
  tabs,
  codeGroups,
  maths,
  diagrams,
  annotations,
  definitionLists,
  headingAttributes,
  emoji,
  cjkPunctuation,
  tableCells,
  foreignSyntax,
];

/** A dialect turns these on by name. */
const OPTIONAL: readonly Extension[] = [
  markdownInHtml,
  icons,
  attributeLists,
  abbreviations,
  keys,
  ...textMarks,
  wideListItems,
  crossReferences,
  inlineLanguages,
  tightHeadings,
  tableOfContents,
  badges,
  wrappers,
];

export const DEFAULT_SYNTAX: Syntax = {
  optional: ["mdbook-includes"],
  math: "display",
  hasMarkdownTitles: false,
  closesOpenCallouts: false,
  hasSmartPunctuation: false,
  isEvaluated: true,
};

/** The extensions that are on, and that a text may use. */
export function extensionsIn(text: string, syntax: Syntax): Extension[] {
  const turnedOn = OPTIONAL.filter(({ name }) => syntax.optional.includes(name));
  return turnedOn.concat(EVERYWHERE).filter((extension) => extension.mayOccurIn(text, syntax));
}
