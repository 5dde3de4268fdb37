// sample-typo: a fence or a quoted file that does not parse, and that one small edit mends.
import { error } from "../../../base/diagnostics.js";
import { cached } from "../../../base/lazy.js";
import { LIMITS } from "../../../base/limits.js";
import type { Snippet } from "../../../code/snippets/lines.js";
import { withGrammars } from "../../../code/symbols/grammars.js";
import type { ListingRecord } from "../../../page/reader/reader.js";
import type { Finding } from "../../../project/config/silencing.js";
import { type Block, isListing, lineOf } from "../blocks.js";
import type { Sample } from "../sample.js";
import { languageOfName } from "../to-sample.js";
import { admitsFault, findMend } from "./find-mend.js";
import { type Mend, mendedLine } from "./mend.js";
import { canParse } from "./parsing.js";

const LINES_OF_INTRODUCTION = 3;
/** Their tools read them as JSON with comments and last commas. */
const LENIENT_JSON = /[tj]sconfig|\.vscode|devcontainer|settings\.json|deno\.json|\.jsonc|\.json5/;

const mendsOfFiles = new WeakMap<Snippet, Promise<Mend | undefined>>();

export async function findTypos(sample: Sample, block: Block): Promise<Finding[]> {
  const introduction = introductionOf(block);
  if (admitsFault(introduction)) return [];
  const findings = await inWrittenLines(sample, block, introduction);
  for (const listing of block.listings) findings.push(...(await inQuotedFile(listing)));
  return findings;
}

/** The fence's own line, and the few before it. */
function introductionOf({ source, at: { line = 1 } }: Block): string {
  const numbers = Array.from({ length: LINES_OF_INTRODUCTION + 1 }, (_, back) => line - back).filter((one) => one > 0);
  return numbers.map((number) => lineOf(source, number).excerpt).join("\n");
}

async function mendOf(code: string, language: string, name: string): Promise<Mend | undefined> {
  if (!canParse(language) || code.length > LIMITS.highlightedListing) return undefined;
  return withGrammars(() => findMend(code, language === "json" && LENIENT_JSON.test(name) ? "jsonc" : language));
}

async function inWrittenLines(sample: Sample, { parts, listings }: Block, introduction: string): Promise<Finding[]> {
  if (parts.every(isListing)) return [];
  const mend = await mendOf(sample.code, sample.language, introduction);
  if (!mend) return [];
  const at = sample.placeOf(mend.line + 1, mend.column + 1);
  if (listings.some((listing) => listing.at.line === at.line)) return [];
  const text = sample.code.split("\n")[mend.line] ?? "";
  return [error("sample-typo", at, `this sample does not parse: ${mend.fault}`, hintFor(text, mend, "this line"))];
}

/** A part of a file may end anywhere, so the whole file is parsed. Only a mistake that the page shows counts. */
async function inQuotedFile({ snippet, lines, at }: ListingRecord): Promise<Finding[]> {
  const { name, text } = snippet;
  const mend = await cached(mendsOfFiles, snippet, () => mendOf(text, languageOfName(name), name));
  if (!mend || !lines.some(({ number }) => number === mend.line + 1)) return [];
  const hint = hintFor(snippet.lines[mend.line] ?? "", mend, `${name}:${mend.line + 1}`);
  return [{ ...error("sample-typo", at, `${name} does not parse: ${mend.fault}`, hint), subjects: [name] }];
}

function hintFor(text: string, mend: Mend, place: string): string {
  const [line = "", added] = mendedLine(text, mend).split("\n");
  return added === undefined ? `${place} should read: ${line.trim()}` : `below ${place}, add: ${added.trim()}`;
}
