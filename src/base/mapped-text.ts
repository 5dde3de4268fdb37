// Text put together from several files, which still knows where each part came from.
import type { Edit } from "./edits.js";
import { lastAtOrBefore, type Position, type Source, startsOfLines } from "./source.js";

export interface MappedText {
  text: string;
  positionAt(offset: number): Position;
  /** Where the text that no template may read ends, if `offset` lies in such text. */
  inertUntil?(offset: number): number | undefined;
}

export function mappedFrom(source: Source, start = 0): MappedText {
  return { text: source.text.slice(start), positionAt: (offset) => ({ source, offset: start + offset }) };
}

/** Some lines of a file, which the include at `via` selected. There must be at least one. */
export function textOfLinesIn(
  source: Source,
  lines: readonly { number: number; text: string }[],
  via: Position,
): MappedText {
  const starts = startsOfLines(source);
  const whole = { positionAt: (offset: number): Position => ({ source, offset, via }) };
  const selected = new TextBuilder();
  for (const [index, { number, text }] of lines.entries()) {
    selected.add(index < lines.length - 1 ? `${text}\n` : text, whole, starts[number - 1] ?? 0);
  }
  return selected.build();
}

export class TextBuilder {
  private text = "";
  private readonly starts: number[] = [];
  private readonly parts: { from: Pick<MappedText, "positionAt">; offset: number; isInert: boolean }[] = [];

  /** Appends `text`, which stands for what `from` has at `offset`. */
  add(text: string, from: Pick<MappedText, "positionAt">, offset: number, isInert = false): void {
    this.starts.push(this.text.length);
    this.parts.push({ from, offset, isInert });
    this.text += text;
  }

  /** Needs at least one part. */
  build(): MappedText {
    const { text, starts, parts } = this;
    return {
      text,
      positionAt(offset: number): Position {
        const index = lastAtOrBefore(starts, offset);
        const part = parts[index] as (typeof parts)[number];
        return part.from.positionAt(part.offset + offset - (starts[index] ?? 0));
      },
      inertUntil(offset: number): number | undefined {
        const index = lastAtOrBefore(starts, offset);
        return parts[index]?.isInert ? (starts[index + 1] ?? text.length) : undefined;
      },
    };
  }
}

/** Like `applyEdits`, for text that must go on knowing where it came from. */
export function withEdits(mapped: MappedText, edits: Edit[]): MappedText {
  if (!edits.length) return mapped;
  const builder = new TextBuilder();
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < copied) continue;
    builder.add(mapped.text.slice(copied, start), mapped, copied);
    builder.add(text, { positionAt: () => mapped.positionAt(start) }, 0);
    copied = end;
  }
  builder.add(mapped.text.slice(copied), mapped, copied);
  return builder.build();
}
