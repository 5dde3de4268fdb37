// GitHub's callouts, which are quotes that open with their kind:
//
//   > [!NOTE]
//   > Text.
import { escapeHtml } from "../../../base/text.js";
import type { Extension } from "../extension.js";

const KIND = String.raw`\[!(note|tip|important|warning|caution|info|danger)\]`;
const TITLE = String.raw`(?:[ \t]+(.*?))?`;
const END_OF_LINE_OR_PARAGRAPH = String.raw`(?:<br>)?\n|(</p>)`;
const ALERT = new RegExp(`<blockquote>\\n<p>${KIND}${TITLE}(?:${END_OF_LINE_OR_PARAGRAPH})`, "gi");

export const githubAlerts: Extension = {
  name: "github-alerts",
  mayOccurIn: (text) => text.includes("[!"),
  finish: (html, { label, syntax }) =>
    html.replace(ALERT, (whole, written: string, ownTitle: string | undefined, endsParagraph: string | undefined) => {
      const kind = written.toLowerCase();
      // VitePress also knows a title and two more kinds. To GitHub, such a quote is only a quote.
      const isGitHubs = !ownTitle && kind !== "info" && kind !== "danger";
      if (!isGitHubs && !syntax.optional.includes("titled-alerts")) return whole;
      const title = `<p class="alert-title">${ownTitle || escapeHtml(label(kind))}</p>`;
      return `<blockquote class="alert alert-${kind}">\n${title}${endsParagraph ? "" : "\n<p>"}`;
    }),
};
