// The tables of Markdown's extensions. Where two would edit the same text, the one that starts first wins.
import { type ExtensionName, MarkdownChoices } from "../../project/dialects/markdown-choices.js";
import type { Extension, Syntax } from "./extension.js";
import { abbreviations } from "./extensions/abbreviations.js";
import { annotations } from "./extensions/annotations.js";
import { attributeLists } from "./extensions/attribute-lists.js";
import { badges } from "./extensions/badges.js";
import { bareLinks } from "./extensions/bare-links.js";
import { bookClasses } from "./extensions/book-classes.js";
import { callouts } from "./extensions/callouts.js";
import { cjkPunctuation } from "./extensions/cjk-punctuation.js";
import { codeGroups } from "./extensions/code-groups.js";
import { crossReferences } from "./extensions/cross-references.js";
import { definitionLists } from "./extensions/definition-lists.js";
import { diagrams } from "./extensions/diagrams.js";
import { emoji } from "./extensions/emoji.js";
import { fenceTabs } from "./extensions/fence-tabs.js";
import { figures } from "./extensions/figures.js";
import { footnotes } from "./extensions/footnotes.js";
import { foreignSyntax } from "./extensions/foreign-syntax.js";
import { githubAlerts } from "./extensions/github-alerts.js";
import { headingAttributes } from "./extensions/heading-attributes.js";
import { icons } from "./extensions/icons.js";
import { inlineLanguages } from "./extensions/inline-languages.js";
import { keys } from "./extensions/keys.js";
import { languageLines } from "./extensions/language-lines.js";
import { lineBreaks } from "./extensions/line-breaks.js";
import { markdownInHtml } from "./extensions/markdown-in-html.js";
import { maths } from "./extensions/maths.js";
import { plainTildes } from "./extensions/plain-tildes.js";
import { repositoryLinks, shortLinks } from "./extensions/repository-links.js";
import { smartSymbols } from "./extensions/smart-symbols.js";
import { spacesInLinks } from "./extensions/spaces-in-links.js";
import { bookTabs, colonTabs } from "./extensions/tab-groups.js";
import { tableCells } from "./extensions/table-cells.js";
import { tableOfContents } from "./extensions/table-of-contents.js";
import { tabs } from "./extensions/tabs.js";
import { textMark } from "./extensions/text-marks.js";
import { tightHeadings } from "./extensions/tight-headings.js";
import { wideListItems } from "./extensions/wide-list-items.js";
import { wordCallouts } from "./extensions/word-callouts.js";
import { wrappers } from "./extensions/wrappers.js";

const EVERYWHERE: readonly Extension[] = [
  callouts,
  githubAlerts,
  tabs,
  codeGroups,
  fenceTabs,
  footnotes,
  maths,
  diagrams,
  annotations,
  definitionLists,
  headingAttributes,
  emoji,
  cjkPunctuation,
  bareLinks,
  tableCells,
  foreignSyntax,
];

/** A dialect or the config turns these on. The compiler holds the keys to EXTENSION_NAMES, in both directions. */
const OPTIONAL: Record<ExtensionName, Extension | undefined> = {
  "markdown-in-html": markdownInHtml,
  icons,
  "attribute-lists": attributeLists,
  "attributes-after-text": attributeLists,
  abbreviations,
  keys,
  "marked-text": textMark("==", "mark"),
  "inserted-text": textMark("^^", "ins"),
  superscripts: textMark("^", "sup"),
  subscripts: textMark("~", "sub"),
  "plain-tildes": plainTildes,
  "wide-list-items": wideListItems,
  "cross-references": crossReferences,
  "inline-languages": inlineLanguages,
  "language-lines": languageLines,
  "line-breaks": lineBreaks,
  "short-links": shortLinks,
  "repository-links": repositoryLinks,
  "smart-symbols": smartSymbols,
  "spaces-in-links": spacesInLinks,
  "tight-headings": tightHeadings,
  "table-of-contents": tableOfContents,
  figures,
  "book-classes": bookClasses,
  "book-tabs": bookTabs,
  "colon-tabs": colonTabs,
  "word-callouts": wordCallouts,
  badges,
  wrappers,
  // These are options of `tableCells` and of the parser.
  "bars-in-code": undefined,
  "smart-punctuation": undefined,
};
const OPTIONAL_NAMES = Object.keys(OPTIONAL) as ExtensionName[];

export const DEFAULT_SYNTAX: Syntax = { ...new MarkdownChoices(), optional: ["mdbook-includes"], isEvaluated: true };

/** The extensions that are on, and that a text may use. A caller that needs only some says which. */
export function extensionsIn(text: string, syntax: Syntax, isNeeded?: (extension: Extension) => boolean): Extension[] {
  const found: Extension[] = [];
  const isUsed = (extension: Extension): boolean =>
    (!isNeeded || isNeeded(extension)) && extension.mayOccurIn(text, syntax);
  for (const name of OPTIONAL_NAMES) {
    const extension = syntax.optional.includes(name) && OPTIONAL[name];
    if (extension && !found.includes(extension) && isUsed(extension)) found.push(extension);
  }
  for (const extension of EVERYWHERE) if (isUsed(extension)) found.push(extension);
  return found;
}
