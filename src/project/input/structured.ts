// JSON, YAML and TOML, in a whole file or a part of one, with errors at their true lines.
import type { LoadOptions } from "js-yaml";
import type { ParseError } from "jsonc-parser";
import { type Location, messageOf, SiteError, unlessThrown } from "../../base/diagnostics.js";
import { once } from "../../base/lazy.js";
import { jsonc, toml, yaml } from "../../base/libraries.js";
import { LIMITS, overLimit } from "../../base/limits.js";
import { locate, offsetOf, type Position, type Source } from "../../base/source.js";
import { parsePlainYaml } from "./plain-yaml.js";
import { anyYamlTags, pythonBooleans, withFlowIndented, YAML_LIMITS } from "./yaml-tags.js";

const yamlSchema = once(() => yaml().CORE_SCHEMA.withTags(yaml().mergeTag));

const ISO_DAY = /\d{4}-\d\d-\d\d/g;
// An item of a list: "a \" b", 'a' or 1.10
const TOML_ITEM = /"(?:\\.|[^"\\])*"|'[^']*'|[^\s,]+/g;
// A value with a colon in it, or one that starts with a sign of YAML's: `title: Go: a tour`, `title: @home`
const YAML_THAT_NEEDS_QUOTES = /^[^:]*: +(?:[^"']*: |[@`*%[{])/;

export type Format = "json" | "yaml" | "toml";

export interface Fragment {
  format: Format;
  source: Source;
  start: number;
  end: number;
}

type Written = string | string[] | undefined;

type Fail = (offset: number, message: string, hint?: string) => never;

export function parseFile(source: Source): unknown {
  return parseFragment({ format: formatOf(source.name), source, start: 0, end: source.text.length });
}

export function parseFragment({ format, source, start, end }: Fragment): unknown {
  const text = source.text.slice(start, end);
  const plain = format === "yaml" && parsePlainYaml(text);
  if (plain) return plain;
  const parse = { yaml: parseYaml, json: parseJson, toml: parseToml }[format];
  return toPlain(parse(text, failureIn(source, format, start)), { source, offset: start });
}

/** YAML as Python reads it: `no` is false, a key may repeat, and any tag is allowed. `valueOfTag` says what a tagged value stands for. */
export function parseTaggedYaml(source: Source, valueOfTag: (tag: string, value: unknown) => unknown): unknown {
  const schema = yamlSchema().withTags(pythonBooleans(), ...anyYamlTags(valueOfTag));
  const options = { schema, json: true };
  const parse = (text: string): unknown =>
    toPlain(parseYaml(text, failureIn(source, "yaml", 0), options), { source, offset: 0 });
  try {
    return parse(source.text);
  } catch (thrown) {
    const mended = withFlowIndented(source.text, options);
    if (mended === undefined) throw thrown;
    return parse(mended);
  }
}

function failureIn(source: Source, format: Format, start: number): Fail {
  return (offset, message, hint) => {
    const at = locate({ source, offset: start + offset });
    const curly = /[“”‘’]/.test(at.excerpt ?? "") ? "this line has curly quotes; type straight ones" : undefined;
    const space = at.excerpt?.includes("\u00a0") ? "this line has a no-break space; type a plain one" : undefined;
    throw new SiteError("syntax", `invalid ${format.toUpperCase()}: ${message}`, { at, hint: curly ?? space ?? hint });
  };
}

/** A copy with dates as text. Aliases can make a few lines of YAML stand for billions of values, so they are counted. */
function toPlain(parsed: unknown, start: Position): unknown {
  let values = 0;
  const copy = (item: unknown, depth: number): unknown => {
    if (++values > LIMITS.dataValues) {
      throw overLimit("too many values once aliases are expanded", LIMITS.dataValues, locate(start));
    }
    if (typeof item !== "object" || item === null) return item;
    if (item instanceof Date) return item.toISOString();
    if (depth > LIMITS.dataDepth) throw overLimit("values are nested too deeply", LIMITS.dataDepth, locate(start));
    if (Array.isArray(item)) return item.map((member) => copy(member, depth + 1));
    return Object.fromEntries(Object.entries(item).map(([key, member]) => [key, copy(member, depth + 1)]));
  };
  return copy(parsed, 0);
}

/** A top-level number, date or list of them as its author typed it: "1.10" where the value is 1.1. */
export function asWritten({ format, source, start, end }: Fragment, key: string): Written {
  const find = { yaml: writtenInYaml, json: writtenInJson, toml: writtenInToml }[format];
  return find(source.text.slice(start, end), key);
}

function writtenInYaml(text: string, key: string): Written {
  const { load, FAILSAFE_SCHEMA, mergeTag } = yaml();
  // An explicit tag, such as !!int, has no untyped reading.
  return unlessThrown(
    () => (load(text, { schema: FAILSAFE_SCHEMA.withTags(mergeTag) }) as Record<string, Written>)[key],
  );
}

function writtenInJson(text: string, key: string): Written {
  const tree = jsonTree(text);
  const node = tree && jsonc().findNodeAtLocation(tree, [key]);
  const typed = ({ offset, length }: { offset: number; length: number }): string => text.slice(offset, offset + length);
  return node && (node.children?.map(typed) ?? typed(node));
}

function writtenInToml(text: string, key: string): Written {
  const assignment = String.raw`^[ \t]*"?${key}"?[ \t]*=[ \t]*`;
  const listOrValue = String.raw`(?:\[([^\]]*)\]|([^#\n]*))`;
  const [, list, value] = new RegExp(assignment + listOrValue, "m").exec(text) ?? [];
  return list?.match(TOML_ITEM) ?? value?.trim();
}

/** Where a member of a JSON file is written or, if it is missing, what should hold it. */
export function locateInJson(source: Source, path: readonly (string | number)[]): Location {
  let node = jsonTree(source.text);
  for (const step of path) {
    const member = node && jsonc().findNodeAtLocation(node, [step]);
    if (!member) break;
    node = member;
  }
  const withItsKey = node?.parent?.type === "property" ? node.parent : node;
  return locate({ source, offset: withItsKey?.offset ?? 0 });
}

export function jsonTree(text: string): import("jsonc-parser").Node | undefined {
  return jsonc().parseTree(text, [], { allowTrailingComma: true });
}

function parseJson(text: string, fail: Fail): unknown {
  // Comments and trailing commas, or a real mistake: the lenient parser tells which.
  const strict: unknown = unlessThrown(() => JSON.parse(text));
  // Fewer colons after parsing means that a repeated key has silently replaced another.
  if (unlessThrown(() => JSON.stringify(strict).split(":").length) === text.split(":").length) return strict;
  const errors: ParseError[] = [];
  const keys: Set<string>[] = [];
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > LIMITS.dataDepth) fail(offset, `values are nested too deeply: the limit is ${LIMITS.dataDepth}`);
    keys[depth] = new Set();
  };
  const leave = (): void => void depth--;
  jsonc().visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty: (key, offset) => {
      if (keys[depth]?.has(key)) fail(offset, `the key "${key}" appears twice`);
      keys[depth]?.add(key);
    },
  });
  const value: unknown = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return value;
  const cause = jsonc().printParseErrorCode(first.error);
  return fail(first.offset, cause.replace(/\B[A-Z]/g, " $&").toLowerCase());
}

