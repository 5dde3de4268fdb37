// The title of a callout, or the label of a tab.
import { escapeHtml, unescapeHtml } from "../../base/text.js";
import type { Draft } from "./extension.js";

const CODE_SPAN = /`([^`]+)`/;

/** `offset` is where the title is written. */
export function titleHtml(written: string, offset: number, draft: Draft): string {
  if (draft.syntax.hasMarkdownTitles) return draft.inline(written, offset);
  // Every second part is the inside of a code span. A template prints its values with character references.
  const parts = written.split(CODE_SPAN).map((part) => escapeHtml(draft.slots.asText(unescapeHtml(part))));
  return parts.map((part, index) => (index % 2 ? `<code>${part}</code>` : part)).join("");
}

/** The title without its tags, ready for an attribute. */
export function titleAttribute(html: string, draft: Draft): string {
  return escapeHtml(draft.slots.asText(unescapeHtml(html.replace(/<[^<>]*>/g, ""))).trim());
}
