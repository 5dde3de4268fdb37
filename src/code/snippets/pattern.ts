// Patterns in Go's syntax (RE2), matched against one line at a time in linear time.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { re2 } from "../../base/libraries.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import type { Selection, Snippet } from "./lines.js";

export interface Matcher {
  /** As messages show it. */
  written: string;
  test(line: string): boolean;
}

// A pattern's opening run of plain characters. To RE2, a closing brace or bracket on its own is plain.
const LITERAL_START = /^(\^?)((?:[^\\^$.|?*+()[{]|\\[!-/:-@[-`{-~])*)/;
const MOST_CACHED = 2000;
const compiled = new Map<string, Matcher["test"]>();

export function textMatcher(text: string): Matcher {
  return { written: `"${text}"`, test: (line) => line.includes(text) };
}

export function patternMatcher(pattern: string): Matcher {
  if (pattern.length > LIMITS.patternCharacters) {
    throw overLimit("the pattern has too many characters", LIMITS.patternCharacters);
  }
  const [start = "", anchor, escaped = ""] = LITERAL_START.exec(pattern) ?? [];
  const literal = escaped.includes("\\") ? escaped.replace(/\\(.)/g, "$1") : escaped;
  const rest = pattern.slice(start.length);
  const written = `/${pattern}/`;
  if (rest === "$") return { written, test: (line) => (anchor ? line === literal : line.endsWith(literal)) };
  // A repetition may cancel the last character, and an alternative all of them.
  const needed = rest.includes("|") ? "" : /^[?*{]|^\(\?|^\\Q/.test(rest) ? literal.replace(/.$/su, "") : literal;
  const holdsLiteral = (line: string): boolean => (anchor ? line.startsWith(needed) : line.includes(needed));
  if (rest === "") return { written, test: holdsLiteral };
  if (compiled.size > MOST_CACHED) compiled.clear();
  const matches = cached(compiled, pattern, () => compile(pattern));
  return { written, test: (line) => holdsLiteral(line) && matches(line) };
}

function compile(pattern: string): Matcher["test"] {
  let program: import("re2js").RE2JS;
  try {
    program = re2().RE2JS.compile(pattern);
  } catch (thrown) {
    const cause = messageOf(thrown).replace("error parsing regexp: ", "");
    throw new SiteError("bad-pattern", `the pattern /${pattern}/ is not valid: ${cause}`, {
      hint: "patterns have Go's syntax (RE2). Put a backslash before ( [ * + ? to match the character itself",
    });
  }
  if (program.programSize() > LIMITS.patternInstructions) {
    throw overLimit("the pattern compiles to too many instructions", LIMITS.patternInstructions);
  }
  return (line) => program.test(line);
}

/** The numbers of the only lines that a search looks at. Without them it looks at all. */
export type Scope = ReadonlySet<number> | undefined;

/** The number of the first line after line `after` that matches. */
export function findLine({ lines, name }: Snippet, matcher: Matcher, after = 0, scope?: Scope): number {
  const matches = (line: string, index: number): boolean => (!scope || scope.has(index + 1)) && matcher.test(line);
  for (let index = after; index < lines.length; index++) if (matches(lines[index] as string, index)) return index + 1;
  const earlier = lines.slice(0, after).findLastIndex(matches) + 1;
  const searched = `${scope ? "the symbol in " : ""}${name}${after ? ` after line ${after}` : ""}`;
  const hint = earlier ? `line ${earlier} matches, but the end must come later than the start` : undefined;
  throw new SiteError("no-match", `no line of ${searched} matches ${matcher.written}`, { hint });
}

export function ambiguityOf({ lines }: Snippet, matcher: Matcher, scope?: Scope): Selection["ambiguity"] {
  const matching = lines.flatMap((line, index) =>
    matcher.test(line) && (!scope || scope.has(index + 1)) ? [index + 1] : [],
  );
  return matching.length > 1 ? { pattern: matcher.written, lines: matching } : undefined;
}
