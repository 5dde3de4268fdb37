// The tabs of older MkDocs sites: fences that follow one another, each with a label.
//
//   ```yaml tab="File"
import { escapeHtml } from "../../../base/text.js";
import type { Block } from "../blocks/tree.js";
import { type Extension, hasFences } from "../extension.js";
import { parseInfo } from "../fence-info.js";
import { wrapListing } from "../slots.js";
import { panelOpening } from "./tabs.js";

export const fenceTabs: Extension = {
  mayOccurIn: hasFences,
  rewrite(draft) {
    for (const [block, placeholder] of draft.fences) {
      const label = labelOf(block);
      const [slot] = label ? draft.slots.within(placeholder) : [];
      if (!label || !slot) continue;
      const before = labelOf(block.previous) ? "" : '<div class="tabs code-group">\n';
      const after = labelOf(block.next) ? "" : "\n</div>";
      wrapListing(slot, `${before}${panelOpening(escapeHtml(label), draft)}\n`, `\n</div>${after}`);
    }
  },
};

function labelOf(block: Block | undefined): string | undefined {
  if (block?.kind !== "code" || !block.info.includes("tab=")) return undefined;
  const { language, options } = parseInfo(block.info);
  return options.has("tab") ? options.get("tab") || language || "text" : undefined;
}
