// The title of a callout, or the label of a tab.
import { escapeHtml, unescapeHtml } from "../../base/text.js";
import type { StartingLine, Stretch } from "./blocks/tree.js";
import type { Draft, Syntax } from "./extension.js";
import { ANY_TAG } from "./markup.js";

const CODE_SPAN = /`([^`]+)`/;
const TAG = new RegExp(ANY_TAG, "g");

/** Where a title lies in its line, if it is to be read as Markdown. */
export function placeOfTitle(title: string | undefined, line: StartingLine, syntax: Syntax): Stretch | undefined {
  if (!title?.trim() || !syntax.hasMarkdownTitles) return undefined;
  const start = line.start + line.content.lastIndexOf(title);
  return { start, end: start + title.length };
}

/** The HTML of a title that is no Markdown. */
export function plainTitleHtml(written: string, { slots }: Draft): string {
  // Every second part is the inside of a code span. A template prints its values with character references.
  const parts = written.split(CODE_SPAN).map((part) => escapeHtml(slots.asText(unescapeHtml(part))));
  return parts.map((part, index) => (index % 2 ? `<code>${part}</code>` : part)).join("");
}

/** The title without its tags, ready for an attribute. */
export function titleAttribute(html: string, { slots }: Draft): string {
  return escapeHtml(slots.asPlain(unescapeHtml(html.replace(TAG, ""))).trim());
}
