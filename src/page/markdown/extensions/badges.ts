// VitePress's own component <Badge type="tip" text="new" />, as a plain element.
import { escapeHtml, unescapeHtml } from "../../../base/text.js";
import type { Extension } from "../extension.js";

const ATTRIBUTES = String.raw`((?:\s+[\w:-]+="[^"]*")*)\s*`;
const BADGE = new RegExp(`<Badge${ATTRIBUTES}(?:/>|>([^<>]*)</Badge>)`, "g");

export const badges: Extension = {
  name: "badges",
  mayOccurIn: (text) => text.includes("<Badge"),
  // What the parser took for code has its brackets escaped by now.
  finish: (html, { slots }) =>
    html.replace(BADGE, (_, attributes: string, inside: string | undefined) => {
      const attribute = (name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(attributes)?.[1];
      const type = unescapeHtml(attribute("type") ?? "tip");
      const text = unescapeHtml(inside ?? attribute("text") ?? "");
      // A slot with no text keeps the badge out of the outline. VitePress puts only what it encloses in an id.
      return slots.add({
        text: "",
        written: inside ?? "",
        html: `<span class="badge badge-${escapeHtml(type)}">${escapeHtml(text)}</span>`,
      });
    }),
};