function parseYaml(text: string, fail: Fail, options: LoadOptions = {}): unknown {
  const { loadAll, YAMLException } = yaml();
  let documents: unknown[];
  try {
    documents = loadAll(text, { schema: yamlSchema(), ...YAML_LIMITS, ...options });
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) return fail(0, messageOf(thrown));
    const line = text.split("\n")[thrown.mark?.line ?? 0] ?? "";
    const hint = YAML_THAT_NEEDS_QUOTES.test(line) ? 'put the value in quotes, as in title: "Go: a tour"' : undefined;
    return fail(thrown.mark?.position ?? 0, thrown.reason, hint);
  }
  const [first, ...others] = documents.filter((document) => document !== null);
  return others.length ? fail(Math.max(0, text.lastIndexOf("\n---") + 1), "expected one document") : first;
}

function parseToml(text: string, fail: Fail): unknown {
  try {
    const value = toml().parse(text);
    // The parser reads 2024-02-30 as 1 March, but refuses a month of 52. In a string, a key or a comment, neither matters.
    const probe = text.replace(ISO_DAY, (day) => (isPastEndOfMonth(day) ? `${day.slice(0, 5)}5${day.slice(6)}` : day));
    if (probe !== text) toml().parse(probe);
    return value;
  } catch (thrown) {
    const offset = thrown instanceof toml().TomlError ? offsetOf(text, thrown.line, thrown.column) : 0;
    const day = text.slice(offset, offset + "2024-02-30".length);
    if (isPastEndOfMonth(day)) return fail(offset, `the date ${day} is not a day of the calendar`);
    return fail(offset, messageOf(thrown).replace(/^Invalid TOML document: |\n[\s\S]*/g, ""));
  }
}

function isPastEndOfMonth(day: string): boolean {
  return day.search(ISO_DAY) === 0 && new Date(day).getUTCDate() < Number(day.slice(-2));
}

export function formatOf(name: string): Format {
  return /\.json$/i.test(name) ? "json" : /\.toml$/i.test(name) ? "toml" : "yaml";
}
