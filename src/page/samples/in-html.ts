// To Markdown, backticks in a comment or another block of HTML open no fence. Their author may still think it tested.
import { once } from "../../base/lazy.js";
import type { Position } from "../../base/source.js";
import { readBlocks } from "../markdown/blocks.js";
import { parseInfo } from "../markdown/fence-info.js";
import type { Reader } from "../reader/reader.js";
import { asOpener } from "./fence.js";
import { marksOf } from "./marks.js";
import type { Sample } from "./sample.js";

const LINE_WITH_MARK = /(?<=^|<!--)(?:(?!<!--).){0,500}\b(?:test|fails)\b.*/gm;
/** In these, backticks are meant as text. */
const SHOWS_TEXT = /^<(?:pre|script|style|textarea)\b/i;

type Unread = { at: Position; isInComment: boolean };

export function markedFencesInHtml(markdown: Reader["markdown"], samples: readonly Sample[]): Unread[] {
  const isSample = ({ source, offset }: Position): boolean =>
    samples.some(({ at }) => at.offset === offset && at.source === source);
  return markdown.flatMap(({ mapped, syntax }) => {
    const { text, positionAt } = mapped;
    const lines = text.includes("<") ? [...text.matchAll(LINE_WITH_MARK)] : [];
    const starts = lines.flatMap(({ 0: line, index }) => {
      const opener = asOpener(line);
      return opener && marksOf(parseInfo(opener.info)).isMarked ? index + opener.margin.length : [];
    });
    const blocks = once(() => readBlocks(text, { syntax }));
    return starts.flatMap((start) => {
      const block = isSample(positionAt(start)) ? undefined : blocks().leafAt(start);
      if (block?.kind !== "html" || SHOWS_TEXT.test(text.slice(block.start, start))) return [];
      return [{ at: positionAt(start), isInComment: text.startsWith("<!--", block.start) }];
    });
  });
}
