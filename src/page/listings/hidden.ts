// The lines that a fence does not show. In an mdBook they go with the listing, for a button to show them.
import { escapeHtml, splitLines } from "../../base/text.js";
import type { RustLine } from "../../code/snippets/hidden-lines.js";
import type { Line } from "../../code/snippets/lines.js";
import type { Slot, Slots } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";
import type { ShownLine } from "./marks.js";

const ANCHOR = /ANCHOR(?:_END)?:/;

/** For the slot of a {{#rustdoc_include}}: what the file has before each line of the slot, and last what follows. */
const restOf = new WeakMap<Slot, string[]>();

/** The rest of the file runs when the fence is tested. `lines` are those that the slot shows. */
export function withRestOfFile(reader: Reader, shown: Slot, file: string, lines: readonly Line[]): Slot {
  const snippet = reader.readSnippet(file);
  const slot = { ...shown, textToRun: snippet.text.trimEnd() };
  if (!reader.context.config.dialect.revealsHiddenLines) return slot;
  reader.spend(snippet.text.length);
  const between = (after: number, before: number): string =>
    snippet.lines
      .slice(after, before - 1)
      .flatMap((text) => (ANCHOR.test(text) ? [] : `${text}\n`))
      .join("");
  const numbers = [...lines.map(({ number }) => number), snippet.lines.length + 1];
  const rests = numbers.map((number, index) => between(numbers[index - 1] ?? 0, number));
  restOf.set(slot, rests);
  return slot;
}

/** The lines that show, each with the hidden ones beside it. `all` are the lines of `fence` with its slots filled. */
export function withHiddenLines(all: RustLine[], fence: string, slots: Slots, firstNumber: number): ShownLine[] {
  const rests = restsIn(fence, slots);
  const shown: ShownLine[] = [];
  let hidden = "";
  for (const [index, { text, isHidden }] of all.entries()) {
    hidden += rests.get(index) ?? "";
    if (!isHidden) shown.push({ number: firstNumber + shown.length, text, hiddenBefore: hidden });
    hidden = isHidden ? `${hidden}${text}\n` : "";
  }
  const last = shown.at(-1);
  if (last) last.hiddenAfter = hidden + (rests.get(all.length) ?? "");
  return shown;
}

/** By the index of the fence's line that they come before. */
function restsIn(fence: string, slots: Slots): Map<number, string> {
  const rests = new Map<number, string>();
  let index = 0;
  for (const written of splitLines(fence)) {
    for (const slot of slots.within(written)) {
      for (const [offset, rest] of restOf.get(slot)?.entries() ?? []) {
        rests.set(index + offset, (rests.get(index + offset) ?? "") + rest);
      }
      index += slot.text.split("\n").length - 1;
    }
    index++;
  }
  return rests;
}

/** The element is empty, so that search, feeds and a selection get only the code that shows. */
export function hiddenHtml(code: string | undefined): string {
  return code ? `<span class="hidden-lines" data-code="${escapeHtml(code)}"></span>` : "";
}
