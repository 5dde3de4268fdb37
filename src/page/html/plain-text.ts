// HTML as the text of a title or a summary. Merely dropping its tags would make 103 of 10³, and 12 of ½.
import { escapeHtml, unescapeHtml } from "../../base/text.js";
import type { Slot } from "../markdown/slots.js";
import { type MathNode, plainTextOf } from "../markdown/tex/nodes.js";

const TAG = /<[^<>]*>/g;
const FORMULA = /<math[\s>][\s\S]*?<\/math>/g;
/** What is struck out, and a reading aid, would run into the words beside them. */
const UNSAID = /<(del|s|rt|rp)>[^<]*(?:<(?!\/?\1>)[^<]*)*<\/\1>/g;
/** A power or an index. The "st" of 1st, a ® and a label that stands apart read well as they are. */
const SCRIPT = /(?<=\S)<(su[pb])>((?:<\/?(?:em|i)>)?(?:\p{L}|[^<\d]*\d[^<]*|\p{L}[-+−]\p{L})(?:<\/(?:em|i)>)?)<\/\1>/gu;

/** `slots` are those that the HTML was filled from, where each formula has its text. */
export function plainText(html: string, slots: readonly Slot[] = []): string {
  const textOf = (formula: string): string => escapeHtml(slots.find((slot) => slot.html === formula)?.plain ?? "…");
  const said = withScriptsAsText(html.replace(FORMULA, textOf).replace(UNSAID, "")).replaceAll("<br>", " ");
  return unescapeHtml(said.replace(TAG, "")).replace(/\s+/g, " ").trim();
}

export function withScriptsAsText(html: string): string {
  return html.replace(SCRIPT, (_, name: string, inside: string) => {
    const text = inside.replace(TAG, "").replaceAll("-", "−");
    return plainTextOf({ type: `m${name}`, children: [{ text: "" }, { text }] } as MathNode);
  });
}
