// sample-typo: a fence or a quoted file that does not parse, and that one small edit mends.
import { error } from "../../../base/diagnostics.js";
import { oncePer } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import { type Source, startsOfLines } from "../../../base/source.js";
import type { Snippet } from "../../../code/snippets/lines.js";
import { languageOfName } from "../../../page/listings/language-names.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import { isListing, lineOf, type Sample } from "../../../page/samples/sample.js";
import { sentencesOf } from "../gone-name/meant.js";
import type { Finding, Rule } from "../rule.js";
import { admitsFault, findMend } from "./find-mend.js";
import { editOf, type Mend, mendedLine } from "./mend.js";
import { PARSED_LANGUAGES } from "./parsing.js";

/** Their tools read them as JSON with comments and last commas. */
const LENIENT_JSON = /[tj]sconfig|\.vscode|devcontainer|settings\.json|deno\.json|\.jsonc|\.json5/;
/** A block of reStructuredText is presumed to be Python, and is as often a command or its output. */
const SURELY_PYTHON = /^\s*(?:from [\w.]+ import |import \w|def \w+\(|class \w+[(:]|[\w.]+ = [\w.]+\()/m;

const mendOfFile = oncePer(({ name, text }: Snippet) => mendOf(text, languageOfName(name), name));

export const typos: Rule = { code: "sample-typo", languages: PARSED_LANGUAGES, inSample };

function inSample(sample: Sample): Finding[] {
  const introduction = `${sample.before}\n${sample.place.excerpt}`;
  // A sentence that ends in a colon speaks of the next sample.
  const [next = ""] = sentencesOf(sample.after).filter((sentence) => !sentence.endsWith(":"));
  if (admitsFault(introduction) || admitsFault(next)) return [];
  return [...inWrittenLines(sample, introduction), ...sample.listings.flatMap(inQuotedFile)];
}

function mendOf(code: string, language: string, name: string): Mend | undefined {
  if (!PARSED_LANGUAGES.includes(language) || code.length > LIMITS.highlightedListing) return undefined;
  return findMend(code, language === "json" && LENIENT_JSON.test(name) ? "jsonc" : language);
}

function inWrittenLines(sample: Sample, introduction: string): Finding[] {
  const { statements, language, label, isSession, parts, listings } = sample;
  if (parts.every(isListing) || !(label || isSession || SURELY_PYTHON.test(statements))) return [];
  const mend = mendOf(statements, language, introduction);
  if (!mend) return [];
  const at = sample.placeOf(mend.line + 1, mend.column + 1);
  if (listings.some((listing) => listing.at.line === at.line)) return [];
  const text = statements.split("\n")[mend.line] ?? "";
  const hint = hintFor(text, mend, "this line");
  const finding = error("sample-typo", at, `this sample does not parse: ${mend.fault}`, hint);
  const { source } = sample.at;
  return [{ ...finding, fix: at.file === source.name ? fixFor(source, at.line ?? 1, text, mend) : undefined }];
}

/** A part of a file may end anywhere, so the whole file is parsed. Only a mistake that the page shows counts. */
function inQuotedFile({ snippet, lines, at, file, kind, rev }: ListingRecord): Finding[] {
  const { name, text } = snippet;
  const mend = mendOfFile(snippet);
  if (!mend || !lines.some(({ number }) => number === mend.line + 1)) return [];
  const line = snippet.lines[mend.line] ?? "";
  const hint = hintFor(line, mend, `${name}:${mend.line + 1}`);
  const finding = error("sample-typo", at, `${name} does not parse: ${mend.fault}`, hint);
  const fix = kind === "code" && !rev ? fixFor({ name, path: file, text }, mend.line + 1, line, mend) : undefined;
  return [{ ...finding, subjects: [name], fix }];
}

function hintFor(text: string, mend: Mend, place: string): string {
  const [line = "", added] = mendedLine(text, mend).split("\n");
  return added === undefined ? `${place} should read: ${line.trim()}` : `below ${place}, add: ${added.trim()}`;
}

/** `text` is the line as it was parsed. There is no fix unless the file's line ends in just that. */
function fixFor(source: Source, line: number, text: string, mend: Mend): Finding["fix"] {
  const [written, parsed] = [(lineOf(source, line).excerpt ?? "").trimEnd(), text.trimEnd()];
  if (!parsed || !written.endsWith(parsed)) return undefined;
  const margin = written.slice(0, -parsed.length);
  const offset = (startsOfLines(source)[line - 1] ?? 0) + margin.length;
  const edit = editOf(mend);
  // A new line gets the margin of this one: that of a list, a quote or a comment, with the prompt that goes on.
  const added = edit.text.replace("\n", () => `\n${margin.replace(/>>> $/, "... ")}`);
  return { source, edits: [{ start: offset + edit.start, end: offset + edit.end, text: added }] };
}
