// YAML, JSON and TOML as Python has them, for macros. JavaScript's own values would lose the difference between 2 and
// 2.0, and the order of keys that are numbers. So an integer is a bigint, a float is a number, and a table is a Map.
import type { TagDefinition } from "js-yaml";
import type { Node } from "jsonc-parser";
import { startOf } from "../../../base/diagnostics.js";
import { once } from "../../../base/lazy.js";
import { toml, yaml } from "../../../base/libraries.js";
import type { Source } from "../../../base/source.js";
import { isRecord } from "../../../base/values.js";
import { type Format, formatOf, jsonTree, parseFile } from "../../input/structured.js";
import { anyYamlTags, pythonBooleans, withFlowIndented } from "../../input/yaml-tags.js";
import { refuseGrowth } from "../growth.js";
import { byDefault, valueOfTag } from "./yaml.js";

export type Dict = Map<unknown, unknown>;

const ALIAS = /(?:[-:[,]|^) *\*\w/m;
const DECIMAL_INTEGER = /^-?[1-9]\d*$|^-?0$/;

const schema = once(() => {
  const { CORE_SCHEMA, NOT_RESOLVED, intYaml11Tag, floatYaml11Tag, timestampTag, mergeTag, realMapTag } = yaml();
  type Tag = typeof intYaml11Tag | typeof timestampTag;
  const giving = (tag: Tag, made: (text: string, value: unknown) => unknown): TagDefinition => ({
    ...tag,
    resolve(text: string, isExplicit: boolean, name: string) {
      const value = tag.resolve(text, isExplicit, name);
      return value === NOT_RESOLVED ? value : made(text, value);
    },
  });
  return CORE_SCHEMA.withTags(
    [mergeTag, realMapTag, floatYaml11Tag, pythonBooleans()],
    giving(intYaml11Tag, (text, value) => BigInt(DECIMAL_INTEGER.test(text) ? text : (value as number))),
    // A date is the text that Python prints of it.
    giving(timestampTag, (text) => text.replace(/t/i, " ").replace("Z", "+00:00")),
    anyYamlTags((tag, value) => valueOfTag(tag, value, byDefault)),
  );
});

/** The text must have been parsed in the usual way first, which reports its mistakes and bounds its size. */
export function pythonData(format: Format, text: string): unknown {
  if (format === "json") return ofJson(jsonTree(text), text);
  if (format === "toml") return withDicts(toml().parse(text, { integersAsBigInt: true }));
  const options = { schema: schema(), json: true };
  const documents = yaml().loadAll(withFlowIndented(text, options) ?? "", options);
  return documents.find((document) => document !== null) ?? null;
}

/** The data of a file. */
export function dataIn(source: Source): unknown {
  const plain = parseFile(source);
  if (ALIAS.test(source.text)) refuseGrowth(plain, "this data", startOf(source.name));
  return pythonData(formatOf(source.name), source.text);
}

export function dictOf(value: unknown): Dict {
  return value instanceof Map ? value : new Map();
}

/** Makes a Map of each object in a value. */
export function withDicts(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(withDicts);
  const isObject = isRecord(value) && !(value instanceof Map);
  return isObject ? new Map(Object.entries(value).map(([key, member]) => [key, withDicts(member)])) : value;
}

function ofJson(node: Node | undefined, text: string): unknown {
  if (!node) return null;
  const { type, children = [], offset, length } = node;
  if (type === "number" && DECIMAL_INTEGER.test(text.slice(offset, offset + length)))
    return BigInt(text.slice(offset, offset + length));
  // A property is a list of its key and its value.
  const parts = children.map((child) => ofJson(child, text));
  return type === "object" ? new Map(parts as [unknown, unknown][]) : node.children ? parts : node.value;
}
