// Sphinx's style of docstring: fields such as ":param count: How many." below the text.
import { withCapital } from "../../../base/text.js";
import { type DocLine, isBlank, textOfDoc } from "../../../code/packages/doc-lines.js";
import { itemsOf, kindIn, type Section, type Table } from "./comment.js";
import { fenceTest, groupsOf, hanging, isAtMargin } from "./lines.js";
import { plainType, withRolesMasked } from "./rst-inline.js";

/** ":returns:", ":param int count:". A role such as :class:`Cart` has no space after it. */
const FIELD = /^:(\w+)(?: ([^:\n]{1,200}))?:(?=\s|$)/;
/** The end of "int count" or of "width, height". What comes before it is a type. */
const NAMES = /(?<!\S)(?:[\\*\w]+, ?)*\S*$/;

const FIELDS: [Table["kind"], RegExp][] = [
  ["parameters", /^(?:param|parameter|arg|argument|key|keyword|type)$/],
  ["attributes", /^(?:[ic]?var|vartype)$/],
  ["returns", /^(?:returns?|rtype)$/],
  ["yields", /^(?:yields?|ytype)$/],
  ["raises", /^(?:raises?|except|exception)$/],
];

export function looksLikeSphinx(lines: readonly DocLine[]): boolean {
  return lines.some((line) => kindIn(FIELDS, fieldIn(line)?.[1] ?? "") !== undefined);
}

export function readSphinx(lines: readonly DocLine[]): Section[] {
  const isFenced = fenceTest(lines);
  const sections: Section[] = [];
  let isInField = false;
  const opens = (line: DocLine, index: number): boolean => {
    const isField = fieldIn(line) !== null && !isFenced(index);
    const endsField = isInField && isAtMargin(line) && isBlank(lines[index - 1]);
    if (isField || endsField) isInField = isField;
    return isField || endsField;
  };
  const starts = lines.map(opens);
  for (const group of groupsOf(lines, (_, index) => starts[index] === true)) {
    const [written = "", field] = fieldIn(group[0]) ?? [];
    const argument = plainType(group[0].text.slice(`:${field}`.length, written.length - 1)).trim();
    if (field) addField(sections, field, argument, hanging(group, written.length));
    else sections.push({ kind: "text", lines: group });
  }
  return sections;
}

function fieldIn({ text }: DocLine): RegExpExecArray | null {
  return text.startsWith(":") ? FIELD.exec(withRolesMasked(text)) : null;
}

function addField(sections: Section[], field: string, argument: string, lines: DocLine[]): void {
  const kind = kindIn(FIELDS, field);
  if (field === "meta") return;
  if (!kind) sections.push({ kind: "callout", tone: field, title: withCapital(`${field} ${argument}`.trim()), lines });
  else if (kind === "raises") itemsOf(sections, kind).push({ name: "", type: argument, lines });
  else {
    const start = argument.search(NAMES);
    const name = argument.slice(start).replaceAll("\\", "");
    const items = itemsOf(sections, kind);
    // A parameter's type and its text are two fields, in either order.
    const item = items.find((other) => other.name === name) ?? { name, lines: [] };
    if (!items.includes(item)) items.push(item);
    if (field.endsWith("type")) item.type = textOfDoc(lines);
    else item.lines = [...item.lines, ...lines];
    if (start > 0) item.type = argument.slice(0, start).trim();
  }
}
