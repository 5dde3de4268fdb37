// The patterns by which other tools name files. RE2 runs them, so that none can take long.
import { lazy } from "../../base/lazy.js";
import type { PageMove } from "./file-choices.js";

const re2 = lazy<typeof import("re2js")>("re2js");

/** "[a-z]" or "[!a]", or else one character. */
const PART_OF_WILDCARD = /\[!?[^\]]+\]|[\s\S]/gu;

/** A test of whether a pattern matches at the start of a path, as Python's re.match does. Throws if it is not valid. */
export function compilePattern(pattern: string): (path: string) => boolean {
  const program = re2().RE2JS.compile(pattern.replaceAll("\\Z", "\\z"));
  return (path) => program.matcher(path).lookingAt();
}

/** For Python's fnmatch, in which "*" matches slashes too. */
export function patternOfWildcard(wildcard: string): string {
  const pattern = wildcard.replace(PART_OF_WILDCARD, (part) => {
    if (part === "*") return ".*";
    if (part === "?") return ".";
    if (part.length > 2) return part.replace(/\\|^\[\^/g, (sign) => sign.replace(/[\\^]/, "\\$&")).replace("[!", "[^");
    return part.replace(/[\\.+^$|(){}[\]]/, "\\$&");
  });
  return `(?s)${pattern}$`;
}

/** What a move makes of a path, if it matches. */
export function compileMove({ from, to }: PageMove): (path: string) => string | undefined {
  const program = re2().RE2JS.compile(from);
  return (path) => {
    const matcher = program.matcher(path);
    if (!matcher.matches()) return undefined;
    const groupAt = (index: number): string => (index <= matcher.groupCount() && matcher.group(index)) || "";
    return to
      .replace(/\$(\d+)/g, (_, index: string) => groupAt(Number(index)))
      .replace(/\/+/g, "/")
      .replace(/^\//, "");
  };
}
