// GitHub strikes out what lies between single tildes too. To other tools, '~/.one' or '~/.two' is two paths.
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";

const ONE_TILDE = /(?<![~\\])~(?!~)/y;

export const plainTildes: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, "~", ONE_TILDE),
  rewrite({ prose, edits }) {
    for (const { start, end } of prose.matches(ONE_TILDE, "~")) edits.push({ start, end, text: "\\~" });
  },
};
