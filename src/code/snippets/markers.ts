// Reads one line, and tells whether it has the form of a region's marker. Which markers count is for pairing.ts.

export interface Marker {
  opens: boolean;
  /** Empty for a bare #region or #endregion. */
  name: string;
  /** Whether it is a #region or #endregion, which pair up like brackets. The other notations pair up by name. */
  folds: boolean;
  /** Whether a sentence could start in the same way, as "# region of interest" does. */
  mayBeProse: boolean;
  /** What precedes its first word: the indentation, the start of the comment, and any "#". */
  lead: string;
  /** The code that shares its line, before and after the comment. */
  codeBefore: string;
  codeAfter: string;
}

// Where a marker may start. Nearly every line is turned down by this alone.
const KEYWORD = /\b(?:end ?)?region\b|\bANCHOR(?:_END)?:|\b(?:tag|end)::|\[(?:START|END) |(?<!-)-+8<-/gi;

// "region operator ==", "endregion", 'Region "Setup"', "End Region"
const FOLD = /^(?<end>end ?)?region(?:[ \t]+(?<name>.*))?$/i;
// Any text may follow these.
const NAMED_FORMS = [
  // "ANCHOR: setup", "ANCHOR_END: setup"
  /^ANCHOR(?<end>_END)?:[ \t]*(?<name>\S*[^\s,;:])/,
  // "tag::setup[]", "end::setup[]"
  /^(?:tag|(?<end>end))::(?<name>[^\s[]+)\[\](?![\w(.[])/,
  // "[START setup]", "[END setup]"
  /^\[(?:START|(?<end>END)) +(?<name>[^\s\]]+)\]/,
  // "--8<-- [start:setup]", "--8<-- [end:setup]"
  /^-+8<-+[ \t]+\[[ \t]*(?:start|(?<end>end))[ \t]*:[ \t]*(?<name>[^\s\]]+)[ \t]*\]/i,
];

// A comment that has its line to itself starts with punctuation, or with one of a few words.
const COMMENT_START = /^(?:[^\p{L}\p{N}"'`]+|["']|@?(?:REM|[Rr]em)|dnl|<\?php \/[/*])$/u;
// Without a "#", the word "region" counts only straight after the start of a plain comment.
const PLAIN_COMMENT_START = /^(?:\/\/|\{?\/\*|<!--|--|;+|%|'|\(\*)$/;
// The start of a comment that follows code: the " //" of "run(); //".
const TRAILING_COMMENT_START = /[ \t](?:\/\/+|#|--|\/\*|<!--)$/;
// The "#" or "#pragma" before "region".
const FOLD_SIGN = /#[ \t]*(?:pragma[ \t]+)?$/;
// JSON has no comments, so a key stands in for one: "// #region setup": "",
const JSON_KEY = /^(\s*)"(\/\/+\s*#(?:end)?region\b[^"]*)":\s*"",?\s*$/;

/** How a comment that starts in a certain way ends. */
const COMMENT_ENDS: [start: RegExp, end: RegExp][] = [
  [/\/\*|^\*/, /\*\/(?:\}|\s*\?>)?/],
  [/<!--/, /--!?>/],
  [/\(\*/, /\*\)/],
  [/\{\{!/, /(?:--)?\}\}/],
  [/\{#/, /-?#\}/],
  [/\{-/, /-\}/],
  [/<%/, /-{0,2}%>/],
  [/<\?/, /\?>/],
  [/<#/, /#>/],
  [/@\*/, /\*@/],
  [/--\[\[/, /\]\](?!\])/],
];
// The word "region" may occur in the code before a marker. The bound keeps the work on a very long line in proportion.
const MOST_KEYWORDS_TRIED = 8;

export function mayHoldMarker(line: string): boolean {
  return line.search(KEYWORD) >= 0;
}

/** A marker opens its comment, so code, strings and sentences that merely mention one are left alone. */
export function markerIn(line: string): Marker | undefined {
  if (!mayHoldMarker(line)) return undefined;
  const text = line.replace(JSON_KEY, "$1$2");
  let tried = 0;
  for (const { index } of text.matchAll(KEYWORD)) {
    const marker = markerAt(text.slice(0, index), text.slice(index));
    if (marker || ++tried === MOST_KEYWORDS_TRIED) return marker;
  }
  return undefined;
}

function markerAt(lead: string, rest: string): Marker | undefined {
  const { written, codeAfter } = splitAtCommentEnd(lead, rest);
  const fold = FOLD.exec(written)?.groups;
  const found = fold ?? NAMED_FORMS.map((form) => form.exec(written)?.groups).find(Boolean);
  if (!found) return undefined;
  const codeBefore = fold ? codeBeforeFold(lead, written) : codeBeforeNamed(lead, written);
  if (codeBefore === undefined) return undefined;
  const isUnmistakableEnd = /^endregion/i.test(written) || (found.end !== undefined && lead.endsWith("#"));
  const name = (found.name ?? "").replace(/^"(.*)"$/, "$1");
  const folds = fold !== undefined;
  return { opens: !found.end, name, folds, mayBeProse: folds && !isUnmistakableEnd, lead, codeBefore, codeAfter };
}

function splitAtCommentEnd(lead: string, rest: string): { written: string; codeAfter: string } {
  const lastOfLead = lead.trim().slice(-16);
  for (const [start, end] of COMMENT_ENDS) {
    const found = start.test(lastOfLead) && end.exec(rest);
    if (!found) continue;
    const after = rest.slice(found.index + found[0].length).trim();
    // What is left of a comment's end, such as the "}}" of a Go template, is no code.
    return { written: rest.slice(0, found.index).trimEnd(), codeAfter: /^-? ?\}\}$/.test(after) ? "" : after };
  }
  return { written: rest.trimEnd(), codeAfter: "" };
}

function codeBeforeFold(lead: string, written: string): string | undefined {
  const sign = FOLD_SIGN.exec(lead);
  if (!sign) return PLAIN_COMMENT_START.test(lead.trim()) ? "" : undefined;
  const beforeSign = lead.slice(0, sign.index);
  return beforeSign.trim() === "" ? "" : codeBeforeComment(beforeSign, written);
}

function codeBeforeNamed(lead: string, written: string): string | undefined {
  const isMkDocs = written.startsWith("-");
  // MkDocs's marker needs no comment, and a semicolon right before it makes it text.
  if (isMkDocs && lead.endsWith(";")) return undefined;
  if (isMkDocs && lead.trim() === "") return "";
  return codeBeforeComment(lead, written);
}

/** The code in `lead`, which is "" if the comment stands alone. Undefined if `lead` does not end by starting a comment. */
function codeBeforeComment(lead: string, written: string): string | undefined {
  const start = lead.trim();
  const isString = /^["']$/.test(start) && written.includes(start);
  if (isString) return undefined;
  const trailing = TRAILING_COMMENT_START.exec(lead.trimEnd());
  const code = trailing ? lead.slice(0, trailing.index).trimEnd() : "";
  // In "}); // #endregion" the punctuation is code. In "# # region" it is all comment.
  const followsCode = /[\p{L}\p{N})\]};]/u.test(code);
  if (!followsCode) return COMMENT_START.test(start) ? "" : undefined;
  // A quote in the marker means that the comment's start lay in a string.
  return /["'`]/.test(written) && /["'`]/.test(code) ? undefined : code;
}
