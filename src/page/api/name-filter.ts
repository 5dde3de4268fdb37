// mkdocstrings's `filters`: patterns that keep a name or, after "!", leave it out.
import { messageOf, SiteError } from "../../base/diagnostics.js";
import { re2 } from "../../base/libraries.js";

/** With one repeat at most and no group, a pattern cannot take long. The usual "^_[^_]" is such. */
const SIMPLE = /^[\w^$[\]|.-]*[*+?]?[\w^$[\]|.-]*$/;

export function nameFilter(filters: readonly string[]): (name: string) => boolean {
  const rules = filters.map((written) => ({
    keeps: !written.startsWith("!"),
    test: testOf(written.replace(/^!+/, "")),
  }));
  // Where every pattern says what to keep, nothing else is kept.
  const keepsTheRest = !rules.length || rules.some(({ keeps }) => !keeps);
  return (name) => rules.findLast(({ test }) => test(name))?.keeps ?? keepsTheRest;
}

function testOf(pattern: string): (name: string) => boolean {
  try {
    // RE2 cannot look around, and "^_(?!_)" is common. Without a repeat, that cannot take long either.
    if (SIMPLE.test(pattern) || !/[*+{]|[^(]\?/.test(pattern.replace(/\.\*\$?$/, ""))) {
      const compiled = new RegExp(pattern);
      return (name) => compiled.test(name);
    }
    const compiled = re2().RE2JS.compile(pattern);
    return (name) => compiled.matcher(name).find();
  } catch (thrown) {
    throw new SiteError("arguments", `the filter "${pattern}" cannot be read: ${messageOf(thrown)}`);
  }
}
