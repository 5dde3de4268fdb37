// A heading's own id and classes: "## Setup { #install .wide }", or "{: #install }".
import { escapeHtml } from "../../../base/text.js";
import { attributesIn, listPattern, suitsHeading } from "../attributes.js";
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import { withLooks } from "./book-classes.js";

/** The hashes that may close a heading can stand on either side of the list. */
const headingsList = listPattern((list) => new RegExp(String.raw`(?<![\\$])${list}(?=[ \t#]*$)`, "my"));
const BEFORE_THE_LIST = /(?:[ \t]+#+)?[ \t]*$/;
const HASHES = /^#{1,6}[ \t\u00a0]*/;

export const headingAttributes: Extension = {
  mayOccurIn: (text, syntax) => matchesAtSome(text, syntax.attributeMarks[0], headingsList(syntax)),
  rewrite({ text, syntax, prose, edits, slots, onHeading }) {
    for (const { match, start, end, block } of prose.matches(headingsList(syntax), syntax.attributeMarks[0])) {
      if (!suitsHeading(match[0], syntax)) continue;
      if (block.kind !== "heading" || text.slice(end, block.end).includes("\n")) continue;
      const hashes = block.isUnderlined ? "" : (HASHES.exec(text.slice(block.start, start))?.[0] ?? "");
      const textStart = block.start + hashes.length;
      const gap = BEFORE_THE_LIST.exec(text.slice(Math.max(textStart, start - 40), start))?.[0] ?? "";
      const written = attributesIn(slots.asText(match[1] as string));
      const html = Array.from(written, ([key, value]) => ` ${key}="${escapeHtml(value)}"`).join("");
      const attributes = syntax.optional.includes("book-classes") ? withLooks(html) : html;
      edits.push({ start: textStart, end: textStart, text: onHeading(attributes) });
      edits.push({ start: start - gap.length, end, text: "" });
    }
  },
};
