// A plugin's links into an API reference, such as [App][textual.app.App]. Where neither the page nor a reference of
// the site defines the name, the label is left, without its brackets.
import type { Extension } from "../extension.js";

const LABEL = String.raw`(?:\x60[^\x60\n]{1,200}\x60|[^[\]\x60\n]){1,200}`;
/** [label][a.b.C], or [`a.b.C`][] */
const NAME = String.raw`[A-Za-z_]\w*(?:\.\w+)+|(?<=\x60\]\[)[\w-]*`;
const REFERENCE = new RegExp(String.raw`(?<![\w\]\\!])\[(${LABEL})\]\[(${NAME})\]`, "g");

export const crossReferences: Extension = {
  mayOccurIn: (text) => text.includes("]["),
  rewrite({ prose, edits }) {
    for (const { match, start, end } of prose.matches(REFERENCE)) {
      const [, label = "", name] = match;
      if (prose.defines(name || label)) continue;
      edits.push({ start, end: start + 1, text: "" }, { start: start + 1 + label.length, end, text: "" });
    }
  },
};
