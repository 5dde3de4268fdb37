// Mistakes in the config's test rules, and where a rule is written.
import { type Diagnostic, diagnose, error, type Location } from "../../base/diagnostics.js";
import { locate, locateKey } from "../../base/source.js";
import { patternMatcher } from "../../code/snippets/pattern.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { locateInJson } from "../../project/input/structured.js";

export function mistakesInRules(config: Config): Diagnostic[] {
  return config.settings.test.flatMap((rule) => {
    const at = placeOfRule(config, rule);
    const cause = wrongKeys(rule);
    return cause ? [error("config", at, cause)] : badPatterns(rule, at);
  });
}

function wrongKeys({ files, fence, all }: TestRule): string | undefined {
  if (files === undefined && fence === undefined) return 'a test rule needs "files" or "fence"';
  if (files !== undefined && fence !== undefined) return 'a test rule takes "files" or "fence", but not both';
  return all !== undefined && fence === undefined ? '"all" belongs in a test rule that has "fence"' : undefined;
}

function badPatterns({ volatile = [] }: TestRule, at: Location): Diagnostic[] {
  return volatile.flatMap((pattern) => {
    try {
      patternMatcher(pattern);
      return [];
    } catch (thrown) {
      return [diagnose(thrown, at)];
    }
  });
}

export function placeOfRule({ source, settings }: Config, rule: TestRule): Location {
  if (!source) return { file: "." };
  if (source.name.endsWith(".json")) return locateInJson(source, ["test", settings.test.indexOf(rule)]);
  const name = rule.files ?? rule.fence;
  const offset = [`"${name}"`, `'${name}'`].map((quoted) => source.text.indexOf(quoted)).find((found) => found >= 0);
  return offset === undefined ? locateKey(source, "test") : locate({ source, offset });
}
