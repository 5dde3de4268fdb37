// The patterns by which other tools name files. None of them can hold a build up for long.
import { SiteError } from "../../base/diagnostics.js";
import { lazy } from "../../base/lazy.js";
import { re2 } from "../../base/libraries.js";
import type { PageMove } from "./file-choices.js";

const vm = lazy<typeof import("node:vm")>("node:vm");

const LOOK_AROUND = /\(\?<?[=!]/;
const DEADLINE_MS = 2000;
/** "[a-z]" or "[!a]", or else one character. */
const PART_OF_WILDCARD = /\[!?[^\]]+\]|[\s\S]/gu;

/** A test of whether a pattern matches at the start of a path, as Python's re.match does. Throws if it is not valid. */
export function compilePattern(pattern: string): (path: string) => boolean {
  if (LOOK_AROUND.test(pattern)) return compileWithDeadline(pattern);
  const program = re2().RE2JS.compile(pattern.replaceAll("\\Z", "\\z"));
  return (path) => program.matcher(path).lookingAt();
}

/** RE2 has no look-around. JavaScript's engine has, but may backtrack for ever. */
function compileWithDeadline(pattern: string): (path: string) => boolean {
  const [, flags = "", body = ""] = /^(?:\(\?([is]+)\))?(.*)$/s.exec(pattern) ?? [];
  const expression = new RegExp(`^(?:${body.replaceAll("(?P<", "(?<").replaceAll("\\Z", "$")})`, flags);
  const context = vm().createContext({ expression, path: "" });
  const test = new (vm().Script)("expression.test(path)");
  return (path) => {
    context.path = path;
    try {
      return test.runInContext(context, { timeout: DEADLINE_MS }) === true;
    } catch {
      throw new SiteError("limit", `the config's pattern /${pattern}/ takes too long on "${path}"`);
    }
  };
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
