// Finding a short text is far quicker than trying a pattern at every offset. So a sticky pattern is tried only at its
// needle: the text that each match starts with or, with `lead`, has that many characters in.
import { matchAt } from "../../base/text.js";

export function matchesAtSome(text: string, needle: string, pattern: RegExp, lead = 0): boolean {
  for (let offset = text.indexOf(needle, lead); offset >= 0; offset = text.indexOf(needle, offset + needle.length)) {
    if (matchAt(pattern, text, offset - lead)) return true;
  }
  return false;
}

export function matchesAt(text: string, needle: string, pattern: RegExp, lead = 0): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let offset = text.indexOf(needle, lead); offset >= 0; ) {
    const match = matchAt(pattern, text, offset - lead);
    if (match) matches.push(match);
    offset = text.indexOf(needle, Math.max(offset + 1, match ? pattern.lastIndex : 0));
  }
  return matches;
}
