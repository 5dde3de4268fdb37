// The parts of reStructuredText that docstrings of every style use, as Markdown: directives, literal blocks and roles.

import { dedented } from "../../../base/lines.js";
import type { DocLine } from "../../../code/packages/declarations.js";
import { indentOf, isBlank, trimmed } from "../../../code/packages/doc-lines.js";
import { capitalised, type Passage } from "./comment.js";
import { endOfIndented, fenced, fenceTest } from "./lines.js";

/** ".. note:: Its text" */
const DIRECTIVE = /^\.\. ([\w-]+)::(?: +|$)/;
const CODE_DIRECTIVE = /^(?:code|code-block|sourcecode|doctest|testcode|math)$/;
const VERSION_TITLES = new Map([
  ["versionadded", "Added in version"],
  ["versionchanged", "Changed in version"],
  ["deprecated", "Deprecated since version"],
]);
const TONES = /^(?:note|warning|tip|hint|important|caution|attention|danger|error|todo|seealso|admonition)$/;

/** ":class:`~shop.Cart`", ":meth:`add <Cart.add>`" */
const ROLE = String.raw`(?<![\w\x60]):(?:py:)?(\w+):\x60([^\x60\n]{1,300})\x60`;
/** "`The manual <https://example.org>`_" */
const LINK = String.raw`\x60([^\x60<>\n]{1,300}) <([^\s<>\x60]{1,500})>\x60__?`;
const CODE_SPAN = String.raw`\x60\x60[^\n]{1,300}?\x60\x60|\x60[^\x60\n]{1,300}\x60`;
const INLINE = new RegExp(`${ROLE}|${LINK}|${CODE_SPAN}`, "g");
const NAMING_ROLE = /^(?:class|func|meth|attr|mod|exc|data|const|obj|any|type)$/;

/** Splits a text at the directives that are callouts. */
export function withCallouts(passage: Passage): Passage[] {
  const { lines } = passage;
  if (!lines.some(({ text }) => text.startsWith(".. "))) return [passage];
  const isFenced = fenceTest(lines);
  const passages: Passage[] = [];
  let copied = 0;
  for (const [index, line] of lines.entries()) {
    const [opening = "", name = ""] = DIRECTIVE.exec(line.text) ?? [];
    if (isFenced(index) || !(TONES.test(name) || VERSION_TITLES.has(name))) continue;
    const end = endOfIndented(lines, index + 1);
    const argument = { text: line.text.slice(opening.length), offset: line.offset + opening.length };
    passages.push({ kind: "text", lines: lines.slice(copied, index) });
    passages.push(calloutOf(name, argument, dedented(lines.slice(index + 1, end))));
    copied = end;
  }
  const [first, ...others] = [...passages, { kind: "text" as const, lines: lines.slice(copied) }];
  return [{ ...passage, lines: first?.lines ?? [] }, ...others];
}

function calloutOf(name: string, argument: DocLine, body: DocLine[]): Passage {
  if (name === "admonition") return { kind: "callout", tone: "note", title: argument.text, lines: body };
  if (name === "seealso") return { kind: "seeAlso", lines: [argument, ...body] };
  const since = VERSION_TITLES.get(name);
  if (!since) return { kind: "callout", tone: name, title: capitalised(name), lines: [argument, ...body] };
  const [version = ""] = argument.text.split(" ");
  const lines = [{ text: argument.text.slice(version.length + 1), offset: argument.offset }, ...body];
  const title = version ? `${since} ${version}` : undefined;
  return name === "deprecated" ? { kind: "deprecated", title, lines } : { kind: "callout", tone: "info", title, lines };
}

/** Makes fences of code directives, and of the blocks after a "::". */
export function withLiteralBlocks(lines: DocLine[]): DocLine[] {
  if (!lines.some(({ text }) => text.includes("::"))) return lines;
  const isFenced = fenceTest(lines);
  const result: DocLine[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as DocLine;
    const opening = isFenced(index) ? undefined : literalOpening(line, lines[index + 1]);
    const end = opening ? endOfIndented(lines, index + 1, indentOf(line)) : index;
    const code = withoutOptions(dedented(lines.slice(index + 1, end)));
    if (!opening || !code.length) {
      result.push(line);
      continue;
    }
    const language = code[0]?.text.startsWith(">>>") ? "pycon" : opening.language;
    result.push({ ...line, text: opening.text }, ...fenced(code, language, " ".repeat(indentOf(line))));
    index = end - 1;
  }
  return result;
}

/** What stays of the line that opens a block of code, and that code's language. */
function literalOpening(line: DocLine, next: DocLine | undefined): { text: string; language: string } | undefined {
  const text = line.text.trim();
  const [opening, name = ""] = DIRECTIVE.exec(text) ?? [];
  if (opening) {
    const language = name === "math" ? "math" : text.slice(opening.length) || "python";
    return CODE_DIRECTIVE.test(name) ? { text: "", language } : undefined;
  }
  if (!text.endsWith("::") || text.endsWith(":::") || !isBlank(next)) return undefined;
  return { text: line.text.trimEnd().replace(/(?:^| )::$|:$/, ""), language: "python" };
}

function withoutOptions(lines: DocLine[]): DocLine[] {
  const start = lines.findIndex(({ text }) => !/^:[\w-]+:(?: |$)/.test(text));
  return start < 0 ? [] : trimmed(lines.slice(start));
}

/** Makes references of roles, and Markdown's links of reStructuredText's. */
export function withRoles(lines: DocLine[]): DocLine[] {
  if (!lines.some(({ text }) => text.includes(":`") || text.includes(">`_"))) return lines;
  const isFenced = fenceTest(lines);
  const asMarkdown = (whole: string, role?: string, content?: string, label?: string, url?: string): string => {
    if (role && content) return roleAsMarkdown(role, content);
    return url ? `[${label}](${url})` : whole;
  };
  return lines.map((line, index) =>
    isFenced(index) ? line : { ...line, text: line.text.replace(INLINE, asMarkdown) },
  );
}

function roleAsMarkdown(role: string, content: string): string {
  const [, label, target = content] = /^(.*\S) ?<([^<>]+)>$/.exec(content) ?? [];
  if (role === "pep" || role === "rfc") return label ?? `${role.toUpperCase()} ${content}`;
  if (!NAMING_ROLE.test(role)) return label ?? `\`${content}\``;
  const name = target.replace(/^[~!.]+|\(\)$/g, "");
  const shown =
    label ?? (target.startsWith("~") ? name.slice(name.lastIndexOf(".") + 1) : target.replace(/^[!.]+/, ""));
  return /^[\w.]+$/.test(name) && !target.startsWith("!") ? `[\`${shown}\`][${name}]` : `\`${shown}\``;
}
