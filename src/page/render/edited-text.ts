// Text that someone else's code has rewritten. Lines that it kept are traced to their places, so diagnostics stay true.
import { once } from "../../base/lazy.js";
import { diff } from "../../base/libraries.js";
import { LIMITS } from "../../base/limits.js";
import { type MappedText, TextBuilder } from "../../base/mapped-text.js";
import { splitLines } from "../../base/text.js";

export function edited(original: MappedText, text: string): MappedText {
  if (text === original.text) return original;
  const traced = once(() => traceLines(original, text));
  // Every page asks where it starts, and that needs no comparison.
  return { text, positionAt: (offset) => (offset ? traced() : original).positionAt(offset) };
}

function traceLines(original: MappedText, text: string): Pick<MappedText, "positionAt"> {
  const changes = diff().diffLines(original.text, text, { maxEditLength: LIMITS.diffEdits });
  if (!changes) return { positionAt: () => original.positionAt(0) };
  const builder = new TextBuilder();
  let offset = 0;
  /** The starts of the lines that have just been taken out. The lines that come in their place stand for them in turn. */
  let replaced: number[] = [];
  for (const { value, added, removed } of changes) {
    if (added) {
      for (const [index, line] of splitLines(value).entries()) {
        const at = original.positionAt(replaced[index] ?? replaced.at(-1) ?? offset);
        builder.add(`${line}\n`, { positionAt: () => at }, 0);
      }
      continue;
    }
    replaced = [];
    let start = offset;
    for (const line of removed ? splitLines(value) : []) {
      replaced.push(start);
      start += line.length + 1;
    }
    if (!removed) builder.add(value, original, offset);
    offset += value.length;
  }
  return builder.build();
}
