// VitePress's tabs for code. Each listing inside is a tab, labelled by its caption or else its language.
//
//   ::: code-group
//   ```sh [npm]
//   npm install
//   ```
//   :::
import { escapeHtml } from "../../../base/text.js";
import type { Block, Container } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";
import { type Slot, wrapListing } from "../slots.js";
import { panelOpening } from "./tabs.js";

const OPENER = /^(:{3,})[ \t]*code-group[ \t]*$/;

export const codeGroups: Extension = {
  mayOccurIn: (text) => text.includes(":::") && text.includes("code-group"),
  opens({ content, end }, syntax) {
    const closer = OPENER.exec(content)?.[1];
    const isMistaken = (box: Container): boolean => !box.isClosed && !syntax.closesOpenCallouts;
    return closer ? { kind: "box", name: "code-groups", end, closer, isMistaken } : undefined;
  },
  frame(box, draft) {
    for (const slot of box.children.flatMap((child) => listingsOf(child, draft))) {
      wrapListing(slot, `${panelOpening(escapeHtml(slot.label || "text"), draft)}\n`, "\n</div>");
    }
    return (body) => `<div class="tabs code-group">${body}</div>`;
  },
};

function listingsOf(block: Block, { text, fences, slots }: Draft): Slot[] {
  if (block.kind === "code") return slots.within(fences.get(block) ?? "");
  return block.kind === "paragraph"
    ? slots.within(text.slice(block.start, block.end)).filter(({ isBlock }) => isBlock)
    : [];
}
