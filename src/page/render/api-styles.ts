// The API reference has a stylesheet of its own, which only a page with entries loads.
import { escapeHtml } from "../../base/text.js";
import type { Reader } from "../reader/reader.js";
import { assetLink } from "../theme/assets.js";

export const API_STYLESHEET = "assets/ssg-api.css";

/** The stylesheet is added after the layout has run, so that entries are right in an author's own layout too. */
export function withApiStyles(reader: Reader, html: string, pageUrl: string): string {
  if (!reader.demands.has(API_STYLESHEET)) return html;
  const tag = `<link rel="stylesheet" href="${escapeHtml(assetLink(reader, pageUrl, `/${API_STYLESHEET}`))}">\n`;
  // Before the site's own styles, which may then override it.
  const place = /(?<=<link rel="stylesheet" href="[^"<>]*ssg\.css[^<>]*>\n)|<\/head>/.exec(html)?.index ?? html.length;
  return html.slice(0, place) + tag + html.slice(place);
}
