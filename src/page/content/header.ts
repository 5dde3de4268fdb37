// Finds the metadata block that opens a page.
import { SiteError } from "../../base/diagnostics.js";
import { locate, type Source } from "../../base/source.js";
import { matchAt } from "../../base/text.js";
import type { Fragment } from "../../project/input/structured.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";

export interface Header extends Fragment {
  /** Where the page's text starts. */
  bodyStart: number;
  /** Whether it is JSON in a comment, which makes the page one of godoc's. */
  isGodocs?: boolean;
}

/** "---" or "+++" on a line of its own. */
const RULE = String.raw`(?<=^|\n)(---|\+\+\+)[ \t]*(?:\n|$)`;
/** <!--{ or <!-- {"Title". A comment that opens with "{{", "{%" or "{#" holds template text and is no header. */
const JSON_COMMENT = String.raw`<!--(?=\{(?![{%#])|\s+\{\s*(?:["“]|/[/*]))`;
const OPENER = new RegExp(String.raw`^\s*?(?:${RULE}|${JSON_COMMENT})`);
/** Hugo's: a Markdown page opens with an object, on one line or up to a "}" in the first column. */
const BARE_JSON = /^(?=\{\s*"[^"\n]+"\s*:)(?:.*\}|[\s\S]*?\n\})[ \t]*(?:\n|$)/;

const FORMS = {
  "---": { format: "yaml", closer: /^(?:---|\.\.\.)[ \t]*(?:\n|(?![\s\S]))/gm, name: "a line with ---" },
  "+++": { format: "toml", closer: /^\+\+\+[ \t]*(?:\n|(?![\s\S]))/gm, name: "a line with +++" },
  "<!--": { format: "json", closer: /(?<=\})\s*-->[ \t]*\n?/g, name: "}-->" },
} as const;

export function findHeader(source: Source): Header | undefined {
  const opener = OPENER.exec(source.text);
  if (!opener) return bareJsonHeader(source);
  const { format, closer, name } = FORMS[(opener[1] ?? "<!--") as keyof typeof FORMS];
  const start = opener[0].length;
  const closed = matchAt(closer, source.text, start);
  if (closed)
    return { format, source, start, end: closed.index, bodyStart: closer.lastIndex, isGodocs: format === "json" };
  throw new SiteError("metadata", "the metadata header is never closed", {
    at: locate({ source, offset: source.text.search(/\S/) }),
    hint: `end it with ${name}`,
  });
}

function bareJsonHeader(source: Source): Header | undefined {
  const end = MARKDOWN_EXTENSION.test(source.name) ? BARE_JSON.exec(source.text)?.[0].length : undefined;
  return end === undefined ? undefined : { format: "json", source, start: 0, end, bodyStart: end };
}
