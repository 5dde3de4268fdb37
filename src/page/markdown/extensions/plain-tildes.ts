// GitHub strikes out what lies between single tildes too. To other tools, '~/.one' or '~/.two' is two paths.
import { type Extension, matchesAtSome } from "../extension.js";

const ONE_TILDE = /(?<![~\\])~(?!~)/y;
const EACH_TILDE = new RegExp(ONE_TILDE.source, "g");

export const plainTildes: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "~", ONE_TILDE),
  rewrite({ prose, edits }) {
    for (const { start, end } of prose.matches(EACH_TILDE)) edits.push({ start, end, text: "\\~" });
  },
};
