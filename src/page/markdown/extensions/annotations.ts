// Code annotations: a listing's "(1)!" comments become badges that link to the numbered list right after it.
import type { Element, ElementContent } from "hast";
import type { HastVisitorContext } from "satteri";
import type { Extension, Host } from "../extension.js";
import { SLOT_START, type Slot, type Slots } from "../slots.js";
import { nodeBefore } from "../text-nodes.js";

/** How many lists of notes a page has so far. Its Markdown may be read in several parts, which share their slots. */
const listCounts = new WeakMap<Slots, number>();

export const annotations: Extension = {
  mayOccurIn: (text) => text.includes(")!") || text.includes(SLOT_START),
  visit: (host) =>
    host.slots.all.some(({ withNotes }) => withNotes)
      ? { element: { filter: ["ol"], visit: (list, tree) => annotate(list, tree, host) } }
      : undefined,
};

function annotate(list: Element, tree: HastVisitorContext, { slots, label }: Host): void {
  const slot = listingOf(nodeBefore(list, tree), slots);
  if (!slot?.withNotes) return;
  const number = (listCounts.get(slots) ?? 0) + 1;
  listCounts.set(slots, number);
  const ids = new Map<number, string>();
  for (const item of list.children) {
    if (item.type !== "element") continue;
    const note = Number(list.properties.start ?? 1) + ids.size;
    ids.set(note, `code-note-${number}-${note}`);
    tree.setProperty(item, "id", ids.get(note));
  }
  tree.setProperty(list, "className", "code-notes");
  slot.html = slot.withNotes((note) => ids.get(note), label("note"));
}

/** A listing's placeholder is in a comment, or is the language of an emptied fence. */
function listingOf(node: ElementContent | undefined, slots: Slots): Slot | undefined {
  if (node?.type === "raw") return slots.within(node.value).at(-1);
  const code = node?.type === "element" && node.tagName === "pre" ? node.children[0] : undefined;
  return code?.type === "element" ? slots.within(String(code.properties.className))[0] : undefined;
}
