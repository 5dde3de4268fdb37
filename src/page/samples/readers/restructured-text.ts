// The code in reStructuredText: Sphinx's directives, the literal blocks after a "::", and sessions at Python's prompt.
import { dedented } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import { type DocLine, indentOf, isBlank, linesBetween, trimmed } from "../../../code/packages/doc-lines.js";
import { endOfIndented } from "../../api/comments/lines.js";
import type { FenceRecord } from "../../reader/reader.js";
import { fenceOfLines } from "../fence.js";
import { fenceOfDirective, holdsProse, withTestOutputs } from "./sphinx-directives.js";

/** What a list's item or a field starts with. Its text is indented as far as this is long. */
const MARGIN = /^\s*(?:(?:[-*+]|#\.|\(?\d{1,9}[.)]) +)*/;
const DIRECTIVE = /^\.\. +([\w:-]+?) ?::(?: +(\S*).*)?$/;
/** Footnotes, targets and substitutions start with two dots too. */
const COMMENT = /^\.\.(?: +(?![[_|])|$)/;
const PROMPT = /^>>>(?: |$)/;
const PLAIN = { language: "", options: new Map() };

export function readRestructuredText(source: Source): FenceRecord[] {
  return withTestOutputs(fencesInRestructuredText(linesBetween(source, 0, source.text.trimEnd().length), source));
}

export function fencesInRestructuredText(lines: readonly DocLine[], source: Source): FenceRecord[] {
  const fences: FenceRecord[] = [];
  let highlight = "";
  // Sphinx takes a block without a language for Python, until a `highlight` directive says otherwise.
  const add = (fence: FenceRecord): void =>
    void fences.push({ ...fence, language: fence.language || highlight, presumed: "python" });
  let endOfComment = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as DocLine;
    const margin = MARGIN.exec(line.text)?.[0].length ?? 0;
    const text = line.text.slice(margin).trimEnd();
    const at = { source, offset: line.offset + margin };
    const endOfBody = (): number => endOfIndented(lines, index + 1, margin);
    const [, directive, argument = ""] = DIRECTIVE.exec(text) ?? [];
    if (PROMPT.test(text)) {
      // A session in a comment is set-up that readers do not see, and doctest runs it.
      const end = endOfSession(lines, index, margin);
      const first = { ...line, text: line.text.slice(0, margin).replace(/\S/g, " ") + line.text.slice(margin) };
      fences.push(fenceOfLines(at, { ...PLAIN, language: "pycon" }, dedented([first, ...lines.slice(index + 1, end)])));
      index = end - 1;
    } else if (index < endOfComment) {
    } else if (directive === "highlight") {
      highlight = argument === "default" ? "" : argument;
    } else if (directive) {
      if (holdsProse(directive)) continue;
      const end = endOfBody();
      const fence = fenceOfDirective(at, directive, argument, dedented(lines.slice(index + 1, end)));
      if (fence) add(fence);
      index = end - 1;
    } else if (COMMENT.test(text)) {
      // Two dots above a blank line are an empty comment, which takes nothing below it.
      if (text !== ".." || !isBlank(lines[index + 1])) endOfComment = endOfBody();
    } else if (/(?<!:)::$/.test(text) && isBlank(lines[index + 1])) {
      const end = endOfBody();
      const code = trimmed(dedented(lines.slice(index + 1, end)));
      if (code[0]) add(fenceOfLines({ source, offset: code[0].offset }, PLAIN, code));
      index = end - 1;
    }
  }
  return fences;
}

/** As in doctest, a blank line ends it. */
function endOfSession(lines: readonly DocLine[], start: number, margin: number): number {
  let end = start + 1;
  while (!isBlank(lines[end]) && indentOf(lines[end] as DocLine) >= margin) end++;
  return end;
}
