// The `article` filter, which readies a page's content for the theme.
import { escapeHtml } from "../../base/text.js";
import type { TocEntry } from "../html/headings.js";
import { themeWord } from "../locale/strings.js";
import { COMMENT, SCRIPT } from "../markdown/markup.js";
import type { Run } from "../reader/run.js";
import type { SafeString } from "../template/nunjucks.js";
import { safe } from "../template/printing.js";
import { headingsWithCode, withCodeSpans } from "./bidi.js";
import { separateTitle } from "./title.js";

interface Article {
  /** The content, with an anchor in each heading, and with what scrolls in reach of the keyboard. */
  body: SafeString;
  /** The whole h1, or nothing where the page's own headings do without one. */
  title: SafeString;
  titleId: string | undefined;
  /** The two highest levels of headings. */
  outline: (TocEntry & { isNested: boolean; html: SafeString })[];
}

const HEADING_WITH_ID = String.raw`<h[1-6](?=\s)[^<>]*? id="([^"]+)"[^<>]*>`;
const HEADING_END = "</h[1-6]>";
const SCROLLING_ELEMENT = String.raw`<(?:pre|table|div class="math")(?=[\s>])(?![^<>]*tabindex)`;
const TASK_BOX = '<input type="checkbox"(?=[^<>]* disabled)( checked)?';
// Comments, scripts and text areas are matched only to be passed over.
const LANDMARK = new RegExp(
  [COMMENT, SCRIPT, HEADING_WITH_ID, HEADING_END, SCROLLING_ELEMENT, TASK_BOX].join("|"),
  "g",
);

export function asArticle(run: Run, content: string): Article {
  const { html, toc, titleId, title } = separateTitle(run, content);
  const label = (key: string): string => escapeHtml(themeWord(run, key));
  let anchor = "";
  const body = html.replace(LANDMARK, (tag, _raw, id: string | undefined, isChecked: string | undefined) => {
    if (id && id !== "footnote-label")
      anchor = `<a class="anchor" href="#${id.replaceAll("%", "%25")}" aria-label="${label("anchor")}"></a>`;
    if (tag === "<pre" || tag === "<table" || tag.startsWith("<div")) return `${tag} tabindex="0"`;
    if (tag.startsWith("<input")) return `${tag} aria-label="${label(isChecked ? "done" : "todo")}"`;
    if (!tag.startsWith("</")) return tag;
    const closing = anchor + tag;
    anchor = "";
    return closing;
  });
  const headings = headingsWithCode(html);
  const labelOf = (id: string, text: string): SafeString => safe(withCodeSpans(text, headings.get(id) ?? ""));
  const top = toc.reduce((highest, { level }) => Math.min(highest, level), 6);
  const outline = toc
    .filter(({ level, text }) => text && level <= top + 1)
    .map(({ level, id, text }) => ({ level, id, text, isNested: level > top, html: labelOf(id, text) }));
  return { body: safe(body), title: safe(title), titleId, outline };
}
