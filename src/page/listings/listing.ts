// Turns a request into a listing. Every spelling ends here, so what one can do they all can.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import type { Line, Selection, Snippet } from "../../code/snippets/lines.js";
import { repositoryOf } from "../../project/git/settings.js";
import { linkToLines } from "../html/source-links.js";
import type { Origin, Slot } from "../markdown/slots.js";
import { giveUp, type ListingRecord, type Reader } from "../reader/reader.js";
import { readSourceSnippet } from "../reader/sources.js";
import { reportIfStale } from "../recordings/programs.js";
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
  const readsComments = kind === "code" || kind === "diff";
  if (readsComments && text.includes("!code ")) {
    lines = withCodeMarks(lines, display.isNumbered);
    text = textOfLines(lines);
  }

  const title = display.title ?? origin?.name.slice(origin.name.lastIndexOf("/") + 1) ?? "";
  const language = display.language ?? (origin ? languageOfFile(origin.name) : "");
  const link = origin && title && !isBeyondLinks(reader, origin) ? linkToLines(reader, origin) : undefined;
  const { isNumbered, hasCopyButton = true } = display;
  const { isColouredLater } = reader.context;
  const figure: Figure = { kind, source: origin?.name, title, link, language, display, isColouredLater };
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
  const { file, stored, earlier, program, select, describe } = quotation;
  const snippet = readSourceSnippet(reader, { path: file, isFolder: false, stored });
  if (!stored) reportIfStale(reader, file);
  const selection = selectionOf(reader, snippet, quotation);
  const { lines } = selection;
  const origin = originOf(snippet.name, lines, stored?.revision.commit);
  reader.spend(lines.reduce((length, { text }) => length + text.length + 1, 0));
  const firstNumber = display.isNumbered ? origin.first : undefined;
  const highlight = typeof display.highlight === "string" ? display.highlight : undefined;
  const rev = stored?.revision.name;
  reader.noteListing(
    () => ({ call: describe(snippet), kind, file: program ?? file, rev, earlier, firstNumber, select, highlight }),
    snippet,
    selection,
  );
  return { lines, origin };
}

/** Every spelling selects through here, so that no page can search its files without end. */
export function selectionOf(reader: Reader, snippet: Snippet, by: Pick<Quotation, "select" | "stored">): Selection {
  const { select, stored } = by;
  const searched = reader.remember("searched lines", () => ({ lines: 0 }));
  if (searched.lines > LIMITS.searchedLines) giveUp("the page's listings search too many lines", LIMITS.searchedLines);
  // A selection that fails has looked at the whole file.
  searched.lines += snippet.lines.length;
  try {
    const selection = select(snippet);
    if (!selection.wasSearched) searched.lines -= snippet.lines.length;
    return selection;
  } catch (thrown) {
    if (!stored || !(thrown instanceof SiteError)) throw thrown;
    throw new SiteError(thrown.code, `at "${stored.revision.name}", ${thrown.message}`, { hint: thrown.hint });
  }
}

/** `sourceUrl` leads to the site's own repository, which does not have a submodule's commits. */
function isBeyondLinks({ context: { config } }: Reader, { name, commit }: Origin): boolean {
  if (!commit || !config.settings.sourceUrl) return false;
  const own = repositoryOf(config.root);
  return own !== undefined && own !== repositoryOf(path.resolve(config.root, name));
}

function originOf(name: string, lines: readonly Line[], commit: string | undefined): Origin {
  const isPresent = ({ mark }: Line): boolean => mark !== "removed";
  return { name, commit, first: lines.find(isPresent)?.number ?? 1, last: lines.findLast(isPresent)?.number ?? 1 };
}
