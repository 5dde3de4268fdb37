// A `mermaid` fence. The page holds its source, and a script that only such pages load draws it.
import { escapeText } from "../../../base/text.js";
import { type Extension, hasFences } from "../extension.js";

export const diagrams: Extension = {
  mayOccurIn: hasFences,
  showFence({ lines }, language, draft) {
    if (language !== "mermaid") return undefined;
    draft.needDiagrams();
    return `<pre class="mermaid">${escapeText(draft.slots.asText(lines.join("\n")))}</pre>`;
  },
};
