// Google's style of docstring: a word and a colon, such as "Args:", above an indented block.
import { dedented } from "../../../base/lines.js";
import { type DocLine, indentOf, isBlank, trimmed } from "../../../code/packages/doc-lines.js";
import type { Item, Section, Table } from "./comment.js";
import { endOfIndented, fenceTest, groupsOf, hanging, isAtMargin, outsideBrackets } from "./lines.js";
import { passageUnder, tableUnder, typeAndDefault, withWholeHeads } from "./python-sections.js";
import { plainType, withRolesMasked } from "./rst-inline.js";

/** "Args:", or "Note: A title of its own" */
const HEADING = /^(\w[\w -]{0,40}):(?: +(\S.*))?$/;
/** "count", "*args", "count (int, optional)" */
const NAME_AND_TYPE = /^([\\*]{0,4}[\w.]+(?:, ?[\\*]{0,4}\w+)*) ?(?:\((.*)\))?$/;
/** "count (", "Dict[" */
const OPENS_TYPE = /^[\\*\w.]+(?: ?\(|\[)/;
/** "int", "list[str] | None", "str or None": no two plain words in a row, as a sentence has. */
const TWO_WORDS = /\w +\w/;

export function readGoogle(lines: readonly DocLine[]): Section[] {
  const isFenced = fenceTest(lines);
  const sections: Section[] = [];
  let copied = 0;
  for (let index = 0; index < lines.length; index++) {
    const heading = isFenced(index) ? undefined : headingAt(lines, index);
    if (!heading) continue;
    const end = endOfIndented(lines, index + 1);
    const body = trimmed(dedented(lines.slice(index + 1, end)));
    sections.push({ kind: "text", lines: lines.slice(copied, index) }, sectionOf(heading, body));
    copied = end;
    index = end - 1;
  }
  return [...sections, { kind: "text", lines: lines.slice(copied) }];
}

interface Heading {
  word: string;
  title: string | undefined;
}

/** Any word may head a callout, so one that the style does not define must be set off exactly. */
function headingAt(lines: readonly DocLine[], index: number): Heading | undefined {
  const [, word, title] = HEADING.exec(lines[index]?.text.trimEnd() ?? "") ?? [];
  if (!word) return undefined;
  const isKnown = !title && (tableUnder(word) !== undefined || /^examples?$/i.test(word));
  const below = lines[isKnown && isBlank(lines[index + 1]) ? index + 2 : index + 1];
  if (!below || isBlank(below) || !indentOf(below)) return undefined;
  return isKnown || isBlank(lines[index - 1]) ? { word, title } : undefined;
}

function sectionOf({ word, title }: Heading, body: DocLine[]): Section {
  const kind = tableUnder(word);
  if (!kind) return passageUnder(word, body, title);
  const whole = withWholeHeads(body, OPENS_TYPE);
  const items = kind === "returns" || kind === "yields" ? resultsIn(whole) : itemsIn(whole, kind);
  // Prose under such a heading is shown as it is written.
  if (!items) return passageUnder(word, body, title ?? word);
  return { kind, title: title ?? (kind === "other" ? word : undefined), items };
}

function itemsIn(body: readonly DocLine[], kind: Table["kind"]): Item[] | undefined {
  // A line that names nothing goes on with the item above it, even if it is not indented.
  const items = groupsOf(body, (line) => isAtMargin(line) && headOf(line, kind) !== undefined).map((group) => {
    const head = headOf(group[0], kind);
    return head && { ...head.item, lines: hanging(group, head.end) };
  });
  return items.every((item) => item !== undefined) ? items : undefined;
}

function headOf({ text }: DocLine, kind: Table["kind"]): { item: Omit<Item, "lines">; end: number } | undefined {
  const colon = outsideBrackets(withRolesMasked(text), ":");
  if (colon < 1 || text.startsWith("//", colon + 1)) return undefined;
  const head = plainType(text.slice(0, colon).replace(/^[-*] +/, "")).trim();
  if (kind === "raises") return isType(head) ? { item: { name: "", type: head }, end: colon + 1 } : undefined;
  const [, name, type] = NAME_AND_TYPE.exec(head) ?? [];
  if (!name) return undefined;
  const item = kind === "other" ? { name: head } : { name: name.replaceAll("\\", ""), ...typeAndDefault(type) };
  return { item, end: colon + 1 };
}

/** One value, unless several lines each start with a name or a type. */
function resultsIn(body: readonly DocLine[]): Item[] {
  const isHeaded = body[0] !== undefined && resultHeadOf(body[0]) !== undefined;
  return groupsOf(body, (line) => isHeaded && isAtMargin(line) && resultHeadOf(line) !== undefined).map((group) => {
    const head = resultHeadOf(group[0]);
    return head ? { ...head.item, lines: hanging(group, head.end) } : { name: "", lines: group };
  });
}

/** "int: The total", "total (int): The total", "(int): The total" */
function resultHeadOf({ text }: DocLine): ReturnType<typeof headOf> {
  const colon = outsideBrackets(withRolesMasked(text), ":");
  if (colon < 1 || /\S/.test(text.charAt(colon + 1))) return undefined;
  const head = plainType(text.slice(0, colon)).trim();
  const [, name, type] = /^(\w*) ?\((.+)\)$/.exec(head) ?? [];
  if (type) return { item: { name: name ?? "", type }, end: colon + 1 };
  return isType(head) ? { item: { name: "", type: head }, end: colon + 1 } : undefined;
}

function isType(text: string): boolean {
  return /^[\w(][\w.,|[\]()"' ]*$/.test(text) && !TWO_WORDS.test(text.replace(/ (?:or|of) /g, "|"));
}
