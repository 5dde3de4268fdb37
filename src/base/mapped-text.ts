// Text put together from several files, which still knows where each part came from.
import { lastAtOrBefore, type Position, type Source } from "./source.js";

export interface MappedText {
  text: string;
  positionAt(offset: number): Position;
  /** Where the text that no template may read ends, if `offset` lies in such text. */
  inertUntil?(offset: number): number | undefined;
}

export function textOf(source: Source, start = 0): MappedText {
  return { text: source.text.slice(start), positionAt: (offset) => ({ source, offset: start + offset }) };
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
