// A session at Python's prompt needs no fence in a docstring. Markdown would take its ">>>" for a quote in a quote.
import type { Syntax } from "../../markdown/extension.js";
import { blocksOf, dedented, fenced, indentOf, isBlank, type Line } from "./lines.js";

const PROMPT = /^\s*>>>(?: |$)/;

export function withFencedDoctests(lines: Line[], syntax: Syntax): Line[] {
  if (!lines.some(({ text }) => PROMPT.test(text))) return lines;
  // With a word in the place of each prompt, the block reader tells what a session lies in.
  const blocks = blocksOf(
    lines.map((line) => (PROMPT.test(line.text) ? { ...line, text: line.text.replace(">>>", "run") } : line)),
    syntax,
  );
  const result: Line[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as Line;
    const { leaf, first = index } = blocks[index] ?? {};
    if (!PROMPT.test(line.text) || (leaf?.kind === "code" && leaf.fence)) {
      result.push(line);
      continue;
    }
    // The fence goes where its block starts, and so stays in the list or the callout around that.
    const start = lines[first] as Line;
    const ownIndent = leaf?.kind === "code" ? 4 + (leaf.lines[0]?.search(/\S/) ?? 0) : 0;
    const end = endOfSession(lines, index);
    const indent = " ".repeat(Math.max(0, indentOf(start) - ownIndent));
    result.push(...fenced(dedented(lines.slice(index, end)), "pycon", indent));
    index = end - 1;
  }
  return result;
}

/** A blank line ends it, unless a prompt comes next. */
function endOfSession(lines: readonly Line[], start: number): number {
  const indent = indentOf(lines[start] as Line);
  let end = start + 1;
  for (let index = end; index < lines.length; index++) {
    const line = lines[index] as Line;
    if (isBlank(line)) continue;
    const followsBlank = index > end;
    if (indentOf(line) < indent || (followsBlank && !(PROMPT.test(line.text) && indentOf(line) === indent))) break;
    end = index + 1;
  }
  return end;
}
