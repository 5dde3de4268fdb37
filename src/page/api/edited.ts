import type { Edit } from "../../base/edits.js";
import { type MappedText, TextBuilder } from "../../base/mapped-text.js";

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
