// A plugin's links into an API reference, such as [App][textual.app.App]. Where neither the page nor a reference of
// the site defines the name, the label is left, without its brackets.
import type { Extension } from "../extension.js";
import { definedLabels } from "../link-labels.js";

const LABEL = String.raw`(?:\x60[^\x60\n]{1,200}\x60|[^[\]\x60\n]){1,200}`;
/** [label][a.b.C], or [`a.b.C`][] */
const REFERENCE = new RegExp(
  String.raw`(?<![\w\]\\!])\[(${LABEL})\]\[([A-Za-z_]\w*(?:\.\w+)+|(?<=\x60\]\[)[\w-]*)\]`,
  "g",
);

export const crossReferences: Extension = {
  mayOccurIn: (text) => text.includes("]["),
  rewrite({ text, prose, edits }) {
    const defined = definedLabels(text);
    for (const { match, start, end } of prose.matches(REFERENCE)) {
      const [, label = "", name] = match;
      if (defined.has((name || label).toLowerCase())) continue;
      edits.push({ start, end: start + 1, text: "" }, { start: start + 1 + label.length, end, text: "" });
    }
  },
};
