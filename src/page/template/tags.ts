// Finds where a Nunjucks tag ends, and reads the simple ones without Nunjucks.
import { SiteError } from "../../base/diagnostics.js";
import { LIMITS } from "../../base/limits.js";
import { matchAt } from "../../base/text.js";
import { Pattern } from "../../code/snippets/options.js";
import type { Expression } from "./go-parser.js";

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'`;
const PATTERN = String.raw`(?<![\w.])r/(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+/[gimy]*`;
const LITERAL = String.raw`${STRING}|${PATTERN}|\d+|true|false`;
const LANDMARK = new RegExp(`${STRING}|${PATTERN}|%\\}|[{}"']`, "g");
const LIST = String.raw`\[\s*(?:(?:${LITERAL})\s*,\s*)*(?:(?:${LITERAL})\s*)?\]`;
const EACH_LITERAL = new RegExp(LITERAL, "g");
const ARGUMENT = new RegExp(String.raw`\s*(?:(\w+)\s*=\s*)?(${LITERAL}|${LIST})\s*(?:,|$)`, "y");
const ONE_STRING = new RegExp(`^(?:${STRING})$`);

export const STRING_OR_PATTERN: RegExp = new RegExp(`${STRING}|${PATTERN}`, "g");

/** The offset after the tag that opens at `start`. */
export function tagEnd(text: string, start: number): number {
  const closer = text[start + 1] === "%" ? "%}" : "}}";
  let depth = 0;
  for (let found = matchAt(LANDMARK, text, start + 2); found; found = LANDMARK.exec(text)) {
    const [token] = found;
    if (token === '"' || token === "'")
      throw new SiteError("unclosed", `a string that opens with ${token} is never closed`);
    if ((depth <= 0 || closer === "%}") && text.startsWith(closer, found.index)) return found.index + 2;
    if (token === "{") depth++;
    if (token === "}") depth--;
  }
  const opener = text.slice(start, start + 2);
  const hint = `end it with ${closer} or, to show it as text, write {{ "${opener}" }}`;
  throw new SiteError("unclosed", `this ${opener} is never closed`, { hint });
}

/** The tag that ends the {% raw %} or {% verbatim %} whose text starts at `from`. Such tags nest if they pair up. */
export function rawCloser(text: string, from: number, name: string): RegExpExecArray {
  const tags = new RegExp(String.raw`\{%-?\s*(end)?${name}\s*-?%\}`, "g");
  let firstCloser: RegExpExecArray | undefined;
  let depth = 1;
  for (let tag = matchAt(tags, text, from); tag && depth <= LIMITS.actionNesting; tag = tags.exec(text)) {
    const [, isCloser] = tag;
    depth += isCloser ? -1 : 1;
    if (depth === 0) return tag;
    if (isCloser) firstCloser ??= tag;
  }
  if (firstCloser) return firstCloser;
  throw new SiteError("unclosed", `this {% ${name} %} has no {% end${name} %}`);
}

/** Nunjucks would drop the backslash of "\(" and read a pattern as JavaScript's, so literals are read here. */
export function literalValue(written: string): unknown {
  if (written.startsWith("r/")) {
    const end = written.lastIndexOf("/");
    return new Pattern(written.slice(2, end), written.slice(end + 1));
  }
  if (!/^["']/.test(written)) return JSON.parse(written.replace(/^0+(?=\d)/, ""));
  return written.slice(1, -1).replace(/\\([ntr"'\\])/g, (_, char: string) => "\n\t\r"["ntr".indexOf(char)] ?? char);
}

/** What is between {{ and }}, if it is a string or a call whose arguments are all literals or lists of them. */
export function simpleExpression(inside: string): Expression | undefined {
  const text = inside.trim();
  if (ONE_STRING.test(text)) return { kind: "value", value: literalValue(text) };
  const [, name, list = ""] = /^([a-z_]\w*)\((.*)\)$/is.exec(text) ?? [];
  if (!name || name === "super" || name === "not") return undefined;
  const args: Expression[] = [];
  let options: Record<string, unknown> | undefined;
  for (ARGUMENT.lastIndex = 0; ARGUMENT.lastIndex < list.length; ) {
    const [, key, written] = ARGUMENT.exec(list) ?? [];
    if (!written || (options && !key)) return undefined;
    const items = written.startsWith("[") && (written.match(EACH_LITERAL) ?? []);
    const value = items ? items.map(literalValue) : literalValue(written);
    if (key) options = { ...options, [key]: value };
    else args.push({ kind: "value", value });
  }
  return { kind: "call", name, args, options: options ?? {} };
}
