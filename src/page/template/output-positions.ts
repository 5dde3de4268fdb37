// Tells where a template's output came from, so that what goes wrong in a later stage still has its true place.
import { once } from "../../base/lazy.js";
import { type MappedText, TextBuilder } from "../../base/mapped-text.js";
import type { TextSegment } from "./scanner.js";

// Each search that fails reads the rest of the output.
const MOST_MISSES = 200;

/** `trail` is the pieces of plain text that the template gave, in order. The search for them waits until needed. */
export function mapOutput(text: string, trail: readonly TextSegment[], template: MappedText): MappedText {
  const mapped = once(() => followTrail(text, trail, template));
  return { text, positionAt: (offset) => mapped().positionAt(offset) };
}

function followTrail(output: string, trail: readonly TextSegment[], template: MappedText): MappedText {
  const builder = new TextBuilder();
  let found = 0;
  let misses = 0;
  /** What lies between two pieces was made by the action that follows the first. */
  let action = template.positionAt(0);
  const addMadeText = (end: number): void => {
    const at = action;
    builder.add(output.slice(found, end), { positionAt: () => at }, 0);
  };
  for (const { text, from, offset } of trail) {
    // A piece is missing where a filter changed it, or where it went into a variable.
    const start = misses < MOST_MISSES ? output.indexOf(text, found) : -1;
    if (start < 0) {
      misses++;
      continue;
    }
    addMadeText(start);
    builder.add(text, from, offset);
    found = start + text.length;
    action = from.positionAt(offset + text.length);
  }
  addMadeText(output.length);
  return builder.build();
}
