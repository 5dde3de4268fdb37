// Code to HTML, a line at a time: no element spans a line end, so that lines can be wrapped and marked.
import type { Token, TokenStream } from "prismjs";
import { LIMITS } from "../../base/limits.js";
import { escapeText } from "../../base/text.js";
import { highlighterFor } from "./prism.js";

const LONG_LINE = new RegExp(`^.{${LIMITS.highlightedLine + 1}}`, "m");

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

  let html = "";
  let text = "";
  const write = (stream: TokenStream, open: string, close: string): void => {
    if (typeof stream === "string") {
      text += stream;
      html +=
        open && stream.includes("\n") ? escapeText(stream).replaceAll("\n", `${close}\n${open}`) : escapeText(stream);
    } else if (Array.isArray(stream)) {
      for (const part of stream) write(part, open, close);
    } else {
      const tag = `<span class="${classesOf(stream)}">`;
      html += tag;
      write(stream.content, open + tag, `${close}</span>`);
      html += "</span>";
    }
  };
  write(env.tokens, "", "");
  // Some grammars swap text out and back in. Colour is never worth a changed character.
  return text === code ? html : escapeText(code);
}

function classesOf({ type, alias }: Token): string {
  return alias ? `token ${type} ${[alias].flat().join(" ")}` : `token ${type}`;
}
