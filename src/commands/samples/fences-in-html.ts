// To Markdown, backticks in a comment or another block of HTML open no fence. Their author may still think it tested.
import type { Position } from "../../base/source.js";
import { readBlocks } from "../../page/markdown/blocks.js";
import { parseInfo } from "../../page/markdown/fence-info.js";
import type { Reader } from "../../page/reader/reader.js";
import { isMarked } from "./fence-marks.js";

const OPENER = /(?<=^[ \t>]{0,200}|<!--[ \t]{0,200})(?:`{3,}|~{3,})([^`\n]+)$/gm;
const MARK = /\b(?:test|fails)\b/;
/** In these, backticks are meant as text. */
const SHOWS_TEXT = /^<(?:pre|script|style|textarea)\b/i;

export function markedFencesInHtml({ markdown, fences }: Reader): { at: Position; isInComment: boolean }[] {
  const isFence = ({ source, offset }: Position): boolean =>
    fences.some(({ at }) => at.offset === offset && at.source === source);
  return markdown.flatMap(({ mapped, syntax }) => {
    const { text } = mapped;
    if (!text.includes("<") || !MARK.test(text)) return [];
    const openers = [...text.matchAll(OPENER)].filter(
      ({ 1: info = "", index }) => isMarked(parseInfo(info.trim())) && !isFence(mapped.positionAt(index)),
    );
    const blocks = openers.length ? readBlocks(text, { syntax }) : undefined;
    return openers.flatMap(({ index }) => {
      const block = blocks?.leafAt(index);
      if (block?.kind !== "html" || SHOWS_TEXT.test(text.slice(block.start, index))) return [];
      return [{ at: mapped.positionAt(index), isInComment: text.startsWith("<!--", block.start) }];
    });
  });
}
