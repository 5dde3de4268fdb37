// Chromium draws only the core of MathML. Without Temml's stylesheet, \overline and \cancel would vanish in silence.
import { escapeHtml } from "../../base/text.js";
import { withInHead } from "../html/tags.js";
import type { Reader } from "../reader/reader.js";
import { assetLink } from "../theme/assets.js";

const STYLESHEET = "assets/temml.css";
const FONT = "assets/Temml.woff2";
const MARK_OF_A_FORMULA = '<annotation encoding="application/x-tex">';

/** The stylesheet is added after the layout has run, so that maths is right in an author's own layout too. */
export function withMathsStyles(reader: Reader, html: string, pageUrl: string): string {
  if (!html.includes(MARK_OF_A_FORMULA)) return html;
  reader.demands.add(STYLESHEET).add(FONT);
  const tag = `<link rel="stylesheet" href="${escapeHtml(assetLink(reader, pageUrl, `/${STYLESHEET}`))}">\n`;
  return withInHead(html, tag);
}
