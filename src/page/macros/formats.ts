// Python's ways to format text and dates, in their plain forms. Any other is left to stay as text.
import { timeOfBuild } from "../../base/processes.js";
import { unicodeEscape } from "../../base/text.js";
import type { FilterCall } from "./filter-call.js";
import { Foreign, present } from "./numbers.js";
import { compare, kindOf, shown } from "./values.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const ESCAPED_IN_JSON = /[<>&'\x80-\uffff]/g;
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):(\d\d))?/;

/** "%s-%d" | format(a, b) */
export function fillPercents(given: FilterCall): string {
  const values = given.rest(0);
  const parts = given.text.split(/(%.?)/s).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === "%%") return "%";
    const fits = (part === "%s" && values.length > 0) || (part === "%d" && typeof values[0] === "bigint");
    return fits ? values.shift() : unknownFormat(part);
  });
  if (values.length) unknownFormat(given.text);
  return given.joined(parts, "");
}

/** "{}-{name}".format(a, name=b) */
export function fillBraces(given: FilterCall): string {
  let next = 0;
  const parts = given.text.split(/(\{\{|\}\}|\{[^{}]*\})/).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === "{{" || part === "}}") return part[0];
    const name = part.slice(1, -1);
    const place = name === "" ? next++ : /^\d+$/.test(name) ? Number(name) : Number.POSITIVE_INFINITY;
    return given.at(place, name) ?? unknownFormat(part);
  });
  return given.joined(parts, "");
}

export function toJson({ subject, spend }: FilterCall): string {
  const written = (value: unknown): string => {
    spend(1 + (typeof value === "string" ? value.length / 16 : 0));
    if ((kindOf(value) ?? "tuple") !== "tuple") throw new Foreign('it needs "| list" first');
    if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
    if (typeof value === "bigint" || typeof value === "number") return shown(value, spend);
    if (!(value instanceof Map)) return JSON.stringify(present(value)).replace(ESCAPED_IN_JSON, unicodeEscape);
    const pairs = [...value].sort(([a], [b]) => compare(a, b));
    const keyOf = (key: unknown): string => written(typeof key === "string" ? key : written(key));
    return `{${pairs.map(([key, member]) => `${keyOf(key)}: ${written(member)}`).join(", ")}}`;
  };
  return written(subject);
}

/** A date is its text in ISO's form.  */
export function now(): string {
  return timeOfBuild().toISOString().slice(0, 19).replace("T", " ");
}

export function strftime(given: FilterCall): string {
  const [, Y, m, d, H = "00", M = "00", S = "00"] = ISO_DATE.exec(given.text) ?? [];
  const B = MONTHS[Number(m) - 1];
  const short = { b: B?.slice(0, 3), y: Y?.slice(2) };
  const fields: Record<string, string | undefined> = { Y, m, d, H, M, S, B, ...short, "%": "%" };
  return given.textAt(0, "format").replace(/%(.)/g, (written, name: string) => fields[name] ?? unknownFormat(written));
}

function unknownFormat(written: string): never {
  throw new Foreign(`ssg cannot fill in "${written}"`);
}
