// Mistakes in the config's test rules, and where a rule is written.
import { type Diagnostic, error, faultsOf, type Location } from "../../base/diagnostics.js";
import { locate, locateKey } from "../../base/source.js";
import { patternMatcher } from "../../code/snippets/pattern.js";
import type { Config, TestRule } from "../../project/config/types.js";
import { locateInJson } from "../../project/input/structured.js";

const KEYS_OF_PRESETS = ["preset", "all", "timeout", "env", "volatile"];

export function mistakesInRules(config: Config): Diagnostic[] {
  return config.settings.test.flatMap((rule) => {
    const at = placeOfRule(config, rule);
    const cause = wrongKeys(rule);
    if (cause) return [error("config", at, cause)];
    return (rule.volatile ?? []).flatMap((pattern) => faultsOf(() => patternMatcher(pattern), at));
  });
}

function wrongKeys(rule: TestRule): string | undefined {
  const { files, fence, all, preset } = rule;
  if (preset !== undefined) {
    const other = Object.entries(rule).find(([key]) => !KEYS_OF_PRESETS.includes(key))?.[0];
    return other && `a test rule that has "preset" cannot have "${other}"`;
  }
  if (files === undefined && fence === undefined) return 'a test rule needs "files" or "fence", or else "preset"';
  if (files !== undefined && fence !== undefined) return 'a test rule takes "files" or "fence", but not both';
  if (all !== undefined && fence === undefined) return '"all" belongs in a test rule that has "fence" or "preset"';
  return undefined;
}

export function placeOfRule({ source, settings }: Config, rule: TestRule): Location {
  if (!source || !settings.test.includes(rule)) return { file: "--preset" };
  if (source.name.endsWith(".json")) return locateInJson(source, ["test", settings.test.indexOf(rule)]);
  const name = rule.files ?? rule.fence ?? rule.preset;
  const offset = [`"${name}"`, `'${name}'`].map((quoted) => source.text.indexOf(quoted)).find((found) => found >= 0);
  return offset === undefined ? locateKey(source, "test") : locate({ source, offset });
}
