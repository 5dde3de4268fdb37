// The spelling of markdown-include-variants, which FastAPI's sites use. It shows some lines of a Python file, then the
// whole file folded, and then the file's variants for other versions of Python, such as a_py310.py beside a.py.
//
//   {* ../src/a_py310.py ln[1:4,9] hl[2] title["a.py"] *}
import path from "node:path";
import { addedLines, looseRanges, selectRanges } from "../../../code/snippets/by-ranges.js";
import { type Line, type Range, type Selection, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import { withSlashes } from "../../reader/reader.js";
import { directivesBy, findIncluded, type IncludeSpelling, type Part, type Place, titleOption } from "../directive.js";
import type { Quotation } from "../request.js";

interface Variant {
  file: string;
  label: string;
}

const DIRECTIVE = /^\{\*[ \t]*([^\s*]+)((?:[ \t].{0,2000})?)\*\}[ \t]*$/gm;
const OPTION = /\b(ln|hl|title)\[([^\]]+)\]/g;
const SUFFIXES = /(?:_an|_py3\d{1,2}){1,4}$/;
/** The newest first, each with the suffix that marks it. */
const VERSIONS = Object.entries({ _py311: "3.11", _py310: "3.10", _py39: "3.9", "": "3.8" });

// The extension's own words, since the prose of such sites speaks of them.
const OMITTED = { above: "# Code above omitted 👆", here: "# Code here omitted 👈", below: "# Code below omitted 👇" };
const FOLDS = { whole: "👀 Full file preview", others: "🤓 Other versions and variants" };

export const variants: IncludeSpelling = {
  isLenient: true,
  findIn: (text) => (text.includes("{*") ? directivesBy(DIRECTIVE, text, listings) : []),
};

function listings(place: Place, [, writtenName = "", options = ""]: RegExpExecArray): Part[] | undefined {
  if (place.code || place.isInComment()) return undefined;
  const name = withSlashes(writtenName);
  const given = Array.from(options.matchAll(OPTION), ([, key, value]) => [key, value]);
  const { ln, hl = "", title } = Object.fromEntries(given);
  const folders = place.reader.context.config.dialect.variantFolders;
  const file = findIncluded(place, folders, name);
  const snippet = place.reader.readSnippet(file);
  const all = variantsOf(place, folders, name);
  const ownTitle: string | undefined = title?.replace(/^"(.*)"$/, "$1");
  const caption = [ownTitle, all.find((variant) => variant.file === file)?.label].filter(Boolean).join(" · ");
  const { length } = snippet.lines;
  const emphasised = looseRanges(hl, snippet).map(
    ([first, last]): Range => [first, Math.max(first, Math.min(last, length))],
  );
  const fence = (ranges: string): Part => {
    const quotation = quotationOf(file, ranges);
    const emphasis = ranges ? placesOf(emphasised, rangesIn(ranges, snippet)) : emphasised;
    const lines = emphasis.map((range) => range.join("-")).join(" ");
    return { quotation, fenceInfo: `python${lines && ` hl_lines="${lines}"`}${titleOption(caption)}` };
  };
  const others = all.filter((variant) => variant.file !== file).flatMap((variant) => tabOf(variant, ownTitle));
  return [
    // ln[0] asks for the folded file alone.
    ...(ln?.trim() === "0" ? [] : [fence(ln ?? "")]),
    ...(ln ? folded(FOLDS.whole, [fence("")]) : []),
    ...(others.length ? folded(FOLDS.others, others) : []),
  ];
}

function folded(title: string, parts: Part[]): Part[] {
  return [{ lines: ["", `////// details | ${title}`, ""] }, ...parts, { lines: ["", "//////"] }];
}

function tabOf({ file, label }: Variant, title: string | undefined): Part[] {
  const fence = { quotation: quotationOf(file, ""), fenceInfo: `python${titleOption(title)}` };
  return [{ lines: [`/////// tab | ${label}`, ""] }, fence, { lines: ["", "///////", ""] }];
}

function quotationOf(file: string, ranges: string): Quotation {
  return {
    file,
    select: (snippet) => (ranges ? selectWithNotes(snippet, rangesIn(ranges, snippet)) : { lines: wholeOf(snippet) }),
    describe: (snippet) => `{**} ${snippet.name}${ranges && ` ln[${ranges}]`}`,
  };
}

function rangesIn(written: string, snippet: Snippet): Range[] {
  return looseRanges(written, snippet).sort(([a], [b]) => a - b);
}

function selectWithNotes(snippet: Snippet, ranges: Range[]): Selection {
  const selection = selectRanges(snippet, ranges, () => ["", OMITTED.here, ""]);
  const [first, last] = [selection.lines[0], selection.lines.at(-1) as Line];
  if (!first) return selection;
  const above = first.number > 1 ? addedLines([OMITTED.above, ""], first) : [];
  const below = last.number < snippet.lines.length ? addedLines(["", OMITTED.below], last) : [];
  return { ...selection, lines: [...above, ...selection.lines, ...below] };
}

/** From the file's line numbers to places in the listing, where the notes of what is omitted take up lines too. */
function placesOf(emphasised: readonly Range[], shown: readonly Range[]): Range[] {
  let linesBefore = shown[0]?.[0] === 1 ? 0 : 2;
  return shown.flatMap(([first, last]) => {
    const shift = linesBefore + 1 - first;
    linesBefore += last - first + 1 + 3;
    return emphasised
      .map(([from, to]): Range => [Math.max(from, first) + shift, Math.min(to, last) + shift])
      .filter(([from, to]) => from <= to);
  });
}

/** The suffixes are on the file's name or else on its folder's. */
function variantsOf({ reader }: Place, folders: readonly string[], name: string): Variant[] {
  const { dir, name: stem, base, ext } = path.posix.parse(name);
  const named = (nameWith: (suffix: string) => string): Variant[] => {
    const find = (suffix: string, label: string): Variant[] => {
      const file = reader.find(folders, nameWith(suffix));
      return file ? [{ file, label }] : [];
    };
    const annotated = VERSIONS.map(([suffix, version]) => find(`_an${suffix}`, `Python ${version}+`));
    const plain = VERSIONS.map(([suffix, version], index) =>
      find(suffix, `Python ${version}+${annotated[index]?.length ? " - non-Annotated" : ""}`),
    );
    return [...annotated, ...plain].flat();
  };
  const byFile = named((suffix) => path.posix.join(dir, stem.replace(SUFFIXES, "") + suffix + ext));
  if (byFile.length > 1 || SUFFIXES.test(stem) || !/\w$/.test(dir)) return byFile;
  return named((suffix) => path.posix.join(dir.replace(SUFFIXES, "") + suffix, base));
}
