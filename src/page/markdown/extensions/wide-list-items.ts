// To Python-Markdown, a list item's body is indented by four columns, whatever its marker. So a block that is six
// columns in below "- " is no code to it, as it is to CommonMark. Such a block goes into a box that adds no HTML.
import type { Extension } from "../extension.js";

const PYTHONS_CODE_INDENT = 8;

export const wideListItems: Extension = {
  mayOccurIn: (text) => text.includes("\n      "),
  opensIndented({ start, container, indent }) {
    const isProse = container.kind === "item" && container.indent + indent < PYTHONS_CODE_INDENT;
    return isProse ? { kind: "box", name: "wide-list-items", end: start, indent: 0, allowsLazyLines: true } : undefined;
  },
};
