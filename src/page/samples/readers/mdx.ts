// The fences of MDX, which is not Markdown in this: a fence may be indented by any amount, and a tag hides none.
import { withoutFirst } from "../../../base/lines.js";
import type { Source } from "../../../base/source.js";
import { type DocLine, indentOf, linesBetween } from "../../../code/packages/doc-lines.js";
import { parseInfo } from "../../markdown/fence-info.js";
import type { FenceRecord } from "../../reader/reader.js";
import { asOpener, fenceOfLines } from "../fence.js";
import { startOfBody } from "./markdown.js";

const COMMENT_ENDS: Record<string, string> = { "<!--": "-->", "{/*": "*/" };
const COMMENT_START = /^\s*(<!--|\{\/\*)/;

export function readMdx(source: Source): FenceRecord[] {
  const fences: FenceRecord[] = [];
  const lines = linesBetween(source, startOfBody(source), source.text.length);
  let commentEnd: string | undefined;
  let followsFence = false;
  for (let index = 0; index < lines.length; index++) {
    const { text, offset } = lines[index] as DocLine;
    commentEnd ??= COMMENT_ENDS[COMMENT_START.exec(text)?.[1] ?? ""];
    const opener = commentEnd ? undefined : asOpener(text);
    if (commentEnd && text.includes(commentEnd)) commentEnd = undefined;
    // Docusaurus wraps MDX in this fence to hide it from other tools. The fences in it are real.
    if (!opener || opener.info === "mdx-code-block") {
      followsFence &&= /^[\s>]*$/.test(text);
      continue;
    }
    const { margin, marker, info } = opener;
    const code: DocLine[] = [];
    for (index++; index < lines.length; index++) {
      const line = withoutMargin(lines[index] as DocLine, margin);
      const closer = line.text.trim();
      if (closer.startsWith(marker) && /^(?:`+|~+)$/.test(closer)) {
        const fence = fenceOfLines({ source, offset: offset + margin.length }, parseInfo(info), code);
        fences.push({ ...fence, closerAt: { source, offset: line.offset + indentOf(line) }, followsFence });
        followsFence = true;
        break;
      }
      code.push(line);
    }
  }
  return fences;
}

/** Without the signs of the quotes that the fence lies in, and the indentation of its opening line. */
function withoutMargin(line: DocLine, margin: string): DocLine {
  const [indent = "", ...quotes] = margin.split(">").reverse();
  const pattern = new RegExp(`^(?:[ \\t]*>){0,${quotes.length}}[ \\t]{0,${indent.length}}`);
  return withoutFirst(line, pattern.exec(line.text)?.[0].length ?? 0);
}
