// stale-prose: a code span or a number that a listing held when the prose was written, and that no code holds now.
import { error, type Location } from "../../../base/diagnostics.js";
import { oncePer } from "../../../base/lazy.js";
import { locate, type Source, startsOfLines } from "../../../base/source.js";
import { onOneLine } from "../../../base/text.js";
import { type Line, type Snippet, wholeOf } from "../../../code/snippets/lines.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import type { Page } from "../read-page.js";
import type { Audit, Finding, Rule } from "../rule.js";
import { fileNameOf, placeOfInclude } from "./directive.js";
import { describeCommit, type History, selectedFrom } from "./history.js";
import { holds, isOnlyANamesake, replacementOf, wasSingledOut } from "./holding.js";
import { type Mention, mentionsIn } from "./mentions.js";

/** A mention in prose, and a listing of its section. */
interface Pair {
  mention: Mention;
  listing: ListingRecord;
  source: Source;
}

type Then = { commit: string; lines: readonly Line[] };

export const staleProse: Rule = { code: "stale-prose", languages: "quoted", inProse };

const codeOfSite = oncePer(({ pages }: Audit) =>
  onOneLine(pages.flatMap(({ samples }) => samples.map(({ code }) => code)).join("\n")),
);

async function inProse({ body, syntax, samples }: Page, audit: Audit): Promise<Finding[]> {
  const { history } = audit;
  const quoting = samples.filter(({ kind, listings }) => listings.length && kind !== "text");
  if (!history || !syntax || !quoting.length) return [];
  const shown = onOneLine(samples.map(({ code }) => code).join("\n"));
  // A name that has only left the listing is still worth the prose. A number elsewhere in the file is another number.
  const files = new Set(quoting.flatMap(({ listings }) => listings.map(({ snippet }) => snippet.text)));
  const inFiles = onOneLine([...files].join("\n"));
  const isHeld = (mention: Mention): boolean =>
    holds(shown, mention) || (mention.kind === "span" && holds(inFiles, mention));

  const findings: Finding[] = [];
  for (const source of new Set(quoting.map(({ at }) => at.source))) {
    const { all, sectionAt } = mentionsIn(source, source === body.source ? body.start : 0, syntax);
    const listings = quoting.filter(({ at }) => at.source === source).flatMap((sample) => sample.listings);
    const sectionOf = ({ at }: ListingRecord): number => sectionAt(startsOfLines(source)[(at.line ?? 1) - 1] ?? 0);
    for (const mention of all) {
      const near = listings.filter((listing) => sectionOf(listing) === sectionAt(mention.start));
      if (!near.length || isHeld(mention) || isInCall(mention, near, source)) continue;
      for (const listing of near) {
        const finding = await judge({ mention, listing, source }, history, () => codeOfSite(audit));
        if (finding) findings.push(finding);
        if (finding) break;
      }
    }
  }
  return findings;
}

/** To Markdown, a call such as {{ code("a.go", lines="50") }} is prose. */
function isInCall({ start }: Mention, listings: readonly ListingRecord[], source: Source): boolean {
  const { line, column = 1 } = locate({ source, offset: start });
  return listings.some(({ at }) => at.line === line && (at.column ?? 1) <= column);
}

async function judge(pair: Pair, history: History, allCode: () => string): Promise<Finding | undefined> {
  const { mention, listing, source } = pair;
  const then = await listingWhenWritten(pair, history);
  if (!then || !holds(codeOf(then.lines), mention)) return undefined;
  if (isOnlyANamesake(mention, then.lines)) return undefined;
  const replacement = mention.kind === "number" ? replacementOf(mention, then.lines, listing.lines) : undefined;
  if (mention.kind === "number" && !replacement) return undefined;
  // What other pages still show, such as a keyword, prose may name for its own sake.
  if (mention.kind === "span" && !wasSingledOut(mention, then.lines, listing.lines) && holds(allCode(), mention))
    return undefined;

  const { name } = listing.snippet;
  const message = replacement
    ? `this says ${mention.text}, as the listing of ${name} did when it was written; the listing has another number now`
    : `\`${mention.text}\` was in the listing of ${name} when this was written, and no code on the page has it now`;
  const remover = await removerOf(pair, then.commit, history);
  const hint = replacement ? `${remover} made it ${replacement.number}: ${replacement.line}` : `${remover} took it out`;
  return { ...error("stale-prose", locate({ source, offset: mention.start }), message, hint), subjects: [name] };
}

/** Undefined where the prose is not committed yet, or the file is as it was. */
async function listingWhenWritten({ mention, listing, source }: Pair, history: History): Promise<Then | undefined> {
  const lines = [mention.start, mention.end - 1].map((offset) => locate({ source, offset }).line ?? 1);
  let writing = await history.lastWriting(source, lines);
  if (!writing) return undefined;
  // The page may have quoted another file then. Prose and listing were first together when the include was written.
  const page = (await history.textAt(writing.commit.id, writing.path)) ?? "";
  const include = placeOfInclude(listing, source);
  if (!page.includes(writtenName(listing, include)))
    writing = await history.lastWriting(source, [...lines, include.line ?? 1]);
  const old = writing && (await history.fileAt(writing.commit.id, listing));
  if (!writing || !old || old === listing.snippet) return undefined;
  return { commit: writing.commit.id, lines: await linesOf(old, listing) };
}

/** The quoted file's path, as the page has it. */
function writtenName(listing: ListingRecord, { excerpt = "" }: Location): string {
  const name = fileNameOf(listing);
  return excerpt.split(/[\s"'`:#{}()[\],]+/).find((word) => word.includes(name)) ?? name;
}

/** A selector that finds nothing in an old file was written otherwise then, so all of the file counts. */
async function linesOf(snippet: Snippet, listing: ListingRecord): Promise<readonly Line[]> {
  return (await selectedFrom(snippet, listing)) ?? wholeOf(snippet);
}

function codeOf(lines: readonly Line[]): string {
  return onOneLine(lines.map(({ text }) => text).join("\n"));
}

/** The oldest of the commits in whose files it has been missing ever since. */
async function removerOf({ mention, listing }: Pair, since: string, history: History): Promise<string> {
  const isIn = async (snippet: Snippet | undefined): Promise<boolean> =>
    snippet !== undefined && holds(codeOf(await linesOf(snippet, listing)), mention);
  let remover = "an edit that is not committed yet";
  if (await isIn(await history.fileAt(history.newest, listing))) return remover;
  for (const commit of history.changesSince(since, listing)) {
    if (await isIn(await history.fileAt(commit.id, listing))) break;
    remover = describeCommit(commit);
  }
  return remover;
}
