// Directives of other generators and of plugins, which stay as text. A page gets one warning for all that it has.
import { count } from "../../../base/text.js";
import { isText, type Leaf } from "../blocks/tree.js";
import type { Draft, Extension, Syntax } from "../extension.js";

interface Directive {
  /** Text that it cannot do without, for a quick look. */
  needle: string;
  pattern: RegExp;
  hint: string;
  /** Unless this says otherwise, it counts at the start of a line of prose. */
  countsAt?(offset: number, match: RegExpExecArray, draft: Draft): boolean;
  appliesTo?(syntax: Syntax): boolean;
}

const QUOTE_IT = "to show it as it is, put it in backticks";
const readBy = (tool: string, dialect: string): string =>
  `it is ${tool}'s: set "dialect": "${dialect}" in the config to have it read`;
const unless =
  (spelling: string) =>
  (syntax: Syntax): boolean =>
    !syntax.optional.includes(spelling);
const whereTemplatesAreOff = ({ isEvaluated }: Syntax): boolean => !isEvaluated;
const PLUGINS_INCLUDE =
  'it is a plugin\'s include. In ssg, write {{ code("file") }} or a fence that holds {{#include file}}';
const TEMPLATES_ARE_OFF =
  "templates are off here. \"template: true\" turns on ssg's own, which know no plugin's functions";

/** What follows --8<-- in its two forms. The group is the file's name. */
const QUOTED_FILE = String.raw`[ \t]+["']([^"'\n:]+)[^"'\n]*["'][ \t]*$`;
const FILE_ON_NEXT_LINE = String.raw`[ \t]*\n[ \t>]*([\w./-]+\.\w+)(?::.*)?$`;
const MDBOOKS_OWN = "include|rustdoc_include|playground|playpen|title";
/** Those of {{ call(…) }} may hold a pair of braces, and go on over several lines of one paragraph. */
const ARGUMENTS = String.raw`(?:[^{}\n]|\n(?!\n)|\{[^{}]*\}){0,2000}`;

