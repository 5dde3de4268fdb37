// Code annotations: a listing's "(1)!" comments become badges that link to the numbered list right after it.
import { applyEdits, type Edit } from "../../../base/edits.js";
import type { Extension } from "../extension.js";
import { SLOT, SLOT_START } from "../slots.js";

const LISTING_THEN_LIST = new RegExp(`${SLOT}-->\\s*<ol(?: start="(\\d+)")?(?=>)`, "g");

export const annotations: Extension = {
  name: "annotations",
  mayOccurIn: (text) => text.includes(")!") || text.includes(SLOT_START),
  finish(html, { slots, label }) {
    if (!slots.all.some(({ withNotes }) => withNotes)) return html;
    const edits: Edit[] = [];
    let lists = 0;
    for (const { 0: whole, 1: digits, 2: firstNumber = "1", index } of html.matchAll(LISTING_THEN_LIST)) {
      const slot = slots.numbered(digits);
      if (!slot?.withNotes) continue;
      lists++;
      const tagEnd = index + whole.length;
      const ids = new Map<number, string>();
      edits.push({ start: tagEnd, end: tagEnd, text: ' class="code-notes"' });
      for (const [place, at] of itemsOfList(html, tagEnd).entries()) {
        const note = Number(firstNumber) + place;
        ids.set(note, `code-note-${lists}-${note}`);
        edits.push({ start: at, end: at, text: ` id="${ids.get(note)}"` });
      }
      slot.html = slot.withNotes((note) => ids.get(note), label("note"));
    }
    return applyEdits(html, edits);
  },
};

/** Where the name ends in each <li> of a list, but not of the lists inside it. `from` lies in the list's own tag. */
function itemsOfList(html: string, from: number): number[] {
  const tags = /<(\/?[ou]l|li)(?=[\s>])/g;
  const items: number[] = [];
  let depth = 1;
  tags.lastIndex = from;
  for (let tag = tags.exec(html); tag && depth; tag = tags.exec(html)) {
    if (tag[1] !== "li") depth += tag[1]?.startsWith("/") ? -1 : 1;
    else if (depth === 1) items.push(tags.lastIndex);
  }
  return items;
}
