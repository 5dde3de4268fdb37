// A doc comment's text stays text: "a <name> here" and "List<T>" are no HTML. Only plain formatting is read as such.
import type { Edit } from "../../base/edits.js";
import type { MappedText } from "../../base/mapped-text.js";
import { matchAt, setOf } from "../../base/text.js";
import { CodeRegions } from "../markdown/code-regions.js";
import type { Syntax } from "../markdown/extension.js";

const PAIRED = setOf(
  `a b blockquote code dd del details div dl dt em figcaption figure i ins kbd li mark ol p pre small span strong sub
  summary sup table tbody td th thead tr u ul`,
);
const ALONE = new Set(["br", "hr", "img"]);
const ATTRIBUTE = String.raw`\s+(?:(?:alt|align|class|colspan|height|markdown|open|rowspan|title|width)(?:="[^"<>]*")?|(?:href|src)="(?:https?:)?[^":<>]*")`;
const PLAIN_TAG = new RegExp(String.raw`<(/?)([a-z]+)((?:${ATTRIBUTE}){0,8})\s*/?>`, "y");
const AUTOLINK = /<(?:https?:\/\/[^\s<>]+|[\w.+-]+@[\w-]+\.[\w.-]+)>/y;
/** A "<" that Markdown might take for the start of HTML. One after "](" or "]: " opens a link's address. */
const OPENER = /(?<!\\|\]\(|\]: )<(?=[a-zA-Z/!?])/g;

export function strayTagEdits(mapped: MappedText, syntax: Syntax): Edit[] {
  const { text } = mapped;
  if (!text.includes("<")) return [];
  const strays = Array.from(text.matchAll(OPENER), ({ index }) => index).filter((start) => !isMeant(text, start));
  if (!strays.length) return [];
  // What is code must be judged as it will be once these are text.
  const isStray = new Set(strays);
  const disarmed = text.replace(/</g, (sign, offset: number) => (isStray.has(offset) ? "&" : sign));
  const code = new CodeRegions({ ...mapped, text: disarmed }, { ...syntax, isEvaluated: false });
  let dealtWith = 0;
  return strays.flatMap((start) => {
    if (start < dealtWith) return [];
    const region = code.leafAt(start) && code.at(start, dealtWith);
    dealtWith = region?.end ?? start;
    return region ? [] : [{ start, end: start + 1, text: "&lt;" }];
  });
}

function isMeant(text: string, start: number): boolean {
  if (matchAt(AUTOLINK, text, start) || (text.startsWith("<!--", start) && text.includes("-->", start))) return true;
  const [, slash, name = "", attributes] = matchAt(PLAIN_TAG, text, start) ?? [];
  if (ALONE.has(name)) return name !== "img" || Boolean(attributes);
  if (!PAIRED.has(name)) return false;
  return slash ? text.lastIndexOf(`<${name}`, start) >= 0 : text.includes(`</${name}>`, start);
}