const DIRECTIVES: readonly Directive[] = [
  // <<< @/a.ts
  { needle: "<<<", pattern: /<<<[ \t]*[@.\w/][^\s<>]*[./][^\n<>]*$/gm, hint: readBy("VitePress", "vitepress") },
  {
    needle: "@include:",
    pattern: /<!--\s*@include:.*?-->/g,
    hint: readBy("VitePress", "vitepress"),
    countsAt: isOutsideCode,
    appliesTo: unless("vitepress-includes"),
  },
  {
    needle: "-8<-",
    pattern: new RegExp(`(?<!-)-+8<-+(?:${QUOTED_FILE}|${FILE_ON_NEXT_LINE})`, "gm"),
    hint: readBy("MkDocs", "mkdocs"),
    countsAt: isSnippetInclude,
    appliesTo: unless("mkdocs-snippets"),
  },
  // {* a.py hl[2] *}
  {
    needle: "{*",
    pattern: /\{\*[ \t]+[^\s{].{0,300}\*\}[ \t]*$/gm,
    hint: PLUGINS_INCLUDE,
  },
  // {!a.py!}
  {
    needle: "{!",
    pattern: /\{!>?[ \t]*[\w./-]+\.\w+[^\n{}]*!\}[ \t]*$/gm,
    hint: PLUGINS_INCLUDE,
    countsAt: (offset, match, draft) =>
      startsProse(offset, draft) || namesFileInFence(offset, /[\w./-]+\.\w+/.exec(match[0])?.[0], draft),
  },
  // @[code lang=java](a.java)
  {
    needle: "@[code",
    pattern: /@\[code\b[^\]\n]*\]\(.+\)/g,
    hint: PLUGINS_INCLUDE,
  },
  // ::: pkg.Class, or a ::: that opens or closes nothing
  {
    needle: ":::",
    pattern: /(?<!:):{3,}(?:[ \t]*[\w{].*)?$/gm,
    hint: "a callout needs a kind that ssg knows, such as tip, and a closing :::. Anything else is a plugin's",
  },
  // /// caption | Title, or a /// that opens or closes nothing
  {
    needle: "///",
    pattern: /(?<!\/)\/{3,}(?: *[\w-]+ *\|.*| *(?:note|tip|warning|info|danger|details))?[ \t]*$/gm,
    hint: "a block needs a kind that ssg knows, such as note or tab, and a closing ///. Anything else is a plugin's",
  },
  {
    needle: "[[toc]]",
    pattern: /\[\[toc\]\][ \t]*$/gm,
    hint: readBy("VitePress", "vitepress"),
    appliesTo: unless("table-of-contents"),
  },
  {
    needle: "[TOC]",
    pattern: /\[TOC\][ \t]*$/gm,
    hint: readBy("MkDocs", "mkdocs"),
    appliesTo: unless("table-of-contents"),
  },
  {
    needle: "<Badge ",
    pattern: /<Badge [^<>]*text=[^<>]*>/g,
    hint: readBy("VitePress", "vitepress"),
    countsAt: isOutsideCode,
    appliesTo: unless("badges"),
  },
  {
    needle: "{{#",
    pattern: /\{\{#(?:rustdoc_)?include [^{}\n]+\}\}[ \t]*$/gm,
    hint: "it is mdBook's include, which this dialect does not read",
    appliesTo: unless("mdbook-includes"),
  },
  // {{#tabs}}, {{#quiz a.toml}}
  {
    needle: "{{#",
    pattern: new RegExp(String.raw`\{\{#(?!(?:${MDBOOKS_OWN})\b)[\w-]+[^{}\n]*\}\}[ \t]*$`, "gm"),
    hint: "it is an mdBook preprocessor's, and ssg runs none",
    appliesTo: whereTemplatesAreOff,
  },
  {
    needle: "<script",
    pattern: /<script\b[^<>]*\ssetup\b[^<>]*>/g,
    hint: "it is Vue's, and ssg runs no components",
    countsAt: isOutsideCode,
  },
  // <Sponsors />
  {
    needle: "<",
    pattern: /<(?!Badge\b)[A-Z]\w*[a-z]\w*(?=[\s/>])[^<>]{0,2000}>/g,
    hint: "it is a Vue component, and ssg runs none",
    countsAt: isOutsideCode,
    appliesTo: ({ optional }) => optional.includes("vue-components"),
  },
  {
    needle: "{{",
    pattern: new RegExp(String.raw`\{\{-?[ \t]*[\w.]+\(${ARGUMENTS}\)[ \t]*-?\}\}[ \t]*$`, "gm"),
    hint: TEMPLATES_ARE_OFF,
    appliesTo: whereTemplatesAreOff,
  },
  { needle: "{%", pattern: /\{%.{1,2000}%\}[ \t]*$/gm, hint: TEMPLATES_ARE_OFF, appliesTo: whereTemplatesAreOff },
];

export const foreignSyntax: Extension = {
  name: "foreign-syntax",
  mayOccurIn: (text, syntax) => directivesFor(text, syntax).length > 0,
  rewrite(draft) {
    const found = directivesFor(draft.text, draft.syntax).flatMap(({ pattern, hint, countsAt }) =>
      Array.from(draft.text.matchAll(pattern))
        .filter((match) => (countsAt ? countsAt(match.index, match, draft) : startsProse(match.index, draft)))
        .map((match) => ({ offset: match.index, written: match[0].split("\n")[0]?.trim().slice(0, 60), hint })),
    );
    const [first] = found.sort((a, b) => a.offset - b.offset);
    if (!first) return;
    const others = found.length > 1 ? `, nor ${count(found.length - 1, "more directive")} on this page` : "";
    const message = `ssg does not understand \`${first.written}\`${others}`;
    draft.warn(first.offset, "foreign-syntax", message, `${first.hint}; ${QUOTE_IT}`);
  },
};

function directivesFor(text: string, syntax: Syntax): Directive[] {
  return DIRECTIVES.filter(({ needle, appliesTo }) => (appliesTo?.(syntax) ?? true) && text.includes(needle));
}

function startsLine(offset: number, block: Leaf, { text }: Draft): boolean {
  return offset === block.start || /\n[ \t>]*$/.test(text.slice(Math.max(0, offset - 200), offset));
}

/** The lines right below a tag are no Markdown, but a reader sees them all the same. */
function startsProse(offset: number, draft: Draft): boolean {
  const block = draft.prose.tree.leafAt(offset);
  if (!block || !startsLine(offset, block, draft)) return false;
  return block.kind === "html"
    ? !block.closer && !isInPre(offset, block, draft)
    : isText(block) && !draft.prose.spanAt(offset);
}

function isInPre(offset: number, block: Leaf, { text }: Draft): boolean {
  const before = text.slice(Math.max(block.start, offset - 10_000), offset);
  return before.lastIndexOf("<pre") > before.lastIndexOf("</pre");
}

function isOutsideCode(offset: number, _match: RegExpExecArray, draft: Draft): boolean {
  const block = draft.prose.tree.leafAt(offset);
  if (block?.kind === "html") return !block.closer || offset === block.start;
  return block !== undefined && isText(block) && !draft.prose.spanAt(offset) && draft.text[offset - 1] !== "\\";
}

function isSnippetInclude(offset: number, match: RegExpExecArray, draft: Draft): boolean {
  return startsProse(offset, draft) || namesFileInFence(offset, match[1] ?? match[2], draft);
}

/** In a fence an include may be an example. It is meant if its file exists. */
function namesFileInFence(offset: number, name: string | undefined, draft: Draft): boolean {
  const block = draft.prose.tree.leafAt(offset);
  return block?.kind === "code" && name !== undefined && startsLine(offset, block, draft) && draft.hasFile(name.trim());
}
