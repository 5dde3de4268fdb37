// Selects text as MkDocs's include-markdown does: what follows a start, up to an end. Either may lie inside a line.
import { cachedFor } from "../../base/lazy.js";
import { lastAtOrBefore, lineStarts } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { type Line, type Selection, type Snippet, wholeOf } from "./lines.js";

type Stretch = [start: number, end: number];

export interface DelimitedSelection extends Selection {
  /** Whether the last line has its end. */
  endsLine: boolean;
}

export function selectBetween(snippet: Snippet, start?: string, end?: string): DelimitedSelection {
  const { name, text } = snippet;
  if (!start && !end) return { lines: wholeOf(snippet), endsLine: text.endsWith("\n") };
  const stretches = stretchesOf(text, start, end).filter(([from, to]) => from < to);
  const lacking = Object.entries({ start, end }).filter(([, mark]) => mark && !text.includes(mark));
  const warnings = lacking.map(([side, mark]) => ({
    code: "no-match",
    message: `${name} lacks the ${side} ${JSON.stringify(mark)}`,
  }));
  const endsLine = text[(stretches.at(-1)?.[1] ?? 0) - 1] === "\n";
  return { lines: linesOf(snippet, stretches), endsLine, warnings, wasSearched: true };
}

/** With both marks, every pair counts. If the start is missing then, the text starts at the top. */
function stretchesOf(text: string, start: string | undefined, end: string | undefined): Stretch[] {
  const whole: Stretch = [0, text.length];
  const afterStarts = start ? split(text, whole, start).slice(1) : [];
  if (!end) return afterStarts[0] ? [[afterStarts[0][0], text.length]] : [];
  if (!start) return split(text, whole, end).slice(0, 1);
  const searched = afterStarts.length ? afterStarts : [whole];
  return searched.flatMap((stretch) => split(text, stretch, end).filter((_, index) => index % 2 === 0));
}

function split(text: string, [from, to]: Stretch, mark: string): Stretch[] {
  let offset = from;
  return text
    .slice(from, to)
    .split(mark)
    .map(({ length }) => {
      const stretch: Stretch = [offset, offset + length];
      offset += length + mark.length;
      return stretch;
    });
}

/** A stretch that ends inside a line goes on with the next one. */
function linesOf(snippet: Snippet, stretches: readonly Stretch[]): Line[] {
  const starts = cachedFor(snippet, "line starts", () => lineStarts(snippet.text));
  const lines: Line[] = [];
  let unfinished: Line | undefined;
  for (const [from, to] of stretches) {
    const first = lastAtOrBefore(starts, from) + 1;
    for (const [index, text] of splitLines(snippet.text.slice(from, to)).entries()) {
      if (index === 0 && unfinished) unfinished.text += text;
      else lines.push({ number: first + index, text });
    }
    unfinished = snippet.text[to - 1] === "\n" ? undefined : lines.at(-1);
  }
  return lines;
}
