// A plugin's links into an API reference, such as [App][textual.app.App]. ssg makes no such reference, so the label
// is left, without its brackets. The parser has made links of all that the page does define.
import type { Extension } from "../extension.js";

const CODE = "<code[ >][^]*?(?:</code>|$)";
const LABEL = String.raw`(?:<code>[^<]*</code>|[^[\]<\n]){1,200}`;
/** [label][a.b.C], or [`a.b.C`][] */
const REFERENCE = String.raw`(?<![\w\]])\[(${LABEL})\]\[(?:[A-Za-z_]\w*(?:\.\w+)+|(?<=</code>\]\[)[\w-]*)\]`;
const REFERENCE_OR_CODE = new RegExp(`${REFERENCE}|${CODE}`, "g");

export const crossReferences: Extension = {
  name: "cross-references",
  mayOccurIn: (text) => text.includes("]["),
  finish: (html) => html.replace(REFERENCE_OR_CODE, (whole, label: string | undefined) => label ?? whole),
};
