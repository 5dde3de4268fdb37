// Turns a request into a listing. Every spelling ends here, so what one can do they all can.

import { LIMITS, overLimit } from "../../base/limits.js";
import type { Line, Selection, Snippet } from "../../code/snippets/lines.js";
import { linkToLines } from "../html/source-links.js";
import type { Origin, Slot } from "../markdown/slots.js";
import { FatalPageError, type ListingRecord, type Reader } from "../reader/reader.js";
import { emphasise } from "./by-options.js";
import { type Figure, figureHtml, plainBlockHtml, textOfLines } from "./figure.js";
import { hasNotes, type ShownLine, withCodeMarks, withNotes } from "./marks.js";
import { languageOfFile } from "./prism.js";
import type { Display, Excerpt, Quotation, Request } from "./request.js";

export function listingFor(reader: Reader, { kind, code, display }: Request): Slot {
  const excerpt = "file" in code ? excerptOf(reader, code, kind, display) : code;
  const { origin } = excerpt;
  let lines: ShownLine[] = display.highlight ? emphasise(excerpt.lines, display.highlight) : excerpt.lines;
  let text = textOfLines(lines);
  // A diff has marks of its own, and an output is no code.
  const readsComments = kind === "code";
  if (readsComments && text.includes("!code ")) {
    lines = withCodeMarks(lines, display.isNumbered);
    text = textOfLines(lines);
  }

  const title = display.title ?? origin?.name.slice(origin.name.lastIndexOf("/") + 1) ?? "";
  const language = display.language ?? (origin ? languageOfFile(origin.name) : "");
  const link = origin && title ? linkToLines(reader, origin) : undefined;
  const { isNumbered, hasCopyButton = true } = display;
  const { isColouredLater } = reader.context;
  const figure: Figure = {
    kind,
    source: origin?.name,
    title,
    link,
    language,
    isNumbered,
    hasCopyButton,
    isColouredLater,
  };
  const isPlain = !origin && !title && !isNumbered && hasCopyButton && !lines.some(({ mark }) => mark);
  const html = isPlain ? plainBlockHtml(figure, lines, text + (excerpt.lastLineEnd ?? "")) : figureHtml(figure, lines);

  const slot: Slot = { text, html, isBlock: true, origin, label: title || language };
  if (readsComments && text.includes(")!") && hasNotes(lines)) {
    slot.withNotes = (idOf, noteLabel) => figureHtml(figure, withNotes(lines, idOf), noteLabel);
  }
  return slot;
}

/** Reads the lines that a quotation selects, and records it for the limits, the lock and `ssg why`. */
export function excerptOf(
  reader: Reader,
  quotation: Quotation,
  kind: ListingRecord["kind"] = "code",
  display: Display = {},
): Excerpt {
  const { file, program, select, describe } = quotation;
  const snippet = reader.readSnippet(file);
  const selection = selectionOf(reader, snippet, quotation);
  const { lines } = selection;
  const origin = originOf(snippet.name, lines);
  reader.spend(lines.reduce((length, { text }) => length + text.length + 1, 0));
  const firstNumber = display.isNumbered ? origin.first : undefined;
  const highlight = typeof display.highlight === "string" ? display.highlight : undefined;
  reader.noteListing(
    () => ({ call: describe(snippet), kind, file: program ?? file, firstNumber, select, highlight }),
    snippet,
    selection,
  );
  return { lines, origin };
}

/** Every spelling selects through here, so that no page can search its files without end. */
export function selectionOf(reader: Reader, snippet: Snippet, { select }: Quotation): Selection {
  const searched = reader.remember("searched lines", () => ({ lines: 0 }));
  if (searched.lines > LIMITS.searchedLines) {
    throw new FatalPageError(
      "limit",
      overLimit("the page's listings search too many lines", LIMITS.searchedLines).message,
    );
  }
  // A selection that fails has looked at the whole file.
  searched.lines += snippet.lines.length;
  const selection = select(snippet);
  if (!selection.wasSearched) searched.lines -= snippet.lines.length;
  return selection;
}

function originOf(name: string, lines: readonly Line[]): Origin {
  const isPresent = ({ mark }: Line): boolean => mark !== "removed";
  return { name, first: lines.find(isPresent)?.number ?? 1, last: lines.findLast(isPresent)?.number ?? 1 };
}
