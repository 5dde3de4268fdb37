// The spelling of markdown-include and of mdx_include, which grew out of it. A backslash in front makes it text.
//
//   {!a.md!}        {!a.py!lines=1 3-9}        {!> a.py [ln:1-4,9] | utf-8 !}
import path from "node:path";
import { SiteError } from "../../../base/diagnostics.js";
import { lastAtOrBefore } from "../../../base/source.js";
import { looseRanges, selectRanges } from "../../../code/snippets/by-ranges.js";
import { type Selection, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import { type MarkdownIncludeChoices as Choices, PAGE_FOLDER } from "../../../project/dialects/include-choices.js";
import { readBlocks } from "../../markdown/blocks.js";
import { withSlashes } from "../../reader/reader.js";
import { directivesBy, findIncluded, type IncludeSpelling, type Part, type Place } from "../directive.js";

/** "-" stops nested includes. ">" asks for the indentation that ssg gives every include. */
const FLAGS = "(?<depth>[+-]?)>?";
const NAME = String.raw`(?<name>[^!{}[\]|\n]{1,500})`;
const SLICE_AND_ENCODING = String.raw`(?:\[ln:(?<slice>[\de.,-]+)\] *)?(?:\|[\w -]{1,40})?`;
const DIRECTIVE = new RegExp(
  String.raw`\\?\{!${FLAGS}${NAME}${SLICE_AND_ENCODING}!(?:lines=(?<lines>[\d -]+))?\}`,
  "g",
);
/** In JSX, {!done && !empty} is no include, and in Blade neither is {!! $x !!}. */
const LOOKS_LIKE_A_FILE = /^\S*[./]\w\S*$|^[\w-]+$/;

export const markdownInclude: IncludeSpelling = {
  isLenient: true,
  findIn(text, { markdownInclude: choices }) {
    if (!choices || !text.includes("{!")) return [];
    const depthAt = choices.inheritsHeadingDepth ? headingDepths(text) : () => 0;
    return directivesBy(DIRECTIVE, text, (place, match) => resolve(place, match, choices, depthAt(match.index)));
  },
};

function resolve(place: Place, match: RegExpExecArray, choices: Choices, depthAbove: number): Part[] | undefined {
  const [written] = match;
  if (written.startsWith("\\")) return [written.slice(1)];
  if (place.isInComment()) return undefined;
  const { depth, name = "", slice, lines } = match.groups ?? {};
  const ranges = slice ?? lines;
  const select = (snippet: Snippet): Selection =>
    ranges
      ? selectRanges(snippet, looseRanges(ranges, snippet), () => (slice ? choices.separator : []))
      : { lines: wholeOf(snippet) };
  const describe = (snippet: Snippet): string => `{!!} ${snippet.name}${ranges ? `:${ranges}` : ""}`;
  const [folder, target] = [folderFor(place, choices), withSlashes(name.trim())];
  if (place.code && !LOOKS_LIKE_A_FILE.test(target) && !place.reader.find([folder], target)) return undefined;
  if (slice?.includes(".")) throw new SiteError("line-range", `ssg takes whole lines, and [ln:${slice}] names columns`);
  const quotation = { file: findIncluded(place, [folder], target), select, describe };
  return [{ quotation, isShallow: depth === "-", headingOffset: choices.headingOffset + depthAbove }];
}

function folderFor({ at, page }: Place, { folder, nestsRelatively }: Choices): string {
  if (nestsRelatively && at.via) return path.dirname(at.source.path);
  return folder.replace(PAGE_FOLDER, () => path.dirname(page.file.file));
}

/** For an offset, the level of the last heading before it. */
function headingDepths(text: string): (offset: number) => number {
  const starts = readBlocks(text).leaves.flatMap(({ kind, start }) => (kind === "heading" ? start : []));
  return (offset) => {
    const start = starts[lastAtOrBefore(starts, offset)];
    return start === undefined ? 0 : (/^#*/.exec(text.slice(start, start + 6))?.[0].length ?? 0);
  };
}
