// Selects lines by the options of code(): lines, from and to, region, or symbols.
import { SiteError } from "../../base/diagnostics.js";
import { dedented } from "../../base/lines.js";
import { count } from "../../base/text.js";
import {
  checkLineNumber,
  isBlank,
  type Line,
  parseRanges,
  type Range,
  type Selection,
  type Snippet,
  span,
  spans,
  trimmed,
} from "../../code/snippets/lines.js";
import { withoutOmitted } from "../../code/snippets/omit.js";
import { type ListingOptions, Pattern, sourceOf } from "../../code/snippets/options.js";
import {
  ambiguityOf,
  findLine,
  type Matcher,
  patternMatcher,
  type Scope,
  textMatcher,
} from "../../code/snippets/pattern.js";
import { selectRegion, withoutMarkers } from "../../code/snippets/regions.js";
import { selectSymbol } from "../../code/symbols/select.js";
import { addMark } from "./marks.js";

export function selectByOptions(snippet: Snippet, options: ListingOptions, findAmbiguity: boolean): Selection {
  const selection = selectRaw(snippet, options, findAmbiguity);
  const lines = trimmed(visible(selection.lines, snippet), snippet);
  return { ...selection, lines: options.dedent === false ? lines : dedented(lines) };
}

/** Without markers and OMIT lines. */
export function visible(lines: readonly Line[], snippet: Snippet): Line[] {
  return withoutMarkers(withoutOmitted(lines, snippet), snippet);
}

/** Applies the selector and nothing else: markers, OMIT lines and indentation stay. */
function selectRaw(snippet: Snippet, options: ListingOptions, findAmbiguity: boolean): Selection {
  const { lines, region, symbol, from, to } = options;
  if (region) return selectRegion(snippet, region);
  if (lines) return { lines: selectRanges(snippet, lines) };

  const symbols = symbol ? selectSymbols(snippet, [symbol].flat(), options) : undefined;
  const scope = symbols && new Set(symbols.lines.filter(({ isGap }) => !isGap).map(({ number }) => number));
  const first = from ? find(snippet, from, 0, scope) : 0;
  const last = to ? find(snippet, to, first, scope) : snippet.lines.length;
  return {
    lines: symbols?.lines.filter(({ number }) => number >= first && number <= last) ?? span(snippet, first || 1, last),
    doubt: symbols?.doubt,
    ambiguity: from && findAmbiguity ? ambiguityOf(snippet, matcherOf(from), scope) : undefined,
    wasSearched: Boolean(from || to),
  };
}

/** In the file's order. Where code lies between two of them, one empty line stands for it. */
function selectSymbols(snippet: Snippet, symbols: readonly string[], options: ListingOptions): Selection {
  const parts = symbols.map((symbol) => selectSymbol(snippet, symbol, options));
  const firstOf = ({ lines }: Selection): number => lines[0]?.number ?? 0;
  const lines: Line[] = [];
  for (const part of parts.toSorted((a, b) => firstOf(a) - firstOf(b))) {
    const done = lines.at(-1)?.number ?? 0;
    const between = done ? span(snippet, done + 1, firstOf(part) - 1) : [];
    const isGap = visible(between, snippet).some(({ text }) => !isBlank(text));
    const joint = isGap ? [{ number: done + 1, text: "", isGap }] : between;
    for (const line of [...joint, ...part.lines]) if (line.number > done) lines.push(line);
  }
  return { lines, doubt: parts.find(({ doubt }) => doubt)?.doubt };
}

function selectRanges(snippet: Snippet, written: string): Line[] {
  const ranges = parseRanges(written, "lines").map(
    ([first, last = snippet.lines.length]): Range => [checkLineNumber(first, snippet), checkLineNumber(last, snippet)],
  );
  return spans(snippet, ranges).flat();
}

function matcherOf(wanted: string | Pattern): Matcher {
  return wanted instanceof Pattern ? patternMatcher(sourceOf(wanted)) : textMatcher(wanted);
}

function find(snippet: Snippet, wanted: string | Pattern, after: number, scope: Scope): number {
  try {
    return findLine(snippet, matcherOf(wanted), after, scope);
  } catch (thrown) {
    if (!(thrown instanceof SiteError) || typeof wanted !== "string" || !/^[/^]|\\|\.\*|\$$/.test(wanted)) throw thrown;
    const hint = `text in quotes is matched as it stands. For a pattern, write r/${wanted.replace(/^\/(.*)\/$/, "$1")}/`;
    throw new SiteError(thrown.code, thrown.message, { hint });
  }
}

/** Marks lines by their text or by their place in the listing, which edits elsewhere in the file cannot move. */
export function emphasise(lines: Line[], highlight: string | Pattern | undefined): Line[] {
  if (highlight instanceof Pattern) emphasiseMatches(lines, matcherOf(highlight));
  else if (highlight) emphasiseRanges(lines, highlight);
  return lines;
}

function emphasiseMatches(lines: Line[], matcher: Matcher): void {
  const matching = lines.filter(({ text }) => matcher.test(text));
  const hint = "the pattern sees the lines as they are shown, without their common indentation";
  if (!matching.length)
    throw new SiteError("no-match", `no line of the listing matches highlight=r${matcher.written}`, { hint });
  for (const line of matching) addMark(line, "highlight");
}

function emphasiseRanges(lines: Line[], ranges: string): void {
  let done = 0;
  for (const [first, last = lines.length] of parseRanges(ranges, "highlight").sort(([a], [b]) => a - b)) {
    if (first < 1 || Math.max(first, last) > lines.length) {
      const message = `highlight="${ranges}" lies outside the listing's ${count(lines.length, "line")}`;
      const hint = "highlight counts the lines of the listing from 1, not those of the file";
      throw new SiteError("line-range", message, { hint });
    }
    for (const line of lines.slice(Math.max(done, first - 1), last)) addMark(line, "highlight");
    done = Math.max(done, last);
  }
}
