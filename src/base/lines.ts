// The margin of a run of lines, for listings and doc comments alike.

interface TextLine {
  text: string;
  /** Of its first character in a file, if it knows that. */
  offset?: number;
}

/** The line without its first characters. */
export function withoutFirst<Line extends TextLine>(line: Line, characters: number): Line {
  const { text, offset } = line;
  const rest = { ...line, text: text.slice(characters) };
  return offset === undefined ? rest : { ...rest, offset: offset + Math.min(characters, text.length) };
}

/** Without the spaces and tabs that all but the blank lines start with. */
export function dedented<Line extends TextLine>(lines: readonly Line[]): Line[] {
  let common: string | undefined;
  for (const { text } of lines) {
    if (!/\S/.test(text)) continue;
    common ??= /^[ \t]*/.exec(text)?.[0] ?? "";
    let shared = 0;
    while (shared < common.length && common[shared] === text[shared]) shared++;
    common = common.slice(0, shared);
  }
  const width = common?.length ?? 0;
  return width ? lines.map((line) => withoutFirst(line, width)) : [...lines];
}
