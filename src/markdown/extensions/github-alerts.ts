// GitHub's callouts, which are quotes that open with their kind:
//
//   > [!NOTE]
//   > Text.
import { escapeHtml } from "../../base/text.js";
import type { Extension } from "../extension.js";

const KIND = String.raw`\[!(note|tip|important|warning|caution)\]`;
const END_OF_LINE_OR_PARAGRAPH = String.raw`(?:<br>)?\n|(</p>)`;
const ALERT = new RegExp(`<blockquote>\\n<p>${KIND}(?:${END_OF_LINE_OR_PARAGRAPH})`, "gi");

export const githubAlerts: Extension = {
  name: "github-alerts",
  mayOccurIn: (text) => text.includes("[!"),
  finish: (html, draft) =>
    html.replace(ALERT, (_, written: string, endsParagraph: string | undefined) => {
      const kind = written.toLowerCase();
      const title = `<p class="alert-title">${escapeHtml(draft.label(kind))}</p>`;
      return `<blockquote class="alert alert-${kind}">\n${title}${endsParagraph ? "" : "\n<p>"}`;
    }),
};
