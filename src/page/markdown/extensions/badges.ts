// VitePress's own component <Badge type="tip" text="new" />, as a plain element.
import { escapeHtml, unescapeHtml } from "../../../base/text.js";
import type { Extension } from "../extension.js";
import { isOutsideCode } from "../foreign/sign.js";
import { REST_OF_TAG } from "../markup.js";

/** The second group is what the badge encloses. */
const BADGE = new RegExp(`(<Badge${REST_OF_TAG})(?:(?<=/>)|([^]{0,500}?)</Badge>)`, "g");
const IS_MARKDOWN = /[`*_[<]/;

export const badges: Extension = {
  mayOccurIn: (text) => text.includes("<Badge"),
  rewrite(draft) {
    const { text, edits, slots } = draft;
    for (const { 0: whole, 1: tag = "", 2: inside, index: start } of text.matchAll(BADGE)) {
      if (!isOutsideCode(start, draft)) continue;
      const end = start + whole.length;
      const opening = `<span class="badge badge-${escapeHtml(attributeOf(tag, "type") ?? "tip")}">`;
      if (inside && IS_MARKDOWN.test(inside)) {
        edits.push({ start, end: start + tag.length, text: opening });
        edits.push({ start: end - "</Badge>".length, end, text: "</span>" });
        continue;
      }
      const html = `${opening}${escapeHtml(inside ? unescapeHtml(inside) : (attributeOf(tag, "text") ?? ""))}</span>`;
      // A slot with no text keeps the badge out of the outline. VitePress puts only what it encloses in an id.
      const placeholder = slots.add({ text: "", written: inside ?? "", html });
      edits.push({ start, end, text: placeholder });
    }
  },
};

function attributeOf(tag: string, name: string): string | undefined {
  const value = new RegExp(`\\s${name}=(["'])(.*?)\\1`, "s").exec(tag)?.[2];
  return value === undefined ? undefined : unescapeHtml(value);
}
