// The lines of one file's diff: what is selected of each side, and how the two are best read together.
import { isRefusal } from "../../base/diagnostics.js";
import { dedented } from "../../base/lines.js";
import { indentationOf } from "../../base/text.js";
import { isChange, mergeSteps, withWholeBlocks } from "../../code/snippets/diff.js";
import { isBlank, type Line, type Selection, type Snippet } from "../../code/snippets/lines.js";
import type { ListingOptions } from "../../code/snippets/options.js";
import { lacksSymbol, outlineFor } from "../../code/symbols/select.js";
import { selectByOptions } from "./by-options.js";
import { mayHaveMarks, type ShownLine, withoutMarks } from "./marks.js";

const NOTHING: Selection = { lines: [] };
/** In a language whose declarations ssg cannot find: a line that starts with a word, as git has it, or a "[section]". */
const OPENS_SOMETHING = /^[\p{L}_$[.@]/u;

/** What the selector finds in one step. What only the `other` step has is nothing here, and what neither has an error. */
export function selectSide(snippet: Snippet, other: Snippet, options: ListingOptions, inspects: boolean): Selection {
  const lacks = (side: Snippet, symbol: string): boolean =>
    isBlank(side.text) || lacksSymbol(side, symbol, options.lang);
  const symbol = options.symbol && [options.symbol].flat().filter((one) => !lacks(snippet, one) || lacks(other, one));
  if (isBlank(snippet.text) || symbol?.length === 0) return NOTHING;
  try {
    return selectByOptions(snippet, { ...options, symbol, dedent: false }, inspects);
  } catch (thrown) {
    if (!isRefusal(thrown, "no-region", "empty-listing") || isBlank(other.text)) throw thrown;
    selectByOptions(other, options, false);
    return NOTHING;
  }
}

/** Both sides lose the same margin, since a change of indentation is a change. */
export function compareSteps(before: Selection, after: Selection, { dedent }: ListingOptions): Selection {
  const merged = mergeSteps(before.lines, after.lines);
  const lines = dedent === false ? merged : dedented(merged);
  return {
    lines,
    doubt: lines.some(isChange) ? (after.doubt ?? before.doubt) : "the two steps of this diff are the same",
    ambiguity: after.ambiguity ?? before.ambiguity,
    warnings: [...(before.warnings ?? []), ...(after.warnings ?? [])],
    wasSearched: after.wasSearched ?? false,
  };
}

/** The lines to show for those that were compared. */
export function arranged(compared: readonly Line[]): ShownLine[] {
  const hasMarks = compared.some((line) => isChange(line) && mayHaveMarks(line.text));
  return withWholeBlocks(hasMarks ? withoutEarlierMarks(compared) : compared);
}

/** An emphasis or an annotation in the earlier step was for that step's listing. To drop or add one is no change. */
function withoutEarlierMarks(compared: readonly Line[]): Line[] {
  const sideWithout = (left: Line["mark"]): Line[] =>
    compared.filter(({ mark }) => mark !== left).map(({ mark: _, ...line }) => line);
  const before = sideWithout("added").flatMap((line) => {
    const text = withoutMarks(line.text);
    return text || !line.text ? { ...line, text } : [];
  });
  return mergeSteps(before, sideWithout("removed"), withoutMarks);
}

/** Marks the first line of each declaration that holds a change. `snippet` is the later file. */
export function markOpenings(lines: ShownLine[], snippet: Snippet, lang: string | undefined): void {
  const spans = outlineFor(snippet, lang)?.declarations ?? spansByIndentation(snippet);
  const indexOf = new Map(lines.flatMap((line, index) => (line.mark === "removed" ? [] : [[line.number, index]])));
  for (const { line: number, last } of spans) {
    const start = indexOf.get(number);
    if (start === undefined) continue;
    const opening = lines[start] as ShownLine;
    for (let index = start + 1; index < lines.length && !opening.opensChanged; index++) {
      const line = lines[index] as Line;
      // Without a closing bracket, only its indentation says that a removed line was the last one inside.
      const isPastEnd = line.mark === "removed" ? index > (indexOf.get(last) ?? index) : line.number > last;
      if (isPastEnd && (line.mark !== "removed" || indentationOf(line.text) <= indentationOf(opening.text))) break;
      opening.opensChanged = isChange(line);
    }
  }
}

function spansByIndentation({ lines }: Snippet): { line: number; last: number }[] {
  const spans: { line: number; last: number }[] = [];
  for (const [index, text] of lines.entries()) {
    const current = spans.at(-1);
    if (OPENS_SOMETHING.test(text)) spans.push({ line: index + 1, last: index + 1 });
    else if (current && !isBlank(text)) current.last = index + 1;
  }
  return spans;
}
