import fc from "fast-check";
import { expect, test } from "vitest";
import { changedWords } from "../../lib/code/snippets/changed-words.js";
import { mergeSteps, withWholeBlocks } from "../../lib/code/snippets/diff.js";
import { ShownLines } from "../../lib/commands/check/unshown.js";
import { withChangedWords } from "../../lib/page/listings/diff-html.js";
import { highlight } from "../../lib/page/listings/highlight.js";
import { textOf } from "../support/html.ts";
import { settings } from "../support/seeded.ts";

const word = fc.constantFrom("a", "bé", "if", " ", "\t", "(", '"', "<", "&amp;", "😀", "//");
const edited = fc.array(word, { maxLength: 6 }).map((words) => words.join(""));
const files = fc.array(fc.oneof(fc.constantFrom("", "}", "@a"), edited), { maxLength: 12 });
const linesOf = (texts) => texts.map((text, index) => ({ number: index + 1, text }));
const snippetOf = (lines) => ({ name: "a.txt", text: lines.join("\n"), lines });

test("a diff gives both its files back, with the later one's numbers, and changed words alter no text", () => {
  const property = fc.property(files, files, (before, after) => {
    const lines = withWholeBlocks(mergeSteps(linesOf(before), linesOf(after)));
    const without = (left) => lines.filter(({ mark }) => mark !== left);
    expect(without("added").map(({ text }) => text)).toEqual(before);
    expect(without("removed").map(({ number, text }) => ({ number, text }))).toEqual(linesOf(after));
    const html = withChangedWords(
      lines,
      lines.map(({ text }) => highlight(text, "js")),
    );
    expect(html.map(textOf)).toEqual(lines.map(({ text }) => text));
    for (const index of changedWords(lines).keys()) expect(lines[index].mark).toBeDefined();
  });
  fc.assert(property, settings(300));
});

test("the whole later file shows any step, and nothing shows only one without a change", () => {
  const property = fc.property(files, files, (earlier, later) => {
    const edit = {
      step: 0,
      before: snippetOf(earlier),
      after: snippetOf(later),
      mayBeNamed: () => true,
      isPast: () => false,
    };
    const whole = { snippet: edit.after, lines: linesOf(later), select: ({ lines }) => ({ lines: linesOf(lines) }) };
    expect(new ShownLines([whole], [edit]).unshownIn(edit)).toEqual({ added: [], removed: [] });
    const { added, removed } = new ShownLines([], [edit]).unshownIn(edit);
    const typed = (texts) =>
      texts
        .map((text) => text.trimEnd())
        .filter(Boolean)
        .join("\n");
    expect(added.length + removed.length === 0).toBe(typed(earlier) === typed(later));
  });
  fc.assert(property, settings(300));
});
