// reStructuredText inside a line, as Markdown: roles, links, citations, and names such as __init__.
import { type DocLine, textOfDoc } from "../../../code/packages/doc-lines.js";
import type { Syntax } from "../../markdown/extension.js";
import { blocksOf, groupsOf } from "./lines.js";

/** ":class:`~shop.Cart`", ":py:meth:`add <Cart.add>`" */
const ROLE = String.raw`(?<![\w\x60]):(?:[\w+-]{1,40}:){0,3}(?<role>[\w-]{1,40}):\x60(?<content>[^\x60\n]{1,300})\x60`;
const LITERAL = String.raw`\x60\x60[^\n]{1,300}?\x60\x60`;
/** "`The manual <https://example.org>`_", "`the rules`_", or without the last sign a code span */
const QUOTED = String.raw`\x60(?<quoted>[^\x60\n]{1,800})\x60(?<isLink>__?(?!\w))?`;
/** Markdown's own addresses and references, in which nothing may change. */
const ADDRESS = String.raw`https?://\S+|\]\([^\s()]*\)|\]\[[^\s[\]]*\]|\[[\w.]+\]\[\]`;
const CITED = String.raw`\[#?(?<cited>[\w.*-]{0,40})\]_(?!\w)`;
const WORD = String.raw`(?<![\w\\])(?:__(?<special>[a-z]\w{0,60})__|(?<named>[A-Za-z][A-Za-z\d-]{0,60})_)(?!\w)`;
const INLINE = new RegExp([ROLE, LITERAL, QUOTED, ADDRESS, CITED, WORD].join("|"), "g");
const ROLES = new RegExp(ROLE, "g");
const NAMING_ROLE = /^(?:class|func|meth|attr|mod|exc|data|const|obj|any|type)$/;
/** ".. _the rules: https://example.org/rules" */
const TARGET = /^[ \t]*\.\. _`?([^`:\n]+)`?:\s+(https?:\/\/\S+|mailto:\S+)/gm;
const NAMELESS_LINK = /`([^`<>]{1,300})`__/g;
const MAY_HAVE_MARKUP = /:`|_(?!\w)/;

/** The addresses that a docstring defines, by their names in lower case. */
export type Targets = ReadonlyMap<string, string>;

export function targetsIn(lines: readonly DocLine[]): Targets {
  const text = textOfDoc(lines);
  // Nameless links and nameless targets are paired in their order.
  const nameless = Array.from(text.matchAll(NAMELESS_LINK), ([, label = ""]) => label.replace(/\s+/g, " "));
  const keyOf = (name = ""): string => (name === "_" ? (nameless.shift() ?? "") : name).toLowerCase();
  return new Map(Array.from(text.matchAll(TARGET), ([, name, url = ""]) => [keyOf(name), url]));
}

export function withInlineMarkup(lines: DocLine[], syntax: Syntax, targets: Targets): DocLine[] {
  const read = (text: string): string =>
    text.replace(INLINE, (whole, ...more) => asMarkdown(whole, more.at(-1), text, targets));
  // Most docstrings have nothing to change, and then it is not worth finding their code.
  const mayChange = ({ text }: DocLine, index: number): boolean =>
    MAY_HAVE_MARKUP.test(text) &&
    (read(text) !== text || isWrapped(text, "`") || isWrapped(lines[index - 1]?.text ?? "", text));
  if (!lines.some(mayChange)) return lines;
  const blocks = blocksOf(lines, syntax);
  const code = new Set(lines.filter((_, index) => blocks[index]?.leaf.kind === "code"));
  const goesOn = (line: DocLine, above: DocLine | undefined): boolean =>
    above !== undefined && !code.has(line) && !code.has(above) && isWrapped(above.text, line.text);
  return groupsOf(lines, (line, index) => !goesOn(line, lines[index - 1])).map(([first, ...rest]) => {
    if (code.has(first)) return first;
    return { ...first, text: read([first.text, ...rest.map((line) => line.text.trim())].join(" ")) };
  });
}

/** Whether a role or a link starts in one line and ends in the next. */
function isWrapped(above: string, below: string): boolean {
  const isOpen = above.split("`").length % 2 === 0;
  return isOpen && below.includes("`") && (/:`[^`]*$/.test(above) || /^[^`]*`_/.test(below));
}

function asMarkdown(whole: string, parts: Partial<Record<string, string>>, line: string, targets: Targets): string {
  const { role, content, quoted, isLink, cited, special, named } = parts;
  if (role && content) return roleAsMarkdown(role, content);
  if (cited !== undefined) return `&#91;${cited}&#93;`;
  if (special) return whole.replaceAll("_", "\\_");
  const written = named ?? (isLink && quoted);
  if (!written) return whole;
  const [label, target] = labelAndTarget(written);
  const url = targets.get(target.replace(/_$/, "").toLowerCase()) ?? (label !== undefined && target);
  if (url) return `[${label || target}](<${url}>)`;
  // Without a target it names a heading, unless its last sign closes Markdown's emphasis.
  return named || /(?:^|\s)_\S/.test(line) ? whole : written;
}

function labelAndTarget(content: string): [label: string | undefined, target: string] {
  const [, label, target = content] = /^([^<>]*)<([^<>]+)>$/.exec(content) ?? [];
  return [label?.trim(), target];
}

function roleAsMarkdown(role: string, content: string): string {
  const [label, target] = role === "math" ? [undefined, content] : labelAndTarget(content);
  if (role === "pep" || role === "rfc") return label || `${role.toUpperCase()} ${content}`;
  if (!NAMING_ROLE.test(role)) return label || `\`${content}\``;
  const name = target.replace(/^[~!.]+|\(\)$/g, "");
  const shown =
    label || (target.startsWith("~") ? name.slice(name.lastIndexOf(".") + 1) : target.replace(/^[!.]+/, ""));
  return /^[\w.]+$/.test(name) && !target.startsWith("!") ? `[\`${shown}\`][${name}]` : `\`${shown}\``;
}

/** ":obj:`list` of :class:`~shop.Cart`" is "list of shop.Cart". */
export function plainType(written: string): string {
  const nameOf = (_: string, __: string, content: string): string => labelAndTarget(content)[1].replace(/^[~!.]+/, "");
  return written.replace(ROLES, nameOf).replaceAll("`", "").replace(/\s+/g, " ");
}

/** The same length of text, in which no colon of a role can be taken for the one that ends a name. */
export function withRolesMasked(text: string): string {
  return text.replace(ROLES, (role) => "x".repeat(role.length));
}
