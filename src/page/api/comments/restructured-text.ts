// The parts of reStructuredText that docstrings of every style use, as Markdown: its blocks.
import { dedented, withoutFirst } from "../../../base/lines.js";
import { withCapital } from "../../../base/text.js";
import { type DocLine, indentOf, isBlank, trimmed } from "../../../code/packages/doc-lines.js";
import type { Passage } from "./comment.js";
import { type Block, endOfIndented, fenced, fenceTest, spliced } from "./lines.js";
import { tableAt } from "./rst-tables.js";

/** ".. note:: Its text" */
const DIRECTIVE = /^\.\. ([\w-]+)::(?: +|$)/;
const CODE_DIRECTIVE = /^(?:code|code-block|sourcecode|doctest|testcode)$/;
const VERSION_TITLES = new Map([
  ["versionadded", "Added in version"],
  ["versionchanged", "Changed in version"],
  ["versionremoved", "Removed in version"],
  ["deprecated", "Deprecated since version"],
]);
const TONES = /^(?:note|warning|tip|hint|important|caution|attention|danger|error|todo|seealso|admonition)$/;

/** Those that only tell Sphinx something. */
const UNSEEN_DIRECTIVE =
  /^(?:currentmodule|default-role|highlight|index|testsetup|testcleanup|\w+author|auto(?!summary)\w+)$/;
