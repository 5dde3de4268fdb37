// The icons of Material for MkDocs, such as :material-check:. ssg has no icon sets. An icon that means something
// becomes a character, one beside text goes, and one that stands alone becomes its name.
import { ATTRIBUTE_LIST } from "../attributes.js";
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";

const SET = "material|fontawesome-(?:brands|regular|solid)|octicons|simple";
const ICON = new RegExp(String.raw`:(?:${SET})-([a-z\d-]{1,60}):(?:${ATTRIBUTE_LIST})?`, "y");
/** What bounds the text that an icon decorates: a line's end, a cell's, or a link's. */
const BOUNDARY = /[\n|[\]]/;
const LINK_AHEAD = /^ +\[/;
const REACH = 80;

const CHARACTERS: [name: RegExp, character: string][] = [
  [/^check/, "✓"],
  [/^(?:close|x|xmark|cancel|delete|trash)(?:-|$)/, "✗"],
  [/^(?:arrow|chevron)-right/, "→"],
  [/^(?:arrow|chevron)-left/, "←"],
  [/^(?:arrow|chevron)-up/, "↑"],
  [/^(?:arrow|chevron)-down/, "↓"],
  [/^(?:open-in-new|link-external)/, "↗"],
  [/^(?:alert|warning)/, "⚠"],
  [/^plus/, "+"],
  [/^minus/, "−"],
  [/^(?:help|question)/, "?"],
  [/^star/, "★"],
  [/^heart/, "♥"],
];

export const icons: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, ":", ICON),
  rewrite({ text, prose, edits, slots }) {
    for (const { match, start, end } of prose.matches(ICON, ":")) {
      const name = (match[1] as string).replace(/-\d+$/, "");
      const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
      const beside = `${before.split(BOUNDARY).at(-1)}${after.replace(LINK_AHEAD, "").split(BOUNDARY)[0]}`;
      const isBesideText = /[\p{L}\d]/u.test(beside);
      const character = CHARACTERS.find(([pattern]) => pattern.test(name))?.[1];
      const shown = character ?? (isBesideText ? "" : name.replaceAll("-", " "));
      edits.push({ start, end, text: slots.add({ text: shown }) });
    }
  },
};
