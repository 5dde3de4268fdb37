// Reads what follows a fence's backticks: a language, and options in the spellings of several generators.
//
//   py title="a.py" hl_lines="2"     py:line-numbers=5 {2} [a.py]     { .py .no-copy }     rust,ignore
import { unescapeHtml } from "../../base/text.js";

export interface FenceInfo {
  language: string;
  /** A bare word or a class maps to "". `{1,3}` is "highlight", and `[a.py]` is "title". */
  options: ReadonlyMap<string, string>;
}

const NO_OPTIONS: FenceInfo["options"] = new Map();
const PLAIN_WORD = /^[\w+#-]*$/;
const ESCAPED_PUNCTUATION = /\\([!-/:-@[-`{-~])/g;
/** The language ends where an option starts, even with no space between: js{2}, ts:line-numbers. */
const LANGUAGE = /^(?:(?!:(?:no-)?line-numbers)[^\s,{[=])*(?![^\s,{[:])/;
/** R Markdown's and MyST's {r} is no list of options. */
const LANGUAGE_IN_BRACES = /^\{[a-z][\w-]*\}/i;

const LINES_IN_BRACES = String.raw`\{(?<lines>\s*\d[\d\s,-]*)\}`;
/** [a.py], or [pages/[id].vue] */
const LABEL = String.raw`\[(?<label>[^"]*|.*)\]`;
const QUOTED = String.raw`"(?<quoted>(?:[^"\\]|\\.)*)"|'(?<inApostrophes>[^']*)'`;
const UNQUOTED = String.raw`(?<bare>\d[\d,-]*(?![^\s}])|[^\s,{}]*)`;
const VALUE = String.raw`${QUOTED}|\{(?<braced>[^{}]*)\}|${UNQUOTED}`;
const KEY = String.raw`(?<sign>[.:]?)(?<key>[^\s,{}[\]=]+)(?:=(?:${VALUE}))?`;
const OPTION = new RegExp(`${LINES_IN_BRACES}|${LABEL}|${KEY}`, "g");
const LONGEST_INFO = 2000;

export function parseInfo(written: string): FenceInfo {
  if (PLAIN_WORD.test(written) && written !== "template") return { language: written, options: NO_OPTIONS };
  const info = written.slice(0, LONGEST_INFO);
  const opening = (LANGUAGE_IN_BRACES.exec(info) ?? LANGUAGE.exec(info))?.[0] ?? "";
  // The word "template" is an option even where it comes first.
  const firstWord = opening === "template" ? "" : opening;
  let language = decoded(firstWord);
  const options = new Map<string, string>();
  for (const { groups = {} } of info.slice(firstWord.length).matchAll(OPTION)) {
    const { lines, label, sign, key = "", quoted, inApostrophes, braced, bare } = groups;
    if (lines !== undefined) options.set("highlight", lines.trim());
    else if (label !== undefined) options.set("title", decoded(label));
    else if (sign === "." && !language && key !== "no-copy") language = key;
    else options.set(key, decoded(quoted ?? inApostrophes ?? braced ?? bare ?? ""));
  }
  return { language, options };
}

function decoded(text: string): string {
  return unescapeHtml(withoutEscapes(text));
}

/** Takes away the backslashes that Markdown would. */
export function withoutEscapes(text: string): string {
  return text.replace(ESCAPED_PUNCTUATION, "$1");
}
