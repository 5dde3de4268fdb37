// Selects lines as godoc and go.dev do:
//
//   code file [address [address]] ["HLname"] [0]
//   address = line number | "$" | "/pattern/"
import { SiteError } from "../../base/diagnostics.js";
import {
  backwards,
  checkLineNumber,
  emptySelection,
  endsInOmit,
  type Selection,
  type Snippet,
  span,
  trimmed,
} from "./lines.js";
import { ambiguityOf, findLine, type Matcher, patternMatcher } from "./pattern.js";

const EMPHASIS = /(?<![ \t])[ \t]*\/\/ (HL\w*)[ \t]*$/;

type Numbered = Selection & { numbers: boolean };

export function selectByAddresses(snippet: Snippet, args: readonly unknown[], findAmbiguity: boolean): Numbered {
  const written = [...args];
  let numbers = false;
  let emphasis: string | undefined;
  for (let last = written.at(-1); ; last = written.at(-1)) {
    if (last === 0 && !numbers) numbers = true;
    else if (typeof last === "string" && /^HL\w*$/.test(last) && !emphasis) emphasis = last;
    else break;
    written.pop();
  }
  if (written.length > 2)
    throw new SiteError("arguments", `a listing takes two addresses at most, not ${written.length}`);
  if (!snippet.lines.length) throw emptySelection(snippet);

  const [start, end] = written.map((address) => parseAddress(address, snippet));
  const first = typeof start === "object" ? findLine(snippet, start) : (start ?? 1);
  const last =
    typeof end === "object" ? findLine(snippet, end, first) : (end ?? (start ? first : snippet.lines.length));
  if (last < first) throw backwards(first, last);

  const lines = span(snippet, first, last).filter((line) => !endsInOmit(line));
  for (const line of lines) {
    const comment = line.text.includes("// HL") && EMPHASIS.exec(line.text);
    if (comment) line.text = line.text.slice(0, comment.index);
    if (comment && comment[1] === (emphasis ?? "HL")) line.mark = "emphasised";
    line.text = line.text.replaceAll("\t", "    ");
  }
  return {
    lines: trimmed(lines, snippet),
    numbers,
    wasSearched: typeof start === "object" || typeof end === "object",
    ambiguity: findAmbiguity && typeof start === "object" ? ambiguityOf(snippet, start) : undefined,
    doubt: emphasis && !lines.some(({ mark }) => mark) ? `no line of this listing ends in // ${emphasis}` : undefined,
  };
}

function parseAddress(address: unknown, snippet: Snippet): number | Matcher {
  if (typeof address === "number") return checkLineNumber(address, snippet);
  if (address === "$") return snippet.lines.length;
  if (typeof address === "string" && /^\/.+\/$/s.test(address)) return patternMatcher(address.slice(1, -1));
  throw new SiteError("arguments", `${JSON.stringify(address)} is not an address`, {
    hint: 'an address is a line number, "$", or a pattern between slashes such as `/^func main/`',
  });
}
