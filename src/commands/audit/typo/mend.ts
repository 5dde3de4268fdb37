// One small edit to a line.
import { applyEdits, type Edit } from "../../../base/edits.js";
import { indentationOf } from "../../../base/text.js";

export interface Mend {
  /** Both count from 0. */
  line: number;
  column: number;
  /** What goes in there. Without it, the character that is there goes out. */
  inserted?: string;
  /** Whether that character goes out although something goes in. */
  replaces?: boolean;
  /** As in "a comma is missing". */
  fault: string;
}

export function editOf({ column, inserted, replaces }: Mend): Edit {
  return { start: column, end: inserted === undefined || replaces ? column + 1 : column, text: inserted ?? "" };
}

export function mendedLine(text: string, mend: Mend): string {
  return applyEdits(text, [editOf(mend)]);
}

/** The columns in the punctuation that ends a line, as in `"abc);`, from its start to the line's end. */
export function columnsNearEnd(line: string): number[] {
  const end = line.trimEnd().length;
  let start = end;
  while (start > indentationOf(line) && end - start < 8 && ")]},;:{ ".includes(line[start - 1] as string)) start--;
  const columns = Array.from({ length: end - start + 1 }, (_, index) => start + index);
  return columns.filter((column) => line[column - 1] !== " " || column === start);
}
