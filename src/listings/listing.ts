// Turns a request into a listing. Every spelling ends here, so what one can do they all can.
import type { Origin, Slot } from "../markdown/slots.js";
import type { Reader } from "../reader/reader.js";
import { emphasise } from "../snippets/by-options.js";
import type { Line } from "../snippets/lines.js";
import { figureHtml, linesHtml, plainBlockHtml, textOfLines } from "./figure.js";
import { languageOfFile } from "./prism.js";
import type { Excerpt, Quotation, Request } from "./request.js";

export function listingFor(reader: Reader, { kind, code, display }: Request): Slot {
  const { lines: selected, origin } = "file" in code ? excerptOf(reader, code) : code;
  const lines = display.highlight ? emphasise(selected, display.highlight) : selected;
  const text = textOfLines(lines);
  const language = display.language ?? (origin ? languageOfFile(origin.name) : "");
  if (!origin) return { text, html: plainBlockHtml(lines, language), isBlock: true };

  const { isNumbered, title = origin.name.slice(origin.name.lastIndexOf("/") + 1) } = display;
  const figure = { kind, origin, title, language, isNumbered, html: linesHtml(lines, language, isNumbered) };
  return { text, html: figureHtml(figure, reader.context.config.settings.sourceUrl), isBlock: true, origin };
}

/** Reads the lines that a quotation selects, and records it for the limits, the lock and `ssg why`. */
export function excerptOf(reader: Reader, { file, select, describe }: Quotation): Required<Excerpt> {
  const snippet = reader.readSnippet(file);
  const selection = select(snippet);
  const { lines } = selection;
  reader.spend(lines.reduce((length, { text }) => length + text.length + 1, 0));
  reader.noteListing(() => describe(snippet), snippet, selection);
  return { lines, origin: originOf(snippet.name, lines) };
}

function originOf(name: string, lines: readonly Line[]): Origin {
  const isPresent = ({ mark }: Line): boolean => mark !== "removed";
  return { name, first: lines.find(isPresent)?.number ?? 1, last: lines.findLast(isPresent)?.number ?? 1 };
}
