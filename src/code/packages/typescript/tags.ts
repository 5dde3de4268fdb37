// Splits a JSDoc comment at its tags, and tells those from the decorators in an example.
import { withoutFirst } from "../../../base/lines.js";
import { type Doc, type DocLine, indentOf, isBlank, linesOfDoc, textOfDoc } from "../doc-lines.js";

export interface Tag {
  /** Without the "@". It is "" for the text before the first tag. */
  name: string;
  /** From the end of its name on. */
  lines: DocLine[];
}

const HIDING = /^(?:internal|private|hidden|ignore)$/;
/** The tags that are followed by text, and never by a declaration. */
const WITH_TEXT =
  /^(?:param|arg|argument|typeParam|template|prop|property|returns?|yields?|throws|example|see|since|remarks|privateRemarks|description|deprecated|default|defaultValue|type|typedef|callback|group|category|access|api|inherit[dD]oc)$/;
const MODIFIER = /^(?:public|protected|readonly|override|alpha|beta|experimental)$/;
/** A tag's name, unless it lies in a code span or in braces. */
const TAG = /`[^`]*`|\{[^{}]*\}|(?<!\S)@([a-zA-Z]+):?(?=[\s{]|$)/g;
const LINE_OF_TAG = /^\s*@([a-zA-Z]+):?(?=[\s{]|$)(.*)/;
/** As in "see the @example". */
const SPOKEN_OF = /\b(?:the|an?|see|use|with|as) $/i;
const FENCE = /^\s*(?:@example\s+)?(`{3,}(?!.*`)|~{3,})/;
const DECORATED = /^\s*(?:export |abstract |class )|(?:[{;]|\{\})\s*$/;

export function tagsIn(lines: readonly DocLine[]): Tag[] {
  const fenced = fencedLines(lines);
  const tags: Tag[] = [{ name: "", lines: [] }];
  for (const [index, line] of lines.entries()) {
    const last = tags.at(-1) as Tag;
    const isCode = fenced.has(index) || (last.name === "example" && !endsExample(lines, index));
    const starts = isCode ? [] : startsIn(line, lines.length > 1);
    const upTo = (end: number | undefined): DocLine => ({ ...line, text: line.text.slice(0, end) });
    if (!starts.length || !isBlank(upTo(starts[0]?.index))) last.lines.push(upTo(starts[0]?.index));
    for (const [turn, { 0: written, 1: name = "", index: column }] of starts.entries())
      tags.push({ name, lines: [withoutFirst(upTo(starts[turn + 1]?.index), column + written.length)] });
  }
  return tags;
}

/** The text of the first tag that has one of these names. */
export function tagText(doc: Doc | undefined, ...names: string[]): string | undefined {
  if (!doc || !names.some((name) => doc.text.includes(`@${name}`))) return undefined;
  const tag = tagsIn(linesOfDoc(doc)).find(({ name }) => names.includes(name));
  return tag && textOfDoc(tag.lines).trim();
}

/** The "{number}" at a text's start, which may hold braces itself. */
export function bracedType(text: string): { type: string; end: number } | undefined {
  let depth = 0;
  for (let offset = 0; text.startsWith("{") && offset < text.length; offset++) {
    if (text[offset] === "{") depth++;
    if (text[offset] === "}" && --depth === 0)
      return { type: text.slice(1, offset).replace(/\s+/g, " "), end: offset + 1 };
  }
  return undefined;
}

/** Any word is a tag at a line's start. After text, only a well-known one is. */
function startsIn(line: DocLine, hasMoreLines: boolean): RegExpExecArray[] {
  const starts = [...line.text.matchAll(TAG)].filter(({ 1: name, index }) => {
    if (!name || HIDING.test(name)) return name;
    if (index === indentOf(line)) return index < 4;
    const before = line.text.slice(Math.max(0, index - 6), index);
    return (WITH_TEXT.test(name) || MODIFIER.test(name)) && !SPOKEN_OF.test(before);
  });
  const example = hasMoreLines ? starts.findIndex(([, name]) => name === "example") : -1;
  return example < 0 ? starts : starts.slice(0, example + 1);
}

/** A decorator has what it decorates beside it, or below itself and its like. */
function endsExample(lines: readonly DocLine[], index: number): boolean {
  const line = lines[index] as DocLine;
  const [, name, rest = ""] = LINE_OF_TAG.exec(line.text) ?? [];
  if (!name) return false;
  const isIndented = indentOf(line) > 1;
  if (!isIndented && (WITH_TEXT.test(name) || HIDING.test(name))) return true;
  if (rest.trim()) return WITH_TEXT.test(name) || HIDING.test(name) || !(isIndented || DECORATED.test(rest));
  const below = lines.slice(index + 1, index + 10).find(({ text }) => !/^\s*@\w+\s*$/.test(text));
  return isBlank(below) || LINE_OF_TAG.test(below?.text ?? "");
}

/** The lines after a fence's first. One that is never closed holds none, so that it cannot swallow an `@internal`. */
function fencedLines(lines: readonly DocLine[]): Set<number> {
  const fenced = new Set<number>();
  let open: { fence: string; index: number } | undefined;
  for (const [index, { text }] of lines.entries()) {
    const fence = FENCE.exec(text)?.[1];
    if (!open) open = fence ? { fence, index } : undefined;
    else if (text.trim() === fence && fence.startsWith(open.fence)) {
      for (let inside = open.index + 1; inside <= index; inside++) fenced.add(inside);
      open = undefined;
    }
  }
  return fenced;
}
