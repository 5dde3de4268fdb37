// Highlights Markdown's code blocks. One that holds an include becomes a listing.
import { unescapeHtml } from "../../base/text.js";
import type { Slots } from "../../markdown/slots.js";
import { withoutHiddenLines } from "../../snippets/by-anchor.js";
import { figureHtml } from "../figure.js";
import { highlight } from "../highlight.js";
import { languageOfFile } from "../prism.js";

const CODE_BLOCK = /<pre><code(?: class="language-([^",]*)[^"]*")?>([^<]*)<\/code><\/pre>/g;

/** Moves each block into a slot, where later passes over the page need not read it. */
export function holdCodeBlocks(html: string, slots: Slots, sourceUrl: string): string {
  if (!html.includes("<pre><code")) return html;
  return html.replace(CODE_BLOCK, (_, named: string | undefined, escaped: string) => {
    const language = named === "template" ? "" : unescapeHtml(named ?? "");
    const origin = slots.originIn(escaped);
    const written = slots.asText(unescapeHtml(escaped));
    const text = language === "rust" || language === "rs" ? withoutHiddenLines(written) : written;
    if (!origin) {
      const open = language ? `<pre><code class="language-${named}">` : "<pre><code>";
      return slots.add({ text, html: `${open}${highlight(text, language)}</code></pre>` });
    }
    const shownAs = language || languageOfFile(origin.name);
    const title = origin.name.slice(origin.name.lastIndexOf("/") + 1);
    const code = highlight(text.replace(/\n$/, ""), shownAs);
    return slots.add({
      text,
      html: figureHtml({ kind: "listing", origin, title, language: shownAs, html: code }, sourceUrl),
    });
  });
}
