// Checks what a config file holds, and says where it is wrong.
import * as v from "valibot";
import { type Diagnostic, error, type Location } from "../../base/diagnostics.js";
import { locateKey, type Source } from "../../base/source.js";
import { suggest } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { EXTENSION_NAMES } from "../dialects/markdown-choices.js";
import { locateInJson } from "../input/structured.js";
import { CONFIG_KEYS } from "./keys.js";

/** The keys and list positions that lead to a value. */
type Path = (string | number)[];

/** The members by which Valibot's objects, lists, records, optional values and lazy schemas hold other schemas. */
interface Container extends v.GenericSchema {
  entries?: v.ObjectEntries;
  item?: Container;
  value?: Container;
  wrapped?: Container;
  getter?: (value: unknown) => Container;
}

const CONFIG = v.object(CONFIG_KEYS);

export function validateConfig(value: unknown, source: Source): Diagnostic[] {
  if (!isRecord(value)) {
    const hint = source.name.endsWith(".json") ? undefined : 'write export default { title: "…" }';
    return [error("config", locateKey(source), "the config must be an object", hint)];
  }
  const { issues = [] } = v.safeParse(CONFIG, value);
  return [...unknownKeys(CONFIG, value, [], source), ...issues.map((issue) => wrongValue(issue, source))];
}

/** Valibot's strict objects would name only the first, and offer no key in its place. */
function unknownKeys(schema: Container, value: unknown, path: Path, source: Source): Diagnostic[] {
  const inner = schema.wrapped ?? schema.getter?.(value);
  if (inner) return unknownKeys(inner, value, path, source);
  const { entries, item, value: ofRecord } = schema;
  if (item && Array.isArray(value)) {
    return value.flatMap((member, index) => unknownKeys(item, member, [...path, index], source));
  }
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const ofMember = entries && Object.hasOwn(entries, key) ? entries[key] : ofRecord;
    if (ofMember) return unknownKeys(ofMember, member, [...path, key], source);
    if (!entries) return [];
    const message = `unknown config key "${keysIn([...path, key]).join(".")}"`;
    return [error("config", placeOfKey([...path, key], source), message, suggest(key, Object.keys(entries), "keys"))];
  });
}

function wrongValue(issue: v.BaseIssue<unknown>, source: Source): Diagnostic {
  const path = (issue.path ?? []).map((step) => step.key) as Path;
  const name = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  const fault =
    issue.input === undefined ? "is missing" : `must be ${issue.message}, not ${JSON.stringify(issue.input)}`;
  return error("config", placeOfKey(path, source), `"${name.slice(1)}" ${fault}`, hintFor(issue, path));
}

function hintFor({ input }: v.BaseIssue<unknown>, [key, index]: Path): string | undefined {
  if (key !== "extensions" || index === undefined) return undefined;
  return suggest(String(input), EXTENSION_NAMES, "extensions");
}

/** In JavaScript, only the keys can be followed. */
export function placeOfKey(path: Path, source: Source | undefined): Location {
  if (!source) return { file: "." };
  return source.name.endsWith(".json") ? locateInJson(source, path) : locateKey(source, ...keysIn(path));
}

function keysIn(path: Path): string[] {
  return path.filter((key) => typeof key === "string");
}
