// The directives of other generators and of their plugins.
import { COMMON_KINDS } from "../callout-kinds.js";
import type { Draft, Syntax } from "../extension.js";
import { isOutsideCode, readByExtension, type Sign, startsLine, startsProse, unless } from "./sign.js";

const readBy = (tool: string, dialect: string): string =>
  `it is ${tool}'s: set "dialect": "${dialect}" in the config to have it read`;
/** MkDocs's macros give warnings of their own. */
export const whereTemplatesAreOff = ({ isEvaluated, optional }: Syntax): boolean =>
  !isEvaluated && !optional.includes("mkdocs-macros");
const PLUGINS_INCLUDE =
  'it is a plugin\'s include. In ssg, write {{ code("file") }} or a fence that holds {{#include file}}';
export const OF_A_PREPROCESSOR = "it is an mdBook preprocessor's, and ssg runs none";
const TEMPLATES_ARE_OFF =
  "templates are off here. \"template: true\" turns on ssg's own, which know no plugin's functions";

/** What follows --8<-- in its two forms. The group is the file's name. */
const QUOTED_FILE = String.raw`[ \t]+["']([^"'\n:]+)[^"'\n]*["'][ \t]*$`;
const FILE_ON_NEXT_LINE = String.raw`[ \t]*\n[ \t>]*([\w./-]+\.\w+)(?::.*)?$`;
export const MDBOOKS_OWN = "include|rustdoc_include|playground|playpen|title";
/** Those of {{ call(…) }} may hold a pair of braces, and go on over several lines of one paragraph. */
const ARGUMENTS = String.raw`(?:[^{}\n]|\n(?!\n)|\{[^{}]*\}){0,2000}`;
const MISSPELT_CALLOUT = new RegExp(
  String.raw`(?:!!!|\?\?\?\+?)[ \t]*(?:${COMMON_KINDS.join("|")})(?::|[ \t]*["“']).*`,
  "iy",
);

export const DIRECTIVES: readonly Sign[] = [
  // <<< @/a.ts
  { needle: "<<<", pattern: /<<<[ \t]*[@.\w/][^\s<>]*[./][^\n<>]*$/my, hint: readBy("VitePress", "vitepress") },
  {
    needle: "@include:",
    pattern: /<!--\s*@include:.*?-->/g,
    hint: readBy("VitePress", "vitepress"),
    countsAt: isOutsideCode,
    appliesTo: unless("vitepress-includes"),
  },
  {
    needle: "8<-",
    pattern: new RegExp(`(?<!-)-+8<-+(?:${QUOTED_FILE}|${FILE_ON_NEXT_LINE})`, "gm"),
    hint: readBy("MkDocs", "mkdocs"),
    countsAt: isMeantAsInclude,
    appliesTo: unless("mkdocs-snippets"),
  },
  // {* a.py hl[2] *}
  {
    needle: "{*",
    pattern: /\{\*[ \t]+[^\s{].{0,300}\*\}[ \t]*$/my,
    hint: PLUGINS_INCLUDE,
    appliesTo: unless("mkdocs-variants"),
  },
  // {!a.py!}
  {
    needle: "{!",
    pattern: /\{!>?[ \t]*([\w./-]+\.\w+)[^\n{}]*!\}[ \t]*$/my,
    hint: PLUGINS_INCLUDE,
    appliesTo: unless("mkdocs-markdown-include"),
    countsAt: isMeantAsInclude,
  },
  // @[code lang=java](a.java)
  { needle: "@[code", pattern: /@\[code\b[^\]\n]*\]\(.+\)/y, hint: PLUGINS_INCLUDE },
  // ::: pkg.Class, or a ::: that opens or closes nothing
  {
    needle: ":::",
    pattern: /(?<!:):{3,}(?:[ \t]*[\w{].*)?$/my,
    hint: "a callout needs a kind that ssg knows, such as tip, and a closing :::. Anything else is a plugin's",
  },
  // /// caption | Title, or a /// that opens or closes nothing
  {
    needle: "///",
    pattern: /(?<!\/)\/{3,}(?: *[\w-]+ *\|.*| *(?:note|tip|warning|info|danger|details))?[ \t]*$/my,
    hint: "a block needs a kind that ssg knows, such as note or tab, and a closing ///. Anything else is a plugin's",
  },
  // !!! note: Title, or ??? tip "Title" more
  ...["!!!", "???"].map((needle) => ({
    needle,
    pattern: MISSPELT_CALLOUT,
    hint: 'a callout\'s first line has only its kind and a title in quotes, as in !!! note "Title"',
  })),
  { needle: "[[toc]]", pattern: /\[\[toc\]\][ \t]*$/my, ...readByExtension("table-of-contents") },
  { needle: "[TOC]", pattern: /\[TOC\][ \t]*$/my, ...readByExtension("table-of-contents") },
  { needle: "<Badge ", pattern: /<Badge [^<>]*text=[^<>]*>/y, countsAt: isOutsideCode, ...readByExtension("badges") },
  {
    needle: "{{#",
    pattern: /\{\{#(?:rustdoc_)?include [^{}\n]+\}\}[ \t]*$/my,
    hint: "it is mdBook's include, which this dialect does not read",
    appliesTo: unless("mdbook-includes"),
  },
  // {{#tabs}}, {{#quiz a.toml}}
  {
    needle: "{{#",
    pattern: new RegExp(String.raw`\{\{#(?!(?:${MDBOOKS_OWN})\b)[\w-]+[^{}\n]*\}\}[ \t]*$`, "my"),
    hint: OF_A_PREPROCESSOR,
    appliesTo: whereTemplatesAreOff,
  },
  {
    needle: "{{",
    pattern: new RegExp(String.raw`\{\{-?[ \t]*[\w.]+\(${ARGUMENTS}\)[ \t]*-?\}\}[ \t]*$`, "my"),
    hint: TEMPLATES_ARE_OFF,
    appliesTo: whereTemplatesAreOff,
  },
  // {{< figure src="a.png" >}}
  {
    needle: "{{",
    pattern: /\{\{[<%] *\/?[\w-]+[^{}\n]{0,500}[>%]\}\}/y,
    hint: "it is a shortcode of Hugo's, and ssg runs none",
    countsAt: isOutsideCode,
    appliesTo: whereTemplatesAreOff,
  },
  { needle: "{%", pattern: /\{%.{1,2000}%\}[ \t]*$/my, hint: TEMPLATES_ARE_OFF, appliesTo: whereTemplatesAreOff },
];

/** In a fence an include may be an example. It is meant if its file exists, which a group of the match names. */
function isMeantAsInclude(offset: number, draft: Draft, match: RegExpExecArray): boolean {
  if (startsProse(offset, draft)) return true;
  const name = match[1] ?? match[2];
  const block = draft.prose.tree.leafAt(offset);
  return block?.kind === "code" && name !== undefined && startsLine(offset, block, draft) && draft.hasFile(name.trim());
}
