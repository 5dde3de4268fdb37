// A place in a line of Markdown. Indentation is counted in columns, and a tab may be used up in part.

const TAB_WIDTH = 4;

export class Cursor {
  lineStart = 0;
  lineEnd = 0;
  /** The next character that is neither a space nor a tab. */
  contentStart = 0;
  private contentColumn = 0;
  private offset = 0;
  private column = 0;
  private isInsideTab = false;

  constructor(readonly text: string) {}

  /** The columns of white space ahead. */
  get indent(): number {
    return this.contentColumn - this.column;
  }

  get isBlank(): boolean {
    return this.contentStart === this.lineEnd;
  }

  get firstCharacter(): string {
    return this.text[this.contentStart] ?? "";
  }

  /** The rest of the line, without the white space ahead. */
  get content(): string {
    return this.text.slice(this.contentStart, this.lineEnd);
  }

  /** The rest of the line as code shows it. What is left of a tab becomes spaces. */
  get rest(): string {
    if (!this.isInsideTab) return this.text.slice(this.offset, this.lineEnd);
    return " ".repeat(columnsToTabStop(this.column)) + this.text.slice(this.offset + 1, this.lineEnd);
  }

  startLine(start: number): void {
    this.lineStart = start;
    this.column = 0;
    this.jumpTo(start);
  }

  /** Goes on at an offset in this line or a later one. */
  jumpTo(offset: number): void {
    const newline = this.text.indexOf("\n", offset);
    this.lineEnd = newline < 0 ? this.text.length : newline;
    this.moveTo(offset);
  }

  /** Passes the white space ahead, and then a marker such as ">" or "1.". */
  skipMarker(length: number): void {
    this.column = this.contentColumn + length;
    this.moveTo(this.contentStart + length);
  }

  /** Passes so many columns of white space, or all that there is. */
  skipColumns(columns: number): void {
    const goal = Math.min(this.column + columns, this.contentColumn);
    while (this.column < goal) {
      const next = this.column + (this.text[this.offset] === "\t" ? columnsToTabStop(this.column) : 1);
      this.isInsideTab = next > goal;
      this.column = Math.min(next, goal);
      if (!this.isInsideTab) this.offset++;
    }
  }

  private moveTo(offset: number): void {
    this.offset = offset;
    this.isInsideTab = false;
    this.contentColumn = this.column;
    for (this.contentStart = offset; ; this.contentStart++) {
      const character = this.text[this.contentStart];
      if (character === " ") this.contentColumn++;
      else if (character === "\t") this.contentColumn += columnsToTabStop(this.contentColumn);
      else return;
    }
  }
}

function columnsToTabStop(column: number): number {
  return TAB_WIDTH - (column % TAB_WIDTH);
}
