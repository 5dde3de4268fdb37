// A line of Markdown that stands in the config or in metadata, such as the footer.
import { cached } from "../../base/lazy.js";
import { resolveLink } from "../content/loose-links.js";
import { linkFrom, mapLinks } from "../html/links.js";
import { markdownToHtml } from "../markdown/parser.js";
import type { Run } from "../reader/run.js";

/** By the config, so that the footer is parsed once and not for every page. */
const rendered = new WeakMap<object, Map<string, string>>();

/** The `markdownLine` filter. Its links start at the content folder, as those of the config do. */
export function lineWithLinks({ reader, page }: Run, text: string): string {
  const lines = cached(rendered, reader.context.config, () => new Map());
  const html = cached(lines, text, () => inlineMarkdown(text));
  const urlOf = (link: string): string => resolveLink(link, "", (name) => reader.ask("urlOfLink", name));
  return html.includes("=") ? mapLinks(html, (link) => linkFrom(page.url, urlOf(link))) : html;
}

/** Its HTML, without a paragraph around it. */
export function inlineMarkdown(text: string): string {
  // Behind a word, a line such as "2024. All rights reserved" or "* terms apply" starts no list.
  const line = `x ${text.trim().replace(/\s+/g, " ")}`;
  return markdownToHtml(line, undefined, false).trim().slice("<p>x ".length, -"</p>".length);
}
