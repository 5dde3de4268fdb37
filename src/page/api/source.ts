// The code that an entry shows as it is written: its own source, and Go's Example functions.
import { lastAtOrBefore, startsOfLines } from "../../base/source.js";
import { splitLines } from "../../base/text.js";
import { type Declaration, type Example, isHidden, type Kind, type Span } from "../../code/packages/declarations.js";
import type { Entry, PackageLanguage } from "../../code/packages/model.js";
import { hiddenSpans } from "../../code/packages/typescript/public-text.js";
import { linkToLines } from "../html/source-links.js";
import { listingFor } from "../listings/listing.js";
import type { Excerpt, Request } from "../listings/request.js";
import { themeWord } from "../locale/strings.js";
import type { Origin } from "../markdown/slots.js";
import type { PageRun } from "../reader/run.js";
import type { Context } from "./sections.js";
import { type ShownEntry, type ShownSection, shownSection } from "./shown.js";
import type { Chosen } from "./tree.js";

/** The kinds whose source says more than their entry does. */
const LISTED: Record<PackageLanguage, readonly Kind[]> = {
  python: ["class", "function", "method"],
  typescript: ["class", "function", "method", "interface", "type", "enum"],
  go: ["function", "method"],
};

export function sourceOf({ run, options }: Context, { entry, init }: Chosen): ShownEntry["source"] {
  const { kind, span, group } = entry.declaration;
  const whole = group?.span ?? span;
  if (!whole) return undefined;
  run.reader.noteUse(whole.source.path);
  const isListed = !options.omitted.has("source") && LISTED[entry.package.language].includes(kind);
  // A class that is shown with its `__init__` lists only that, since its methods list themselves.
  const isMerged = isListed && options.mergesInit && kind === "class" && entry.package.language === "python";
  const listed = isMerged ? init?.declaration.span : whole;
  const display = { isNumbered: true, title: listed?.source.name };
  const code = isListed && listed ? publicExcerpt(entry, listed) : undefined;
  const listing = code && hold(run, { kind: "code", code, display });
  return { file: whole.source.name, url: linkToLines(run.reader, originOf(whole)), listing };
}

/** Without the lines of what a comment holds back. */
function publicExcerpt({ declaration, package: found }: Entry, span: Span): Excerpt {
  const hidden = (found.language === "typescript" ? hiddenSpans(span) : hiddenMembers(declaration)).map(originOf);
  const isShown = (line: number): boolean => !hidden.some(({ first, last }) => first <= line && line <= last);
  const { lines, origin } = excerptOf(span);
  return { origin, lines: lines.filter(({ number }) => isShown(number)) };
}

/** Each with its comment, which in Python may stand above it or below. */
function hiddenMembers({ members }: Declaration): Span[] {
  return members.flatMap((member) => {
    const { span, doc } = member;
    if (!isHidden(member) || !span || !doc) return hiddenMembers(member);
    const offsets = [span.start, span.end - 1, ...doc.lineStarts];
    return { source: span.source, start: Math.min(...offsets), end: Math.max(...offsets) + 1 };
  });
}

/** `comment` is what the example's own doc comment gave. */
export function exampleSection(context: Context, example: Example, comment: ShownSection[]): ShownSection {
  const { suffix, code, output, span } = example;
  const { run } = context;
  const whole = (text: string): Excerpt => ({
    lines: splitLines(text).map((line, index) => ({ number: index + 1, text: line })),
  });
  run.reader.noteUse(span.source.path);
  if (run.reader.context.inspects) recordSample(context, span);
  const listing = hold(run, { kind: "code", code: whole(code.text), display: { language: "go" } });
  const printed = output
    ? hold(run, { kind: "output", code: whole(output), display: { title: themeWord(run, "output") } })
    : "";
  const html = [...comment.map((section) => section.html), listing, printed].join("\n");
  return shownSection("run", { title: themeWord(run, "example") + (suffix && ` (${suffix})`), html });
}

/** For `ssg test`: the function's body, with the comment that gives its output. */
function recordSample({ run, via }: Context, span: Span): void {
  const [first, ...rest] = excerptOf(span).lines.slice(1, -1);
  if (!first) return;
  run.reader.fences.push({
    at: { source: span.source, offset: startsOfLines(span.source)[first.number - 1] ?? 0, via },
    closerAt: undefined,
    language: "go",
    options: new Map(),
    code: [first, ...rest].map(({ text }) => `${text.replace(/^\t/, "")}\n`).join(""),
    isQuoted: false,
    followsFence: false,
  });
}

function hold({ reader, slots }: PageRun, request: Request): string {
  const slot = listingFor(reader, request);
  reader.spend(slot.text.length);
  return slots.addBlock(slot);
}

function originOf({ source, start, end }: Span): Origin {
  const lineAt = (offset: number): number => lastAtOrBefore(startsOfLines(source), offset) + 1;
  return { name: source.name, first: lineAt(start), last: lineAt(Math.max(start, end - 1)) };
}

/** Its whole lines, without the indentation of the first. */
function excerptOf(span: Span): Excerpt {
  const origin = originOf(span);
  const start = startsOfLines(span.source)[origin.first - 1] ?? 0;
  const indent = /^[ \t]*/.exec(span.source.text.slice(start, span.start))?.[0] ?? "";
  const lines = splitLines(span.source.text.slice(start, span.end)).map((text, index) => ({
    number: origin.first + index,
    text: text.startsWith(indent) ? text.slice(indent.length) : text,
  }));
  return { lines, origin };
}
