// Code to HTML, a line at a time: no element spans a line end, so that lines can be wrapped and marked.
import type { TokenStream } from "prismjs";
import { LIMITS } from "../../base/limits.js";
import { escapeText } from "../../base/text.js";
import { highlighterFor } from "./prism.js";

/** The HTML for tokens of one type, made once. */
interface Kind {
  tag: string;
  ofCharacter: string[];
}

const LONG_LINE = new RegExp(`^.{${LIMITS.highlightedLine + 1}}`, "m");
const kinds = new Map<string, Kind>();

/** Code in an unknown language, or too large for the highlighter's patterns, is plain text. */
export function highlight(code: string, languageName: string): string {
  const isTooLarge =
    code.length > LIMITS.highlightedListing || (code.length > LIMITS.highlightedLine && LONG_LINE.test(code));
  const highlighter = isTooLarge ? undefined : highlighterFor(languageName);
  const grammar = highlighter?.prism.languages[highlighter.language];
  if (!highlighter || !grammar) return escapeText(code);

  const { prism, language } = highlighter;
  const env = { code, grammar, language, tokens: [] as TokenStream };
  prism.hooks.run("before-tokenize", env);
  env.tokens = prism.tokenize(env.code, env.grammar);
  prism.hooks.run("after-tokenize", env);

  // Some grammars swap text out and back in. Colour is never worth a changed character.
  const isFaithful = prism.hooks.all["before-tokenize"]
    ? tokensText(env.tokens) === code
    : lengthOf(env.tokens) === code.length;
  return isFaithful ? htmlOf(env.tokens, "", "") : escapeText(code);
}

function tokensText(stream: TokenStream): string {
  if (typeof stream === "string") return stream;
  return Array.isArray(stream) ? stream.map(tokensText).join("") : tokensText(stream.content);
}

function lengthOf(stream: TokenStream): number {
  if (typeof stream === "string") return stream.length;
  if (!Array.isArray(stream)) return lengthOf(stream.content);
  let length = 0;
  for (const part of stream) length += typeof part === "string" ? part.length : lengthOf(part.content);
  return length;
}

/** `open` and `close` are the tags of the tokens around the stream, which each line end closes and opens again. */
function htmlOf(stream: TokenStream, open: string, close: string): string {
  if (typeof stream === "string") {
    const text = escapeText(stream);
    return open && text.includes("\n") ? text.replaceAll("\n", `${close}\n${open}`) : text;
  }
  if (Array.isArray(stream)) {
    let html = "";
    for (const part of stream) html += htmlOf(part, open, close);
    return html;
  }
  const { type, alias, content } = stream;
  const kind = kindOf(alias ? `${type} ${typeof alias === "string" ? alias : alias.join(" ")}` : type);
  // Half of all tokens are one character of punctuation.
  const code = typeof content === "string" && content.length === 1 ? content.charCodeAt(0) : 0;
  if (code > 32 && code < 127) {
    kind.ofCharacter[code] ||= [kind.tag, escapeText(content as string), "</span>"].join("");
    return kind.ofCharacter[code];
  }
  return `${kind.tag}${htmlOf(content, open + kind.tag, close ? `${close}</span>` : "</span>")}</span>`;
}

function kindOf(classes: string): Kind {
  let kind = kinds.get(classes);
  if (!kind) {
    // Unlike +, join gives a flat string, which is quicker to copy into every page.
    kind = { tag: ['<span class="token ', classes, '">'].join(""), ofCharacter: Array(127).fill("") };
    kinds.set(classes, kind);
  }
  return kind;
}
