// The script that draws diagrams. Only a page that has one loads it, and only a site that has one gets the files.
import { escapeHtml } from "../../base/text.js";
import { linkFrom } from "../html/links.js";
import type { Reader } from "../reader/reader.js";

const SCRIPT = "assets/ssg-diagrams.js";
const LIBRARY = "assets/mermaid.js";

export function demandDiagrams(reader: Reader): void {
  reader.demands.add(SCRIPT).add(LIBRARY);
}

/** The script is added after the layout has run, so that diagrams work in an author's own layout too. */
export function withDiagramScript(reader: Reader, html: string, pageUrl: string): string {
  if (!reader.demands.has(SCRIPT)) return html;
  const tag = `<script defer src="${escapeHtml(linkFrom(pageUrl, `/${SCRIPT}`))}"></script>\n`;
  const bodyEnd = html.lastIndexOf("</body>");
  return bodyEnd < 0 ? html + tag : html.slice(0, bodyEnd) + tag + html.slice(bodyEnd);
}
