// VitePress's two spellings. The first makes a listing, and the second includes text. "@" is the content folder.
//
//   <<< @/a.ts#region{2 ts:line-numbers} [Label]        <!--@include: ./a.md#region{3,9}-->
import path from "node:path";
import { SiteError, unlessRefused } from "../../../base/diagnostics.js";
import { dedented } from "../../../base/lines.js";
import {
  backwards,
  type Line,
  type Selection,
  type Snippet,
  span,
  trimmed,
  wholeOf,
} from "../../../code/snippets/lines.js";
import { selectRegion, withoutMarkers } from "../../../code/snippets/regions.js";
import { MARKDOWN_EXTENSION } from "../../content/addresses.js";
import { withSlashes } from "../../reader/reader.js";
import { directivesBy, findIncluded, type IncludeSpelling, type Part, type Place, titleOption } from "../directive.js";
import { languageOfFile } from "../prism.js";
import { selectUnderHeading } from "../sections.js";

const CONTAINER_MARKS = String.raw`(?:[ \t>]|[-*+] |\d{1,9}[.)] ){0,100}`;
const SNIPPET_LINE = new RegExp(String.raw`^(${CONTAINER_MARKS})<<<(?!<)[ \t]*(\S.{0,2000})$`, "gm");
const PATH_AND_REGION = String.raw`(?<name>.+?)(?:#(?<region>[^\s#{}/[\]]+))?`;
const SNIPPET = new RegExp(String.raw`^${PATH_AND_REGION}(?: ?\{(?<options>[^{}]*)\})?(?: ?\[(?<label>.+)\])?$`);
/** The "1,3-4" and the "ts:line-numbers" of {1,3-4 ts:line-numbers}. */
const LINES_THEN_LANGUAGE = /^\s*((?:[\d-]|, *)*)\s*(.*)$/;

const INCLUDE_COMMENT = /<!--\s*@include:\s*(\S.{0,2000}?)\s*-->/g;
const INCLUDE = new RegExp(String.raw`^${PATH_AND_REGION}(?<range>\{(?<from>\d*),(?<to>\d*)\})?$`);

export const vitepressSnippets: IncludeSpelling = {
  findIn(text) {
    if (!text.includes("<<<")) return [];
    return Array.from(text.matchAll(SNIPPET_LINE), ({ 0: line, 1: marks = "", 2: target = "", index }) => ({
      start: index + marks.length,
      end: index + line.length,
      resolve: (place: Place) => (place.code || place.isInComment() ? undefined : listing(place, target.trim())),
    }));
  },
};

export const vitepressIncludes: IncludeSpelling = {
  findIn: (text) => (text.includes("@include:") ? directivesBy(INCLUDE_COMMENT, text, includedText) : []),
};

function findFile(place: Place, written: string): string {
  const name = withSlashes(written.trim());
  if (name.startsWith("@"))
    return findIncluded(place, [place.reader.context.config.folders.content], name.replace(/^@\/?/, ""));
  return findIncluded(place, [path.dirname(place.at.source.path)], name);
}

function listing(place: Place, target: string): Part[] {
  const { name = "", region, options = "", label } = SNIPPET.exec(target)?.groups ?? {};
  const file = findFile(place, name);
  const select = (snippet: Snippet): Selection => {
    if (!region) return { lines: trimmed(wholeOf(snippet), snippet) };
    const selection = selectRegion(snippet, region);
    return { ...selection, lines: dedented(trimmed(withoutMarkers(selection.lines, snippet), snippet)) };
  };
  const describe = (snippet: Snippet): string => `<<< ${snippet.name}${region ? `#${region}` : ""}`;
  const [, lines, rest = ""] = LINES_THEN_LANGUAGE.exec(options) ?? [];
  const language = /^\w/.test(rest) ? rest : languageOfFile(name) + rest;
  const info = `${language}${lines ? ` {${lines}}` : ""}${titleOption(label)}`;
  return [{ quotation: { file, select, describe }, fenceInfo: info.replaceAll("`", "&#96;") }];
}

function includedText(place: Place, [, target = ""]: RegExpExecArray): Part[] | undefined {
  const { name = "", region, range = "", from, to } = INCLUDE.exec(target)?.groups ?? {};
  const select = (snippet: Snippet): Selection => {
    if (!region && !range) return { lines: withoutMetadata(snippet) };
    const selection = region ? selectPart(snippet, region) : { lines: wholeOf(snippet) };
    return range ? { ...selection, lines: inRange(selection.lines, from, to, snippet) } : selection;
  };
  const describe = (snippet: Snippet): string => `@include ${snippet.name}${region ? `#${region}` : ""}${range}`;
  // A page about includes shows one in code, and VitePress leaves it there if its file is missing.
  const mayBeExample = place.code === "span" || (place.code === "block" && MARKDOWN_EXTENSION.test(name));
  const file = mayBeExample ? unlessRefused(() => findFile(place, name), "missing-file") : findFile(place, name);
  return file ? [{ quotation: { file, select, describe } }] : undefined;
}

function withoutMetadata(snippet: Snippet): Line[] {
  const closer = snippet.lines.findIndex((line, index) => index > 0 && line.trimEnd() === "---");
  const hasMetadata = MARKDOWN_EXTENSION.test(snippet.name) && snippet.lines[0]?.trimEnd() === "---" && closer > 0;
  return span(snippet, hasMetadata ? closer + 2 : 1, snippet.lines.length);
}

/** In Markdown, a name that is no region's may be a heading's id. */
function selectPart(snippet: Snippet, name: string): Selection {
  try {
    return selectRegion(snippet, name);
  } catch (thrown) {
    const lines = MARKDOWN_EXTENSION.test(snippet.name) ? selectUnderHeading(snippet, name) : undefined;
    if (lines) return { lines };
    throw thrown;
  }
}

/** A range counts from the start of the region, where there is one. */
function inRange(lines: Line[], from: string | undefined, to: string | undefined, { name }: Snippet): Line[] {
  const [first, last] = [Number(from) || 1, to ? Number(to) : lines.length];
  const hint = `its last line is ${lines.length}`;
  if (first > lines.length)
    throw new SiteError("line-range", `what is included from ${name} has no line ${first}`, { hint });
  if (last < first) throw backwards(first, last);
  return lines.slice(first - 1, last);
}
