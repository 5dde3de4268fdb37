// NumPy's style of docstring: underlined headings, and items such as "count : int" above their indented text.
import { dedented } from "../../../base/lines.js";
import { type DocLine, trimmed } from "../../../code/packages/doc-lines.js";
import type { Item, Section, Table } from "./comment.js";
import { fenceTest, groupsOf, isAtMargin } from "./lines.js";
import { passageUnder, tableUnder, typeAndDefault, withWholeHeads } from "./python-sections.js";
import { plainType } from "./rst-inline.js";

const UNDERLINE = /^(?:-{3,}|={3,})\s*$/;
/** "count : int", "x, y : float", "*args" */
const NAME_AND_TYPE = /^([\\*]{0,4}\w*(?:, ?[\\*]{0,4}\w+)*) ?(?::(.*))?$/;
/** A line of "See Also": names, and perhaps what they are for. */
const RELATED = /^([\w.]+(?:, ?[\w.]+)*),? ?(?::(.*))?$/;

export function looksLikeNumPy(lines: readonly DocLine[]): boolean {
  const isKnown = (heading: string): boolean => !!tableUnder(heading) || /^(?:examples|notes|see also)$/i.test(heading);
  return lines.some((line, index) => isHeading(lines, index) && isKnown(line.text.trim()));
}

export function readNumPy(lines: readonly DocLine[]): Section[] {
  const isFenced = fenceTest(lines);
  return groupsOf(lines, (_, index) => isHeading(lines, index) && !isFenced(index)).map((group) =>
    isHeading(group, 0) ? sectionOf(group[0].text.trim(), trimmed(group.slice(2))) : { kind: "text", lines: group },
  );
}

function isHeading(lines: readonly DocLine[], index: number): boolean {
  return /^\w[\w ]{0,60}$/.test(lines[index]?.text ?? "") && UNDERLINE.test(lines[index + 1]?.text ?? "");
}

function sectionOf(heading: string, written: DocLine[]): Section {
  const body = dedented(written);
  const kind = tableUnder(heading);
  if (!kind) return passageUnder(heading, /^see also$/i.test(heading) ? body.map(asReferences) : body);
  const items = groupsOf(withWholeHeads(body, /^\S/), isAtMargin).map(([head, ...rest]) => ({
    ...headOf(plainType(head.text).trimEnd(), kind),
    lines: trimmed(dedented(rest)),
  }));
  return { kind, title: kind === "other" ? heading : undefined, items };
}

/** A word alone is a parameter's name, but a result's type. */
function headOf(text: string, kind: Table["kind"]): Omit<Item, "lines"> {
  const [, name, type] = NAME_AND_TYPE.exec(text) ?? [];
  const isResult = kind === "returns" || kind === "yields" || kind === "raises";
  if (isResult && type === undefined) return { name: "", type: text };
  return name === undefined ? { name: text } : { name: name.replaceAll("\\", ""), ...typeAndDefault(type) };
}

function asReferences(line: DocLine): DocLine {
  const [, names, purpose = ""] = RELATED.exec(line.text.trimEnd()) ?? [];
  if (!names) return line;
  const references = names.split(/, ?/).map((name) => `:obj:\`${name}\``);
  return { ...line, text: `- ${references.join(", ")}${purpose && `:${purpose}`}` };
}
