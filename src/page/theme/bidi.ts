// Keeps code in a title or a heading in its own direction. In right-to-left text, a bare "main()" reads "()main".
import { escapeHtml, unescapeHtml } from "../../base/text.js";

// <h2 id="setup">, or </h2>.
const HEADING_TAG = /<h[1-6](?=\s)[^<>]*? id="([^"]+)"|<\/h[1-6]>/g;
const CODE_SPAN = /<code\b[^<>]*>([^<]*)<\/code>/g;
// Words of ASCII letters, digits and signs, such as "fn main()" or "--force".
const ASCII_WORDS = /[!-~]+(?: [!-~]+)*/g;
const BRACKETS = ["()", "[]", "{}"];

/** The HTML inside each heading that holds code, by the heading's id. */
export function headingsWithCode(html: string): Map<string, string> {
  const headings = new Map<string, string>();
  let open: RegExpMatchArray | undefined;
  for (const tag of html.matchAll(HEADING_TAG)) {
    const inside = open && !tag[1] ? html.slice(open.index, tag.index) : "";
    if (inside.includes("<code")) headings.set(unescapeHtml(open?.[1] ?? ""), inside);
    open = tag[1] ? tag : undefined;
  }
  return headings;
}

/** A heading's text as HTML, with <code> wherever the heading's own HTML has it. */
export function withCodeSpans(text: string, headingHtml: string): string {
  let html = "";
  let done = 0;
  for (const [, inside = ""] of headingHtml.matchAll(CODE_SPAN)) {
    const code = unescapeHtml(inside).trim();
    const start = code ? text.indexOf(code, done) : -1;
    if (start < 0) continue;
    html += `${escapeHtml(text.slice(done, start))}<code>${escapeHtml(code)}</code>`;
    done = start + code.length;
  }
  return html + escapeHtml(text.slice(done));
}

/** A right-to-left title as HTML. It is plain text, so what is code can only be told by its letters. */
export function withLatinIsolated(title: string): string {
  // All that needs an escape is ASCII, and so lies in a match.
  return title.replace(ASCII_WORDS, (words) => {
    // A full stop or a colon at the end belongs to the sentence, as does a bracket whose partner is outside.
    const code = ".,:".includes(words.slice(-1)) ? words.slice(0, -1) : words;
    const isCode = /[a-z]/i.test(code) && hasPairedBrackets(code);
    return isCode ? `<bdi>${escapeHtml(code)}</bdi>${words.slice(code.length)}` : escapeHtml(words);
  });
}

function hasPairedBrackets(text: string): boolean {
  const countOf = (bracket = ""): number => text.split(bracket).length;
  return BRACKETS.every((pair) => countOf(pair[0]) === countOf(pair[1]));
}
