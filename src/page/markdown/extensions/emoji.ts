// Emoji by GitHub's names, such as :tada:.
import { lazy } from "../../../base/lazy.js";
import { matchAt } from "../../../base/text.js";
import { ATTRIBUTE_LIST } from "../attributes.js";
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";

const gemoji = lazy<typeof import("gemoji")>("gemoji");

const NAME = /:([a-z\d_+-]{1,40}):/g;
/** One or more names that stand apart from other words, unlike those in "10:100:00" and "std::thread::spawn". */
const NAMES = new RegExp(String.raw`(?<![A-Za-z\d:/\\])(?:${NAME.source})+(?![A-Za-z\d:])`, "y");
const ANY_NAME = /:[+-]?[a-z\d][a-z\d_-]{0,40}:(?![A-Za-z\d])/y;
/** Material sizes an emoji as it does an icon: ":heart:{ .lg }". Here it is a character, which takes no class. */
const CLASSES = new RegExp(String.raw`(?=\{:? ?\.)${ATTRIBUTE_LIST}`, "y");

export const emoji: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, ":", ANY_NAME),
  rewrite({ text: page, syntax, prose, edits, slots }) {
    for (const { match, start, end } of prose.matches(NAMES, ":")) {
      const { nameToEmoji } = gemoji();
      for (const { 0: written, 1: name = "", index } of match[0].matchAll(NAME)) {
        if (!Object.hasOwn(nameToEmoji, name)) continue;
        const text = slots.add({ text: nameToEmoji[name] as string, written });
        edits.push({ start: start + index, end: start + index + written.length, text });
        const isLast = start + index + written.length === end;
        if (isLast && syntax.optional.includes("icons") && matchAt(CLASSES, page, end))
          edits.push({ start: end, end: CLASSES.lastIndex, text: "" });
      }
    }
  },
};
