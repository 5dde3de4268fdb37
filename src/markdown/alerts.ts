import { escapeHtml } from "../base/text.js";

const ALERT = /<blockquote>\n<p>\[!(note|tip|important|warning|caution)\](?:(?:<br>)?\n|(<\/p>))/gi;

/** Turns GitHub's `> [!NOTE]` quotes into alerts. `labelOf` names a kind in the page's language. */
export function markAlerts(html: string, labelOf: (kind: string) => string): string {
  if (!html.includes("[!")) return html;
  return html.replace(ALERT, (_, written: string, isClosed: string | undefined) => {
    const kind = written.toLowerCase();
    const title = `<p class="alert-title">${escapeHtml(labelOf(kind))}</p>`;
    return `<blockquote class="alert alert-${kind}">\n${title}${isClosed ? "" : "\n<p>"}`;
  });
}
