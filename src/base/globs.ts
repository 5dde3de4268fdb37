// Globs as the config writes them. As in .gitignore, "!" makes an exception, and the last glob that matches decides.
import { lazy } from "./lazy.js";
import { ignore } from "./libraries.js";
import { ancestorsOf, composed } from "./paths.js";
import { anyOf } from "./text.js";

const picomatch = lazy<typeof import("picomatch")>("picomatch");

const ESCAPED = /\\./; // \*
const CLASS = /\[[^\]]+\]/; // [a-z]
const CHOICE = /\+?\([^()|]*\|[^()]*\)/; // (a|b)
// Outside those three, these are letters of a name, as in "Old (2019)". To picomatch they would be syntax.
const LETTER = /[()|+"]/;
const PART = new RegExp(anyOf(ESCAPED, CLASS, CHOICE, LETTER), "g");
const OUTER_SLASH = /^\.?\/|\/$/g;

// `posix` reads [!a] as git does, and the flag lets a name hold a line break.
const OPTIONS = { dot: true, nonegate: true, posix: true, flags: "s" };

interface Rule {
  isException: boolean;
  matches(path: string): boolean;
}

/** A test for something that goes by one or more paths. A glob for a folder covers all that is in it. */
export function globMatcher(globs: readonly string[]): (...paths: string[]) => boolean {
  const rules = globs.flatMap(ruleFor);
  if (!rules.length) return () => false;
  return (...paths) => {
    const withFolders = paths.flatMap((path) => [path, ...ancestorsOf(path)]);
    const deciding = rules.findLast((rule) => withFolders.some((path) => rule.matches(path)));
    return deciding !== undefined && !deciding.isException;
  };
}

/** For globs that choose what to work on. None at all choose everything, and "!slow/**" on its own chooses the rest. */
export function globChooser(globs: readonly string[]): (...paths: string[]) => boolean {
  const [first] = globs;
  if (first === undefined) return () => true;
  return globMatcher(first.startsWith("!") ? ["**", ...globs] : globs);
}

function ruleFor(glob: string): Rule[] {
  const isException = glob.startsWith("!");
  const pattern = composed(isException ? glob.slice(1) : glob).replace(OUTER_SLASH, "");
  if (!pattern) return [];
  const withLetters = pattern.replace(PART, (part) => (part.length === 1 ? `[${part}]` : part));
  return [{ isException, matches: picomatch()(withLetters, OPTIONS) }];
}

/** A test by the lines of a .gitignore, exactly as git reads them. A folder's path ends in a slash. */
export function gitignoreMatcher(lines: string): (path: string) => boolean {
  if (!lines) return () => false;
  const rules = ignore()({ ignoreCase: false, allowRelativePaths: true }).add(lines);
  return (path) => rules.ignores(path);
}
