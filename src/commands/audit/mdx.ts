// The fences of MDX, which is not Markdown in this: a fence may be indented by any amount, and a tag hides none.
import type { Position } from "../../base/source.js";
import type { Body } from "../../page/content/page.js";
import { parseInfo } from "../../page/markdown/fence-info.js";
import type { FenceRecord } from "../../page/reader/reader.js";

const OPENER = /^([ \t>]*(?:[-*+] +|\d{1,9}[.)] +)?)(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const COMMENT_ENDS: Record<string, string> = { "<!--": "-->", "{/*": "*/" };
const COMMENT_START = /^\s*(<!--|\{\/\*)/;

interface OpenFence {
  at: Position;
  marks: string;
  info: string;
  /** What its lines start with, if it lies in a block quote. */
  quotes: RegExp | undefined;
  lines: string[];
}

export function mdxFences({ source, start }: Body): FenceRecord[] {
  const fences: FenceRecord[] = [];
  let open: OpenFence | undefined;
  let commentEnd: string | undefined;
  let offset = start;
  for (const line of source.text.slice(start).split("\n")) {
    const at = { source, offset };
    offset += line.length + 1;
    if (open) {
      const text = open.quotes ? line.replace(open.quotes, "") : line;
      if (closes(open, text)) {
        fences.push(recordOf(open, at));
        open = undefined;
      } else open.lines.push(text);
      continue;
    }
    commentEnd ??= COMMENT_ENDS[COMMENT_START.exec(line)?.[1] ?? ""];
    if (!commentEnd) open = openedBy(line, at);
    else if (line.includes(commentEnd)) commentEnd = undefined;
  }
  return fences;
}

function openedBy(line: string, { source, offset }: Position): OpenFence | undefined {
  const [, prefix = "", marks, info = ""] = OPENER.exec(line) ?? [];
  // Docusaurus wraps MDX in this fence to hide it from other tools. The fences in it are real.
  if (!marks || info.trim() === "mdx-code-block") return undefined;
  const depth = prefix.split(">").length - 1;
  const quotes = depth ? new RegExp(`^(?:[ \\t]*>){1,${depth}}`) : undefined;
  return { at: { source, offset: offset + prefix.length }, marks, info: info.trim(), quotes, lines: [] };
}

function closes({ marks }: OpenFence, line: string): boolean {
  const text = line.trim();
  return text.startsWith(marks) && /^(?:`+|~+)$/.test(text);
}

function recordOf({ at, info, lines }: OpenFence, closerAt: Position): FenceRecord {
  const code = lines.map((line) => `${line}\n`).join("");
  return { at, closerAt, ...parseInfo(info), code, isQuoted: false, followsFence: false };
}
