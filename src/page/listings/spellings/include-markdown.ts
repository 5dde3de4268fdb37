// The spelling of MkDocs's include-markdown plugin. Its plain `include` leaves links and headings as they are.
//
//   {% include-markdown "../README.md" start="<!--a-->" end="<!--b-->" heading-offset=1 %}        {% include "a.py" %}
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { globMatcher } from "../../../base/globs.js";
import { dedented } from "../../../base/lines.js";
import { siteName } from "../../../base/paths.js";
import { didYouMean, matchAt } from "../../../base/text.js";
import { selectBetween } from "../../../code/snippets/by-delimiters.js";
import type { Selection, Snippet } from "../../../code/snippets/lines.js";
import type { IncludeMarkdownChoices as Choices } from "../../../project/dialects/include-choices.js";
import { withSlashes } from "../../reader/reader.js";
import { type Directive, findIncluded, type IncludeSpelling, type Inclusion, type Place } from "../directive.js";
import { findByGlob, inOrder } from "../globs.js";

type Arguments = Record<string, string | undefined>;
type Written = { name: string; given: Map<string, string>; isMarkdown: boolean };

const QUOTED = String.raw`"(?:\\.|[^"\\]){0,2000}"|'(?:\\.|[^'\\]){0,2000}'`;
const HEAD = new RegExp(String.raw`\s*([\w-]+)\s+(${QUOTED})`, "y");
const ARGUMENT = new RegExp(String.raw`[\s,]*([\w-]+)=(${QUOTED}|-?\w*)`, "y");
const SPACE = /[\s,]*/y;
const ARGUMENTS = [
  ..."start end exclude order encoding dedent recursive comments heading-offset".split(" "),
  ..."preserve-includer-indent trailing-newlines rewrite-relative-urls".split(" "),
];
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", "\\": "\\", '"': '"', "'": "'" };

export const includeMarkdown: IncludeSpelling = {
  isLenient: true,
  findIn(text, { includeMarkdown: choices }) {
    const directives: Directive[] = [];
    const opener = choices?.delimiters[0] ?? "";
    for (let start = text.indexOf(opener); choices && start >= 0; ) {
      const directive = directiveAt(text, start, choices);
      if (directive) directives.push(directive);
      start = text.indexOf(opener, directive?.end ?? start + 1);
    }
    return directives;
  },
};

function directiveAt(text: string, start: number, choices: Choices): Directive | undefined {
  const { names, delimiters } = choices;
  let end = start + delimiters[0].length;
  const take = (pattern: RegExp): string[] | undefined => {
    const match = matchAt(pattern, text, end) ?? undefined;
    if (match) end = pattern.lastIndex;
    return match;
  };
  const [, directive, name = ""] = take(HEAD) ?? [];
  if (directive !== names.markdown && directive !== names.text) return undefined;
  const given = new Map<string, string>();
  for (let match = take(ARGUMENT); match; match = take(ARGUMENT)) given.set(match[1] ?? "", unquoted(match[2] ?? ""));
  take(SPACE);
  if (!text.startsWith(delimiters[1], end)) return undefined;
  const written: Written = { name: name.slice(1, -1), given, isMarkdown: directive === names.markdown };
  return { start, end: end + delimiters[1].length, resolve: (place) => include(place, written, choices) };
}

function unquoted(value: string): string {
  return /^["']/.test(value) ? value.slice(1, -1).replace(/\\(.)/g, (whole, char) => ESCAPES[char] ?? whole) : value;
}

function include(place: Place, { name, given, isMarkdown }: Written, choices: Choices): Inclusion[] | undefined {
  const { reader, page } = place;
  const { content } = reader.context.config.folders;
  const isExcluded = globMatcher(choices.excluded.map((glob) => siteName(content, path.resolve(content, glob))));
  if (isExcluded(page.file.path) || place.isInComment()) return undefined;
  for (const key of [...given.keys()].filter((key) => !ARGUMENTS.includes(key))) {
    reader.warn("foreign-syntax", `this include has no argument "${key}"`, didYouMean(key, ARGUMENTS));
  }
  const values: Arguments = { ...choices.defaults, ...Object.fromEntries(given) };
  const leftOut = new Set(values.exclude ? findByGlob(reader, folderFor(place, values.exclude), values.exclude) : []);
  const isKept = (file: string): boolean => !leftOut.has(file) && !isExcluded(siteName(content, file));
  const files = filesNamed(place, withSlashes(name)).filter(isKept);
  return inOrder(reader, files, values.order ?? "").map((file) => inclusionOf(place, file, values, isMarkdown));
}

/** Only "./" and "../" start at the file that has the directive. */
function folderFor({ reader, at }: Place, name: string): string {
  return /^\.\.?\//.test(name) ? path.dirname(at.source.path) : reader.context.config.folders.content;
}

function filesNamed(place: Place, name: string): string[] {
  const folder = folderFor(place, name);
  const isGlob = /[*?[{(]/.test(name) && !name.includes("://") && !place.reader.find([folder], name);
  if (!isGlob) return [findIncluded(place, [folder], name)];
  const files = findByGlob(place.reader, folder, name);
  if (!files.length) throw new SiteError("missing-file", `no file matches "${name}"`);
  return files;
}

function inclusionOf({ reader }: Place, file: string, values: Arguments, isMarkdown: boolean): Inclusion {
  const { start, end } = values;
  const keepsLineEnds = values["trailing-newlines"] !== "false";
  const select = (snippet: Snippet): Selection => {
    const { lines, warnings, wasSearched } = selectBetween(snippet, start, end);
    const kept = keepsLineEnds ? lines : lines.slice(0, lines.findLastIndex(({ text }) => text) + 1);
    return { lines: values.dedent === "true" ? dedented(kept) : kept, warnings, wasSearched };
  };
  const marks = Object.entries({ start, end }).map(([key, mark]) => (mark ? ` ${key}=${JSON.stringify(mark)}` : ""));
  return {
    quotation: { file, select, describe: (snippet) => `include ${snippet.name}${marks.join("")}` },
    endsParagraph: keepsLineEnds && selectBetween(reader.readSnippet(file), start, end).endsLine,
    isShallow: values.recursive === "false",
    headingOffset: isMarkdown ? Number.parseInt(values["heading-offset"] ?? "", 10) || 0 : 0,
    keepsOwnLinks: isMarkdown && values["rewrite-relative-urls"] !== "false",
  };
}
