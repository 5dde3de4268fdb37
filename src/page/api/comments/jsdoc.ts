// JSDoc and TSDoc: Markdown, and then tags such as "@param count How many.".
import { dedented, withoutFirst } from "../../../base/lines.js";
import { setOf, withCapital } from "../../../base/text.js";
import { type DocLine, indentOf, isBlank, textOfDoc, trimmed } from "../../../code/packages/doc-lines.js";
import { bracedType, tagsIn } from "../../../code/packages/typescript/tags.js";
import { hasFences } from "../../markdown/extension.js";
import { type Item, itemsOf, type Section } from "./comment.js";
import { fenced, fenceTest, groupsOf, hanging } from "./lines.js";

/** Tags for compilers and other tools, or for what the signature shows. */
const UNSHOWN = setOf(
  `access api augments category const constant enum exports extends function group implements import kind label member memberof
  method module name namespace package privateRemarks satisfies this type`,
);
/** Those of such tags that take no text, so that what follows one is the description. */
const BARE = setOf(
  `abstract async class constructor export hidden ignore inheritDoc inheritdoc inline instance interface internal overload
  override packageDocumentation private protected public readonly sealed static virtual`,
);
const MORE_TEXT = /^(?:remarks|description|desc|summary|classdesc|file|fileoverview|overview)$/;
/** "count", "options.depth", "...rest", "[count=1]" */
const PARAMETER = /^\s*(?:- )?(?:\[([^\s=\]]+)(?: ?= ?((?:[^[\]]|\[[^[\]]*\])*))?\]|([^\s:]+):?)(?: +-(?= |$))?/;
/** "{@link Queue.push}", "{@link https://example.org | The manual}" */
const INLINE_TAG =
  /`[^`\n]*`|(?:\[([^[\]\n]+)\])?\{@(link|linkcode|linkplain|inheritDoc)(?: +([^\s|{}]+))?[ |]*([^{}]{0,300})\}/g;

/** `language` is that of an example without a fence. */
export function readJsDoc(written: readonly DocLine[], language: string): Section[] {
  const sections: Section[] = [];
  for (const { name, lines } of tagsIn(written)) {
    if (!name) sections.push({ kind: "text", lines: withLinks(lines) });
    else if (name === "example") sections.push(exampleOf(lines[0] as DocLine, lines.slice(1), language));
    else if (!UNSHOWN.has(name)) addTag(sections, name, withLinks(hanging(lines, 0)));
  }
  return sections;
}

function addTag(sections: Section[], tag: string, lines: DocLine[]): void {
  if (/^(?:param|arg|argument)$/.test(tag)) itemsOf(sections, "parameters").push(namedItem(lines));
  else if (/^(?:typeParam|template)$/.test(tag)) itemsOf(sections, "typeParameters").push(namedItem(lines));
  else if (/^prop(?:erty)?$/.test(tag)) itemsOf(sections, "attributes").push(namedItem(lines));
  else if (/^returns?$/.test(tag)) itemsOf(sections, "returns").push(unnamedItem(lines));
  else if (/^yields?$/.test(tag)) itemsOf(sections, "yields").push(unnamedItem(lines));
  else if (/^(?:throws|exception)$/.test(tag)) itemsOf(sections, "raises").push(unnamedItem(lines));
  else if (tag === "deprecated") sections.push({ kind: "deprecated", lines });
  else if (tag === "see") sections.push({ kind: "seeAlso", lines });
  else if (MORE_TEXT.test(tag) || BARE.has(tag)) sections.push({ kind: "text", lines });
  else if (tag === "typedef" || tag === "callback") sections.push({ kind: "text", lines: namedItem(lines).lines });
  else sections.push({ kind: "text", lines: labelled(tag === "defaultValue" ? "default" : tag, lines) });
}

/** Any other tag, such as "@since 2.0", is a paragraph that starts with its name. */
function labelled(tag: string, [first, ...rest]: DocLine[]): DocLine[] {
  const label = `**${withCapital(tag)}${first ? ":" : ""}**`;
  if (!first) return [{ text: label, offset: 0 }];
  return hasFences(first.text)
    ? [{ ...first, text: label }, first, ...rest]
    : [{ ...first, text: `${label} ${first.text}` }, ...rest];
}

/** "{number} The total." The type may hold braces, and go on over several lines. */
function typedItem(lines: DocLine[]): Item {
  const text = textOfDoc(lines);
  const { type, end = 0 } = bracedType(text) ?? {};
  const taken = text.slice(0, end).split("\n");
  return { name: "", type, lines: end ? hanging(lines.slice(taken.length - 1), taken.at(-1)?.length ?? 0) : lines };
}

function unnamedItem(written: DocLine[]): Item {
  const { lines, ...item } = typedItem(written);
  const isList = lines.slice(1).some(({ text }) => text.startsWith("- "));
  return { ...item, lines: lines[0]?.text.startsWith("- ") && !isList ? hanging(lines, 2) : lines };
}

function namedItem(written: DocLine[]): Item {
  const { type, lines } = typedItem(written);
  // "{number} - The size." names nothing, unlike "- size The size.".
  if (type && lines[0]?.text.startsWith("- ")) return unnamedItem(written);
  const [head = "", optional, value, name] = PARAMETER.exec(lines[0]?.text ?? "") ?? [];
  return { name: optional ?? name ?? "", type, default: value, lines: hanging(lines, head.length) };
}

/** TSDoc's example is Markdown below a title. JSDoc's is bare code, perhaps below a caption. */
function exampleOf(rest: DocLine, below: DocLine[], language: string): Section {
  const first = withoutFirst(rest, indentOf(rest));
  const caption = /^<caption>(.*)<\/caption>\s*$/.exec(first.text)?.[1];
  if (hasFences(first.text)) return { kind: "example", lines: [first, ...below] };
  if (below.some(({ text }) => hasFences(text)))
    return { kind: "example", title: caption ?? (first.text || undefined), lines: withLinks(trimmed(dedented(below))) };
  const code = caption !== undefined || isBlank(first) ? dedented(below) : [first, ...below];
  return { kind: "example", title: caption, lines: fenced(trimmed(code), language) };
}

function withLinks(lines: DocLine[]): DocLine[] {
  if (!lines.some(({ text }) => text.includes("{@"))) return lines;
  const isFenced = fenceTest(lines);
  const isOpen = (line: DocLine | undefined): boolean => /\{@link[^{}]*$/.test(line?.text ?? "");
  // A tag may be wrapped over two lines.
  return groupsOf(lines, (_, index) => isFenced(index) || !isOpen(lines[index - 1])).map(([first, ...rest]) => {
    if (isFenced(lines.indexOf(first))) return first;
    const text = [first.text, ...rest.map((line) => line.text.trim())].join(" ");
    return { ...first, text: text.replace(INLINE_TAG, linkOf) };
  });
}

function linkOf(whole: string, before: string | undefined, tag?: string, target?: string, after?: string): string {
  if (!target) return tag ? "" : whole;
  const label = before ?? after?.trim();
  if (/^https?:\/\//.test(target)) return label ? `[${label}](${target})` : `<${target}>`;
  const name = target
    .replace(/^module:|\(\)$/g, "")
    .replace(/[#~]/g, ".")
    .replace(/^\./, "");
  const shown = label || (tag === "linkplain" ? name : `\`${name}\``);
  return `[${shown}][${name}]`;
}
