// The script that draws diagrams. Only a page that has one loads it, and only a site that has one gets the files.
import { escapeHtml } from "../../base/text.js";
import { splitLink } from "../../base/urls.js";
import type { Reader } from "../reader/reader.js";
import { assetLink } from "../theme/assets.js";

const SCRIPT = "assets/ssg-diagrams.js";
const LIBRARY = "assets/mermaid.js";

export function demandDiagrams(reader: Reader): void {
  reader.demands.add(SCRIPT).add(LIBRARY);
}

/** The script is added after the layout has run, so that diagrams work in an author's own layout too. */
export function withDiagramScript(reader: Reader, html: string, pageUrl: string): string {
  if (!reader.demands.has(SCRIPT)) return html;
  const [script = "", library = ""] = [SCRIPT, LIBRARY].map((output) => assetLink(reader, pageUrl, `/${output}`));
  // The script finds the library beside itself, and needs only the query that holds its hash.
  const tag = `<script defer src="${escapeHtml(script)}" data-library="${escapeHtml(splitLink(library)[1])}"></script>\n`;
  const bodyEnd = html.lastIndexOf("</body>");
  return bodyEnd < 0 ? html + tag : html.slice(0, bodyEnd) + tag + html.slice(bodyEnd);
}