/** The target of a link, or a comment. With a colon, a comment is more likely a mistyped directive. */
const UNSEEN_MARKUP = /^\.\. (?:_|[^:]*$)/;
/** ".. [1] A book." */
const CITATION = /^\.\. \[#?([\w.*-]*)\](?: +|$)/;
const MAY_OPEN_BLOCK = /::|^\s*(?:\.\. |==|\+-)/;
const OTHER_UNDERLINE = /^([~^"'*+#])\1{3,}\s*$/;

/** Told of markup that is shown as preformatted text. `what` completes "ssg does not read". */
export type OnUnread = (line: DocLine, what: string) => void;

/** Splits a text at the directives that are callouts. */
export function withCallouts(passage: Passage): Passage[] {
  const { lines } = passage;
  if (!lines.some(({ text }) => text.startsWith(".. "))) return [passage];
  const isFenced = fenceTest(lines);
  const passages: Passage[] = [];
  let copied = 0;
  for (const [index, line] of lines.entries()) {
    const { name = "", argument = line } = directiveIn(line) ?? {};
    if (isFenced(index) || !isCallout(name)) continue;
    const end = endOfIndented(lines, index + 1);
    passages.push({ kind: "text", lines: lines.slice(copied, index) });
    passages.push(calloutOf(name, argument, dedented(lines.slice(index + 1, end))));
    copied = end;
  }
  const [first, ...others] = [...passages, { kind: "text" as const, lines: lines.slice(copied) }];
  return [{ ...passage, lines: first?.lines ?? [] }, ...others];
}

/** Sphinx takes a name in any case, and "version-added" for "versionadded". */
function directiveIn(line: DocLine): { name: string; argument: DocLine } | undefined {
  const [opening, written = ""] = DIRECTIVE.exec(line.text) ?? [];
  const name = written.toLowerCase().replace(/^version-(?=deprecated)|(?<=^version)-/, "");
  return opening ? { name, argument: withoutFirst(line, opening.length) } : undefined;
}

function isCallout(directive: string): boolean {
  return TONES.test(directive) || VERSION_TITLES.has(directive);
}

function calloutOf(name: string, argument: DocLine, body: DocLine[]): Passage {
  if (name === "admonition") return { kind: "callout", tone: "note", title: argument.text, lines: body };
  if (name === "seealso") return { kind: "seeAlso", lines: [argument, ...body] };
  const since = VERSION_TITLES.get(name);
  if (!since) return { kind: "callout", tone: name, title: withCapital(name), lines: [argument, ...body] };
  const [version = ""] = argument.text.split(" ");
  const lines = [{ text: argument.text.slice(version.length + 1), offset: argument.offset }, ...body];
  const title = version ? `${since} ${version}` : undefined;
  return name === "deprecated" ? { kind: "deprecated", title, lines } : { kind: "callout", tone: "info", title, lines };
}

/** Makes Markdown of directives, citations, tables and the blocks after a "::". */
export function withBlocks(lines: readonly DocLine[], onUnread: OnUnread): DocLine[] {
  if (!lines.some(({ text }) => MAY_OPEN_BLOCK.test(text))) return [...lines];
  const isFenced = fenceTest(lines);
  let isInSession = false;
  return spliced(lines, (line, index) => {
    isInSession = !isBlank(line) && (isInSession || line.text.trimStart().startsWith(">>>"));
    const block = isFenced(index) || isInSession ? undefined : blockAt(lines, index, onUnread);
    const indent = " ".repeat(indentOf(line));
    const inPlace = ({ text, offset }: DocLine): DocLine => ({
      text: text && indent + text,
      offset: Math.max(0, offset - indent.length),
    });
    return block && { ...block, lines: block.lines.map(inPlace) };
  });
}

/** The Markdown, at the margin, for the block that starts at a line. */
function blockAt(lines: readonly DocLine[], index: number, onUnread: OnUnread): Block | undefined {
  const line = lines[index] as DocLine;
  const first = withoutFirst(line, indentOf(line));
  const blank = { ...first, text: "" };
  const asWritten = (end: number, what: string): DocLine[] => {
    onUnread(line, what);
    return fenced(trimmed(dedented(lines.slice(index, end))), "text");
  };
  const table = tableAt(lines, index);
  if (table)
    return { ...table, lines: [blank, ...(table.lines ?? asWritten(table.end, "a table with joined cells")), blank] };
  const isExplicit = first.text.startsWith(".. ");
  if (!isExplicit && !(/(?<!:)::\s*$/.test(first.text) && isBlank(lines[index + 1]))) return undefined;
  const end = endOfIndented(lines, index + 1, indentOf(line));
  const body = dedented(lines.slice(index + 1, end));
  if (isExplicit) {
    const name = directiveIn(first)?.name;
    const read =
      explicitMarkup(first, body, onUnread) ?? asWritten(end, name ? `the directive "${name}"` : "this markup");
    return { lines: [blank, ...read, blank], end };
  }
  const lead = { ...first, text: first.text.trimEnd().replace(/(?:^| )::$|:$/, "") };
  return trimmed(body).length ? { lines: [lead, ...codeOf(body, "python")], end } : undefined;
}

/** What starts with two dots. Undefined for what ssg cannot show. */
function explicitMarkup(first: DocLine, body: DocLine[], onUnread: OnUnread): DocLine[] | undefined {
  const directive = directiveIn(first);
  const blank = { ...first, text: "" };
  const paragraph = (start: string, [head = blank, ...others]: DocLine[]): DocLine[] =>
    withBlocks([{ ...head, text: `${start} ${head.text}`.trim() }, ...others], onUnread);
  if (!directive) {
    const [written, label] = CITATION.exec(first.text) ?? [];
    if (written) return paragraph(`&#91;${label}&#93;`, [withoutFirst(first, written.length), ...body]);
    return UNSEEN_MARKUP.test(first.text) ? [] : undefined;
  }
  const { name, argument } = directive;
  if (UNSEEN_DIRECTIVE.test(name)) return [];
  if (name === "math") return fenced(trimmed([argument, ...withoutOptions(body)]), "math");
  if (CODE_DIRECTIVE.test(name)) return codeOf(body, (name.includes("test") ? "" : argument.text) || "python");
  if (name === "testoutput" || name === "parsed-literal") return codeOf(body, "text");
  if (name === "rubric" || name === "table" || name === "topic")
    return paragraph(argument.text && `**${argument.text.trim()}**`, [blank, blank, ...withoutOptions(body)]);
  if (!isCallout(name)) return undefined;
  // In a table's cell or a list, a callout is a paragraph that starts with its title.
  const { title = withCapital(name), lines } = calloutOf(name, argument, body);
  return paragraph(`**${title}.**`, lines);
}

function codeOf(body: DocLine[], language: string): DocLine[] {
  const code = dedented(withoutOptions(body));
  return fenced(code, code[0]?.text.startsWith(">>>") ? "pycon" : language);
}

function withoutOptions(lines: DocLine[]): DocLine[] {
  const start = lines.findIndex(({ text }) => !/^:[\w-]+:(?: |$)/.test(text));
  return start < 0 ? [] : trimmed(lines.slice(start));
}

/** Markdown knows headings that are underlined with "=" or "-", and would take "~~~~" for a fence. */
export function withPlainUnderlines(lines: readonly DocLine[]): DocLine[] {
  let fence: string | undefined;
  return lines.map((line, index) => {
    const { text } = line;
    const title = lines[index - 1]?.text.trimEnd() ?? "";
    const isUnderline = !fence && OTHER_UNDERLINE.test(text) && /^\w/.test(title) && isBlank(lines[index - 2]);
    if (isUnderline && text.trimEnd().length === title.length) return { ...line, text: "-".repeat(title.length) };
    const mark = /^\s*(```|~~~)/.exec(text)?.[1];
    if (mark && (!fence || fence === mark)) fence = fence ? undefined : mark;
    return line;
  });
}
