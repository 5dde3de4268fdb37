// A session at Python's prompt needs no fence in a docstring. Markdown would take its ">>>" for a quote in a quote.
import { dedented } from "../../../base/lines.js";
import { type DocLine, indentOf, isBlank } from "../../../code/packages/doc-lines.js";
import type { Syntax } from "../../markdown/extension.js";
import { blocksOf, fenced, spliced } from "./lines.js";

const PROMPT = /^\s*>>>(?: |$)/;

export function withFencedDoctests(lines: DocLine[], syntax: Syntax): DocLine[] {
  if (!lines.some(({ text }) => PROMPT.test(text))) return lines;
  // With a word in the place of each prompt, the block reader tells what a session lies in.
  const blocks = blocksOf(
    lines.map((line) => (PROMPT.test(line.text) ? { ...line, text: line.text.replace(">>>", "run") } : line)),
    syntax,
  );
  return spliced(lines, (line, index) => {
    const { leaf, first = index } = blocks[index] ?? {};
    if (!PROMPT.test(line.text) || (leaf?.kind === "code" && leaf.fence)) return undefined;
    // The fence goes where its block starts, and so stays in the list or the callout around that.
    const start = lines[first] as DocLine;
    const ownIndent = leaf?.kind === "code" ? 4 + (leaf.lines[0]?.search(/\S/) ?? 0) : 0;
    const end = endOfSession(lines, index);
    const indent = " ".repeat(Math.max(0, indentOf(start) - ownIndent));
    return { lines: fenced(dedented(lines.slice(index, end)), "pycon", indent), end };
  });
}

/** A blank line ends it, unless a prompt comes next. */
function endOfSession(lines: readonly DocLine[], start: number): number {
  const indent = indentOf(lines[start] as DocLine);
  let end = start + 1;
  for (let index = end; index < lines.length; index++) {
    const line = lines[index] as DocLine;
    if (isBlank(line)) continue;
    const followsBlank = index > end;
    if (indentOf(line) < indent || (followsBlank && !(PROMPT.test(line.text) && indentOf(line) === indent))) break;
    end = index + 1;
  }
  return end;
}
