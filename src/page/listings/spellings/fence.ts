// Markdown's own code blocks, with their options. One that holds an include is a listing of that file.
import path from "node:path";
import { count, splitLines, unescapeHtml } from "../../../base/text.js";
import { ownValue } from "../../../base/values.js";
import { linesOfRust, linesWithPrefix, type RustLine } from "../../../code/snippets/hidden-lines.js";
import { isBlank } from "../../../code/snippets/lines.js";
import type { Dialect } from "../../../project/dialects/dialect.js";
import type { FenceInfo } from "../../markdown/fence-info.js";
import { asComment, type Slots } from "../../markdown/slots.js";
import { FatalPageError, type Reader, withSlashes } from "../../reader/reader.js";
import { selectByOptions } from "../by-options.js";
import { findIncluded } from "../directive.js";
import { textOfLines } from "../figure.js";
import { withHiddenLines } from "../hidden.js";
import { languageNamed } from "../language-names.js";
import { excerptOf, listingFor } from "../listing.js";
import type { Display, Request } from "../request.js";

/** A code block as it is written. Its includes are placeholders. */
export interface Fence extends FenceInfo {
  text: string;
  warn(message: string, hint: string): void;
}

const LANGUAGE_CLASS = ' class="language-([^",]*)[^"]*"';
const BLOCK_IN_HTML = new RegExp(`<pre><code(?:${LANGUAGE_CLASS})?>([^<]*)</code></pre>`, "g");
const NUMBERING_KEYS = ["numbers", "showLineNumbers", "line-numbers", "linenums"];
/** As remark-code-import has it: "./a.js", "<rootDir>/a.js", "a.js#L3-L6". */
const FILE_OPTION = /^(<rootDir>)?(.*?)(?:#L(\d+(?:-(?:L?\d+)?)?))?$/s;
/** ">>>" on the first line that is neither blank nor a comment. */
const OPENS_WITH_PROMPT = /^(?:[ \t]*(?:#.*)?\n)*[ \t]*>>>/;
const RANGE = /^(\d+)(?:-(\d+))?$/;

/** Gives the listing's placeholder. */
export function holdFence(reader: Reader, slots: Slots, fence: Fence): string {
  const file = fence.options.get("file");
  const filled = file && isBlank(fence.text) ? { ...fence, text: quotedBy(reader, slots, file) } : fence;
  return slots.add(listingFor(reader, fenceRequest(slots, filled, reader.context.config.dialect)));
}

/** The placeholder for the lines that an empty fence names, from the file that has the fence or from the site's root. */
function quotedBy(reader: Reader, slots: Slots, written: string): string {
  const [, fromRoot, name = "", range] = FILE_OPTION.exec(written) ?? [];
  const { root } = reader.context.config;
  const folders = fromRoot || !reader.at ? [root] : [path.dirname(reader.at.source.path), root];
  try {
    const { lines, origin } = excerptOf(reader, {
      file: findIncluded({ reader }, folders, withSlashes(name)),
      select: (snippet) => selectByOptions(snippet, { lines: range?.replace("L", "") }, false),
      describe: () => `file=${written}`,
    });
    return `${slots.add({ text: textOfLines(lines), origin })}\n`;
  } catch (thrown) {
    if (thrown instanceof FatalPageError) throw thrown;
    reader.report(thrown);
    return "";
  }
}

/** Does the same for the blocks that show only in the parser's HTML: indented ones, and those written as tags. */
export function holdHtmlBlocks(reader: Reader, slots: Slots, html: string): string {
  if (!html.includes("<pre><code")) return html;
  return html.replace(BLOCK_IN_HTML, (_, named: string | undefined, escaped: string) => {
    const fence = { language: unescapeHtml(named ?? ""), options: new Map(), text: unescapeHtml(escaped), warn() {} };
    return asComment(holdFence(reader, slots, fence));
  });
}

function fenceRequest(slots: Slots, fence: Fence, dialect: Dialect): Request {
  const { language, options, text } = fence;
  const origin = slots.within(text).find((slot) => slot.origin)?.origin;
  const code = withBlankLines(slots.asText(text), language);
  const firstNumber = options.size ? firstNumberOf(options) : undefined;
  const marked = markHidden(code, fence, dialect);
  const shown = marked ? marked.flatMap((line) => (line.isHidden ? [] : line.text)) : splitLines(code);
  const lines =
    dialect.revealsHiddenLines && (marked || origin)
      ? withHiddenLines(marked ?? shown.map((line) => ({ text: line, isHidden: false })), text, slots, firstNumber ?? 1)
      : shown.map((line, index) => ({ number: (firstNumber ?? 1) + index, text: line }));
  const display: Display = { language: language || undefined };
  if (options.size) {
    display.title = options.get("title");
    display.isNumbered = firstNumber !== undefined;
    display.highlight = emphasisOf(fence, lines.length);
    display.hasCopyButton = !options.has("no-copy");
  }
  const lastLineEnd = lines.length && code.endsWith("\n") ? "\n" : "";
  return { kind: "code", code: { lines, origin, lastLineEnd }, display };
}

/** In a session at Python's prompt, doctest's word for an empty line of output. In a program it stays. */
function withBlankLines(code: string, language: string): string {
  if (!code.includes("<BLANKLINE>")) return code;
  const isSession = languageNamed(language) === "pycon" || OPENS_WITH_PROMPT.test(code);
  return isSession && language !== "text" ? code.replace(/^[ \t]*<BLANKLINE>[ \t]*$/gm, "") : code;
}

/** Undefined where no line can be hidden. */
function markHidden(code: string, fence: Fence, dialect: Dialect): RustLine[] | undefined {
  const prefix = hiddenLinePrefixOf(fence, dialect);
  if (prefix) return linesWithPrefix(code, prefix);
  const isRust = fence.language === "rust" || fence.language === "rs";
  return isRust && dialect.hidesRustLines ? linesOfRust(code) : undefined;
}

/** mdBook's `hidelines`, from the fence or from book.toml. */
export function hiddenLinePrefixOf({ language, options }: FenceInfo, dialect: Dialect): string | undefined {
  return options.get("hidelines") ?? ownValue(dialect.hiddenLinePrefixes, language);
}

/** Undefined where the lines are not numbered. */
function firstNumberOf(options: FenceInfo["options"]): number | undefined {
  const key = NUMBERING_KEYS.find((name) => options.has(name));
  const value = key && options.get(key);
  if (value === undefined || value === "false" || value === "0") return undefined;
  return Number(/^\d{1,9}/.exec(value)?.[0] ?? 1);
}

/** The ranges to emphasise, as "1,3-4". What the block lacks is left out, with a warning. */
function emphasisOf({ options, warn }: Fence, lineCount: number): string {
  const written = (options.get("highlight") ?? options.get("hl_lines") ?? "").replace(/ ?- ?/g, "-");
  const ranges: string[] = [];
  const wrong: string[] = [];
  for (const part of written.split(/[\s,]+/).filter(Boolean)) {
    const [, from = "0", to = from] = RANGE.exec(part) ?? [];
    const [first, last] = [Number(from), Number(to)];
    const isRange = first >= 1 && last >= first;
    if (!isRange || last > lineCount) wrong.push(part);
    if (isRange && first <= lineCount) ranges.push(`${first}-${Math.min(last, lineCount)}`);
  }
  if (wrong.length) {
    const message = `cannot emphasise ${wrong.join(", ")}: this block has ${count(lineCount, "line")}`;
    warn(message, 'count the lines that the block shows, from 1, as in {1,3-4} or hl_lines="1 3-4"');
  }
  return ranges.join(",");
}
