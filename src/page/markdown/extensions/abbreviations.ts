// Abbreviations. A line such as "*[CLI]: command-line interface" explains the word wherever the page's prose has it.
import { cached } from "../../../base/lazy.js";
import { LIMITS, overLimit } from "../../../base/limits.js";
import { unescapeHtml } from "../../../base/text.js";
import { verbatimIn } from "../blocks/tree.js";
import type { Draft, Extension } from "../extension.js";
import { elementNode, type Replacement, replacingInText, textNode } from "../text-nodes.js";

const DEFINITION = /^\*\[([^[\]]{1,100})\][ \t]?:(.*)$/;
const LETTER = String.raw`[\p{L}\d]`;
const STARTS_WITH_LETTER = new RegExp(`^${LETTER}`, "u");
/** What each use costs besides its meaning's characters, in nodes and tags. */
const COST_OF_A_USE = 200;

interface Abbreviation {
  meaning: string;
  definedAt: number;
}

export const abbreviations: Extension = {
  mayOccurIn: (text) => text.includes("*["),
  opens: ({ content, end }) =>
    content[0] === "*" && DEFINITION.test(content) ? { kind: "verbatim", name: "abbreviations", end } : undefined,
  rewrite(draft) {
    const defined = new Map<string, Abbreviation>();
    for (const block of verbatimIn(draft.prose.tree, "abbreviations")) {
      const [, word = "", meaning = ""] = DEFINITION.exec(draft.text.slice(block.start, block.end)) ?? [];
      if (word.trim() && meaning.trim())
        defined.set(word.trim(), { meaning: unescapeHtml(meaning.trim()), definedAt: block.start });
      draft.edits.push({ start: block.start, end: block.end, text: "" });
    }
    return defined.size ? replacingInText(finderOf(defined, draft), ["abbr"]) : undefined;
  },
};

/** Words are looked up by their first character and their length, so many of them cost no more than a few. */
function finderOf(defined: Map<string, Abbreviation>, { locateOffset }: Draft): (text: string) => Replacement[] {
  const lengths = new Map<string, Set<number>>();
  for (const word of [...defined.keys()].sort((a, b) => b.length - a.length)) {
    cached(lengths, Array.from(word)[0] as string, () => new Set()).add(word.length);
  }
  const firstCharacters = Array.from(lengths.keys(), (first) => `\\u{${first.codePointAt(0)?.toString(16)}}`);
  const wordStart = new RegExp(`(?<!${LETTER})[${firstCharacters.join("")}]`, "gu");
  let added = 0;

  const wordAt = (text: string, start: number, first: string): string | undefined => {
    for (const length of lengths.get(first) ?? []) {
      const word = text.slice(start, start + length);
      if (defined.has(word) && !STARTS_WITH_LETTER.test(text.slice(start + length, start + length + 2))) return word;
    }
    return undefined;
  };
  return (text) => {
    const found: Replacement[] = [];
    for (let start = wordStart.exec(text); start; start = wordStart.exec(text)) {
      const word = wordAt(text, start.index, start[0]);
      if (!word) continue;
      const { meaning, definedAt } = defined.get(word) as Abbreviation;
      added += meaning.length + COST_OF_A_USE;
      if (added > LIMITS.expandedCharacters)
        throw overLimit("abbreviations add too many characters", LIMITS.expandedCharacters, locateOffset(definedAt));
      wordStart.lastIndex = start.index + word.length;
      const node = elementNode("abbr", { title: meaning }, [textNode(word)]);
      found.push({ start: start.index, end: wordStart.lastIndex, node });
    }
    return found;
  };
}
