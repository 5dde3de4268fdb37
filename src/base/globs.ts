// Globs as the config writes them. As in .gitignore, "!" makes an exception, and the last glob that matches decides.
import { lazy } from "./lazy.js";
import { ancestorsOf, composed } from "./paths.js";

const picomatch = lazy<typeof import("picomatch")>("picomatch");

// An escaped character, a choice such as (a|b), or a round bracket on its own.
const ESCAPE_CHOICE_OR_BRACKET = /\\.|\([^()|]*\|[^()]*\)|[()]/g;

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

function ruleFor(glob: string): Rule[] {
  const isException = glob.startsWith("!");
  const pattern = composed(isException ? glob.slice(1) : glob).replace(/^\.?\/|\/$/g, "");
  if (!pattern) return [];
  const withPlainBrackets = pattern.replace(ESCAPE_CHOICE_OR_BRACKET, (part) => (part.length > 1 ? part : `[${part}]`));
  return [{ isException, matches: picomatch()(withPlainBrackets, { dot: true, nonegate: true }) }];
}
