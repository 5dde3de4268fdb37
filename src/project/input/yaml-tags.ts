// YAML as Python reads it. Tags that we do not know, such as !ENV and !!python/name:…, are data.
import type { LoadOptions, TagDefinition } from "js-yaml";
import { yaml } from "../../base/libraries.js";
import { LIMITS } from "../../base/limits.js";

export const YAML_LIMITS: LoadOptions = { maxAliases: LIMITS.yamlAliases, maxDepth: LIMITS.dataDepth };
const MOST_MENDED_LINES = 200;
const DEEP_ENOUGH = " ".repeat(40);
const PREFIXES = ["!", "tag:yaml.org,2002:python/"];

export function anyYamlTags(valueOfTag: (tag: string, value: unknown) => unknown): TagDefinition[] {
  const { defineScalarTag, defineSequenceTag, defineMappingTag } = yaml();
  const shared = { matchByTagPrefix: true, identify: (): boolean => false };
  return PREFIXES.flatMap((prefix) => [
    defineScalarTag(prefix, { ...shared, resolve: (text, _isExplicit, tag) => valueOfTag(tag, text) }),
    defineSequenceTag(prefix, {
      ...shared,
      create: (tag) => ({ tag, items: [] as unknown[] }),
      addItem: ({ items }, item) => void items.push(item),
      finalize: ({ tag, items }) => valueOfTag(tag, items),
    }),
    defineMappingTag(prefix, {
      ...shared,
      create: (tag) => ({ tag, pairs: new Map<unknown, unknown>() }),
      addPair({ pairs }, key, value) {
        pairs.set(key, value);
        return "";
      },
      has: ({ pairs }, key) => pairs.has(key),
      // These two serve only to merge a tagged table into another, which nothing that we read does.
      keys: () => [],
      get: () => undefined,
      finalize: ({ tag, pairs }) => valueOfTag(tag, Object.fromEntries(pairs)),
    }),
  ]);
}

/** YAML 1.1's `yes`, `no`, `on` and `off`. PyYAML leaves its `y` and `n` as text. */
export function pythonBooleans(): TagDefinition {
  const tag = yaml().boolYaml11Tag;
  const resolve: typeof tag.resolve = (text, ...rest) =>
    text.length > 1 ? tag.resolve(text, ...rest) : yaml().NOT_RESOLVED;
  return { ...tag, resolve };
}

/**
 * PyYAML lets the lines inside [ ], { } and quotes start at any column. YAML does not, so this indents them.
 * It gives nothing if the text has another mistake.
 */
export function withFlowIndented(text: string, options: LoadOptions): string | undefined {
  const lines = text.split("\n");
  for (let tries = MOST_MENDED_LINES; tries > 0; tries--) {
    try {
      yaml().loadAll(lines.join("\n"), { ...YAML_LIMITS, ...options });
      return lines.join("\n");
    } catch (thrown) {
      const isOfIndent = thrown instanceof yaml().YAMLException && thrown.reason === "deficient indentation";
      const index = isOfIndent ? thrown.mark?.line : undefined;
      if (index === undefined || lines[index]?.startsWith(DEEP_ENOUGH)) break;
      lines[index] = DEEP_ENOUGH + lines[index];
    }
  }
  return undefined;
}
