// A line of Markdown that stands in the config or in metadata, such as the footer.
import { cachedFor } from "../../base/lazy.js";
import { onOneLine } from "../../base/text.js";
import { resolveLink } from "../content/loose-links.js";
import { linkFrom, mapLinks } from "../html/links.js";
import { markdownToHtml } from "../markdown/parser.js";
import type { Run } from "../reader/run.js";

/** The `markdownLine` filter. Its links start at the content folder, as those of the config do. */
export function lineWithLinks({ reader, page }: Run, text: string): string {
  // The footer is parsed once, and not for every page.
  const html = cachedFor(reader.context.config, `line ${text}`, () => inlineMarkdown(text));
  const urlOf = (link: string): string => resolveLink(link, "", (name) => reader.ask("urlOfLink", name));
  return html.includes("=") ? mapLinks(html, (link) => linkFrom(page.url, urlOf(link))) : html;
}

/** Its HTML, without a paragraph around it. */
export function inlineMarkdown(text: string): string {
  // Behind a word, a line such as "2024. All rights reserved" or "* terms apply" starts no list.
  const line = `x ${onOneLine(text)}`;
  return markdownToHtml(line, undefined, false).trim().slice("<p>x ".length, -"</p>".length);
}
