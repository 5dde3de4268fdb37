// Definition lists. Each line of the paragraph above a definition is a term.
//
//   Term
//   : Its meaning, which may go on in indented lines.
import { insertion } from "../../../base/edits.js";
import { continuationPrefix } from "../blocks/quoting.js";
import { type Block, lineBreaksIn } from "../blocks/tree.js";
import type { Extension } from "../extension.js";
import { matchesAtSome } from "../needles.js";
import { PHRASE_CLOSER, phraseOpener } from "../stand-ins.js";

const NAME = "definition-lists";
const MARKER = /^:(?: {1,3}|\t)(?=[ \t]*\S)/;
const ANY_MARKER = /(?<=[\n\t >]):[ \t]/y;

export const definitionLists: Extension = {
  mayOccurIn: (text) => matchesAtSome(text, ":", ANY_MARKER),
  opens({ content, start, previous }) {
    const marker = MARKER.exec(content)?.[0];
    if (!marker || !(previous?.kind === "paragraph" || previous?.kind === "html" || isDefinition(previous)))
      return undefined;
    const indent = marker.endsWith("\t") ? 4 : marker.length;
    return { kind: "box", name: NAME, end: start + marker.length, indent, allowsLazyLines: true };
  },
  frame({ previous, next, children }) {
    const goesOn = isDefinition(next) || isTerms(next);
    return (body) => {
      // A definition that is one paragraph needs no <p>, as in a tight list.
      const isTight = children.length === 1 && children[0]?.kind === "paragraph" && isOneParagraph(body);
      const meaning = isTight ? body.slice("\n<p>".length, -"</p>\n".length) : body;
      // Below HTML there is no paragraph of terms to open the list.
      return `${previous?.kind === "html" ? "<dl>\n" : ""}<dd>${meaning}</dd>${goesOn ? "" : "\n</dl>"}`;
    };
  },
  rewrite({ text, prose, edits, raw }) {
    for (const terms of prose.tree.leaves.filter(isTerms)) {
      const { start, end, parent, previous } = terms;
      const newLine = `\n${continuationPrefix(parent)}`;
      edits.push(insertion(start, (isDefinition(previous) ? "" : raw("<dl>") + newLine) + phraseOpener("dt")));
      for (const lineBreak of lineBreaksIn(text, terms))
        edits.push({ ...lineBreak, text: PHRASE_CLOSER + newLine + phraseOpener("dt") });
      edits.push({ start: end, end, text: PHRASE_CLOSER });
    }
  },
};

/** A listing on a line of its own parts a paragraph, although the block reader sees only one. */
function isOneParagraph(html: string): boolean {
  return html.startsWith("\n<p>") && html.indexOf("</p>\n") === html.length - "</p>\n".length;
}

function isDefinition(block: Block | undefined): boolean {
  return block?.kind === "box" && block.opening?.name === NAME;
}

function isTerms(block: Block | undefined): boolean {
  return block?.kind === "paragraph" && isDefinition(block.next);
}
