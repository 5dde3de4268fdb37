// The words around a sample, which may say that it is old, or wrong on purpose.
import { cached, cachedFor } from "../../base/lazy.js";
import { lastAtOrBefore, type Position, type Source } from "../../base/source.js";

export interface Surroundings {
  /** The paragraph above it, and the one below. Where another sample comes first, there is none. */
  readonly before: string;
  readonly after: string;
  /** The headings of the sections that it lies in, the outermost first. */
  readonly headings: string[];
}

interface Placed {
  at: Position;
  place: { line?: number };
  lastLine: number;
}

/** A file's lines, in which those of samples are undefined, and the headings that hold from a line on. */
interface Outline {
  lines: (string | undefined)[];
  starts: number[];
  trails: { level: number; text: string }[][];
}

/** Nothing but the signs of a quote or the margin of a comment. */
const BLANK = /^[\s>]*(?:\*|\/\/[/!]?)?\s*$/;
const HEADING = /^(#{1,6}) +(.*)/;
const UNDERLINE = /^([=\-~^"*+`'#])\1{2,}\s*$/;

export function surroundingsOf({ at, place, lastLine }: Placed, all: readonly Placed[]): Surroundings {
  const { lines, starts, trails } = cachedFor(all, `outline of ${at.source.path}`, () => outlineOf(at.source, all));
  const first = (place.line ?? 1) - 1;
  const paragraphFrom = (start: number, step: number): string[] => {
    const paragraph: string[] = [];
    for (let index = start, line = lines[index]; line !== undefined; index += step, line = lines[index]) {
      if (!BLANK.test(line)) paragraph.push(line);
      else if (paragraph.length) break;
    }
    return paragraph;
  };
  const [above, below] = [paragraphFrom(first - 1, -1).reverse(), paragraphFrom(lastLine, 1)];
  const headings = trails[lastAtOrBefore(starts, first)]?.map(({ text }) => text) ?? [];
  return { before: above.join("\n"), after: below.join("\n"), headings };
}

function outlineOf(source: Source, all: readonly Placed[]): Outline {
  const outline: Outline = { lines: source.text.split("\n"), starts: [], trails: [] };
  const { lines, starts, trails } = outline;
  for (const { at, place, lastLine } of all)
    if (at.source === source) lines.fill(undefined, (place.line ?? 1) - 1, lastLine);
  // An underline has the level of its sign's first use, as in reStructuredText.
  const levels = new Map<string, number>();
  for (const [index, line = ""] of lines.entries()) {
    const [, hashes, text = line] = HEADING.exec(line) ?? [];
    const sign = line.trim() ? UNDERLINE.exec(lines[index + 1] ?? "")?.[1] : undefined;
    const level = hashes?.length ?? (sign && cached(levels, sign, () => levels.size + 1));
    if (!level) continue;
    starts.push(index);
    trails.push([...(trails.at(-1) ?? []).filter((outer) => outer.level < level), { level, text: text.trim() }]);
  }
  return outline;
}
