// Writes a value as a literal that reads back as the same claim.
import { inspect, types } from "node:util";
import { isObject, isPlainData } from "./compare.js";
import type { Finding } from "./order.js";

const WIDTH = 72;
const LONGEST = 4000;
const DEEPEST = 20;

/** `claimed` is the literal that it is to replace, whose quotes it takes, and whose layout if that has several lines. */
export function failureWith(value: unknown, claimed: string): Finding {
  const quote = /["']/.exec(claimed)?.[0] ?? '"';
  try {
    const actual = literalOf(value, quote, claimed.includes("\n") ? WIDTH : LONGEST, DEEPEST);
    return { is: "failed", actual, how: "literal" };
  } catch {
    return { is: "failed", actual: inspect(value).slice(0, LONGEST), how: "shown" };
  }
}

function literalOf(value: unknown, quote: string, width: number, depth: number): string {
  if (typeof value === "string") return limited(quoted(value, quote));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "symbol" && (!isObject(value) || types.isRegExp(value))) return String(value);
  if (!isObject(value) || !isPlainData(value) || !depth) throw new RangeError("it has no literal");
  const inner = (member: unknown): string => literalOf(member, quote, width - 2, depth - 1);
  const keyOf = (key: string): string => (/^(?:[A-Za-z_$][\w$]*|0|[1-9]\d{0,8})$/.test(key) ? key : quoted(key, quote));
  const isList = Array.isArray(value);
  const members = isList
    ? Array.from(value, inner)
    : Object.entries(value).map(([key, member]) => `${keyOf(key)}: ${inner(member)}`);
  const [opening, closing] = isList ? "[]" : "{}";
  const padding = isList || !members.length ? "" : " ";
  const line = limited(`${opening}${padding}${members.join(", ")}${padding}${closing}`);
  if (line.length <= width && !line.includes("\n")) return line;
  return `${opening}\n${members.map((member) => `${member.replace(/^/gm, "  ")},\n`).join("")}${closing}`;
}

function quoted(text: string, quote: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' || found === "'" ? found.slice(-1) : found))
    .replaceAll(quote, `\\${quote}`)
    // These would end the comment, or could not be seen in it.
    .replaceAll("*/", "*\\/")
    .replace(/[\u2028\u2029\u200b\ufeff]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
  return quote + escaped + quote;
}

function limited(text: string): string {
  if (text.length > LONGEST) throw new RangeError("it is too long for a comment");
  return text;
}
