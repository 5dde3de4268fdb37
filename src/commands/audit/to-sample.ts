// Makes a block into the code that a compiler would get, line for line.
import type { Location } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { splitLines } from "../../base/text.js";
import { hiddenRustLines } from "../../code/snippets/hidden-lines.js";
import { dedented } from "../../code/snippets/lines.js";
import { withCodeMarks } from "../../page/listings/marks.js";
import { type Block, isListing } from "./blocks.js";
import type { AuditedPage, Sample } from "./sample.js";

/** By the name that a sample has: what fences and files call the language besides. */
const OTHER_NAMES: Record<string, string> = {
  bash: "sh shell",
  c: "",
  cpp: "c++ cc cxx h hh hpp hxx",
  csharp: "cs c#",
  go: "golang",
  java: "",
  javascript: "js mjs cjs node",
  json: "",
  jsonc: "",
  jsx: "",
  php: "",
  python: "py py3 python3 pyi pycon python-repl ipython",
  ruby: "rb",
  rust: "rs",
  tsx: "",
  typescript: "ts mts cts",
};
const LANGUAGES = new Map(
  Object.entries(OTHER_NAMES).flatMap(([name, others]) =>
    `${name} ${others}`
      .trim()
      .split(" ")
      .map((other) => [other, name]),
  ),
);

const MEANT_TO_FAIL = ["ignore", "fails", "compile_fail"];
/** Twoslash's way to say so. */
const EXPECTS_ERRORS = /^\s*\/\/ @(?:errors|noErrors)\b/m;
const PROMPT = /^(?:>>>|\.\.\.)(?: |$)/;

/** Empty for a language that nothing here reads. */
export function languageNamed(name: string): string {
  return LANGUAGES.get(name.toLowerCase().replace(/^diff[-:]/, "")) ?? "";
}

export function languageOfName(file: string): string {
  return languageNamed(/\.([^./]+)$/.exec(file)?.[1] ?? "");
}

export function isPassedOver({ options, code }: Block): boolean {
  return MEANT_TO_FAIL.some((word) => options.has(word)) || options.get("test") === "skip" || EXPECTS_ERRORS.test(code);
}

export function toSample(block: Block, page: AuditedPage): Sample {
  const { at, options, listings } = block;
  const [listing] = listings;
  let language = block.language || !listing ? languageNamed(block.language) : languageOfName(listing.snippet.name);
  let lines = withoutIndent(withoutRemoved(splitLines(block.code), block));
  if (language === "rust") lines = hiddenRustLines(lines).map(({ text }) => text);
  if ((language === "python" || !block.language) && isSession(lines, block)) {
    language = "python";
    lines = lines.map((line) => (PROMPT.test(line) ? line.slice(4) : ""));
  }
  const places = once(() => placesOfLines(block, lines.length));
  const placeOf = (line: number, column = 1): Location => {
    const place = places()[line - 1] ?? listing?.at ?? at;
    const text = lines[line - 1] ?? "";
    const start = text.trim() ? (place.excerpt?.lastIndexOf(text.trim()) ?? -1) : -1;
    const indent = text.length - text.trimStart().length;
    return start < 0 ? place : { ...place, column: start + Math.max(1, column - indent) };
  };
  return {
    page,
    language,
    code: lines.map((line) => `${line}\n`).join(""),
    options,
    quotedFile: listing?.file,
    at,
    placeOf,
  };
}

/** None where the parts do not add up to the code, as when an include brings hidden lines. */
function placesOfLines({ parts }: Block, lineCount: number): Location[] {
  const places = parts.flatMap((part) => (isListing(part) ? part.lines.map(() => part.at) : part.at));
  return places.length === lineCount ? places : [];
}

function withoutIndent(lines: string[]): string[] {
  return dedented(lines.map((text, number) => ({ text, number }))).map(({ text }) => text);
}

function withoutRemoved(lines: string[], { language, options, code }: Block): string[] {
  if (options.has("diff") || /^diff[-:]/.test(language))
    return withoutIndent(lines).map((line) => (line.startsWith("-") ? "" : line.replace(/^\+/, " ")));
  if (!code.includes("[!code ")) return lines;
  const marked = withCodeMarks(
    lines.map((text, number) => ({ text, number })),
    true,
  );
  return marked.map(({ mark }, index) => (mark === "removed" ? "" : (lines[index] ?? "")));
}

/** A prompt further down may lie in a docstring. */
function isSession(lines: readonly string[], { language }: Block): boolean {
  const first = lines.find((line) => line.trim() && !line.startsWith("#"));
  return language === "pycon" ? lines.some((line) => line.startsWith(">>>")) : first?.startsWith(">>>") === true;
}
