// Changes text by position, so that all else keeps its bytes.

/** Puts `text` in the place of what lies from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Edits at one place apply in the order given. One that starts inside an earlier one is dropped. */
export function applyEdits(original: string, edits: Edit[]): string {
  let result = "";
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < copied) continue;
    result += original.slice(copied, start) + text;
    copied = end;
  }
  return result + original.slice(copied);
}
