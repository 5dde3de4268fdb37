// Definition lists. Each line of the paragraph above a definition is a term.
//
//   Term
//   : Its meaning, which may go on in indented lines.
import type { Block } from "../blocks/tree.js";
import { type Extension, mark, matchesAtSome } from "../extension.js";

const NAME = "definition-lists";
const MARKER = /^:(?: {1,3}|\t)(?=[ \t]*\S)/;
const ANY_MARKER = /(?<=[\n\t >]):[ \t]/y;
const FIRST_TERM = mark("first term");
const LATER_TERM = mark("later term");
const TERMS_END = mark("terms end");
const TERMS = new RegExp(`(?:<p>)?(${FIRST_TERM}|${LATER_TERM})([^]*?)${TERMS_END}(?:</p>)?`, "g");
/** A definition that is one paragraph needs no <p>, as in a tight list. */
const LONE_PARAGRAPH = /<dd>\n<p>((?:(?!<\/?p>)[\s\S])*)<\/p>\n<\/dd>/g;

export const definitionLists: Extension = {
  name: NAME,
  mayOccurIn: (text) => matchesAtSome(text, ":", ANY_MARKER),
  opens({ content, start, previous }) {
    const marker = MARKER.exec(content)?.[0];
    if (!marker || !(previous?.kind === "paragraph" || previous?.kind === "html" || isDefinition(previous)))
      return undefined;
    const indent = marker.endsWith("\t") ? 4 : marker.length;
    return { kind: "box", name: NAME, end: start + marker.length, indent, allowsLazyLines: true };
  },
  frame({ previous, next }) {
    const goesOn = isDefinition(next) || isTerms(next);
    // Below HTML there is no paragraph of terms to open the list.
    return { open: previous?.kind === "html" ? "<dl>\n<dd>" : "<dd>", close: goesOn ? "</dd>" : "</dd>\n</dl>" };
  },
  rewrite({ prose, edits }) {
    const paragraphs = prose.tree.leaves.filter(isTerms);
    for (const { start, end, previous } of paragraphs) {
      edits.push({ start, end: start, text: `${isDefinition(previous) ? LATER_TERM : FIRST_TERM} ` });
      edits.push({ start: end, end, text: ` ${TERMS_END}` });
    }
    return paragraphs.length ? finish : undefined;
  },
};

function isDefinition(block: Block | undefined): boolean {
  return block?.kind === "box" && block.opening?.name === NAME;
}

function isTerms(block: Block | undefined): boolean {
  return block?.kind === "paragraph" && isDefinition(block.next);
}

function finish(html: string): string {
  const withTerms = html.replace(TERMS, (_, opener: string, lines: string) => {
    const terms = lines.split("\n").map((term) => `<dt>${term.trim()}</dt>`);
    return (opener === FIRST_TERM ? "<dl>\n" : "") + terms.join("\n");
  });
  return withTerms.replace(LONE_PARAGRAPH, "<dd>$1</dd>");
}
