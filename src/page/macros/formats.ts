// Python's ways to format text and dates, in their plain forms. Any other is left to stay as text.
import type { FilterCall } from "./filter-call.js";
import { Foreign, isTable, memberOf, present, shown } from "./values.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):(\d\d))?/;

/** "%s-%d" | format(a, b) */
export function fillPercents(given: FilterCall): string {
  const values = given.rest(0);
  const parts = given.text.split(/(%.)/s).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part === "%%") return "%";
    return part === "%s" || (part === "%d" && Number.isInteger(values[0])) ? values.shift() : unknownFormat(part);
  });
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
    if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
    if (!isTable(value))
      return JSON.stringify(present(value)).replace(/[<>&']/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`);
    return `{${Object.keys(value)
      .sort()
      .map((key) => `${written(key)}: ${written(value[key])}`)
      .join(", ")}}`;
  };
  return written(subject);
}

/** A date is its text in ISO's form. SOURCE_DATE_EPOCH sets the present. */
export function now(): string {
  const epoch = Number(process.env.SOURCE_DATE_EPOCH);
  return (epoch ? new Date(epoch * 1000) : new Date()).toISOString().slice(0, 19).replace("T", " ");
}

export function strftime(given: FilterCall): string {
  const [, Y, m, d, H = "00", M = "00", S = "00"] = ISO_DATE.exec(given.text) ?? [];
  const B = MONTHS[Number(m) - 1];
  const fields = { Y, m, d, H, M, S, B, b: B?.slice(0, 3), y: Y?.slice(2), "%": "%" };
  return given.textAt(0, "format").replace(/%(.)/g, (_, name: string) => shown(memberOf(fields, name), given.spend));
}

function unknownFormat(written: string): never {
  throw new Foreign(`ssg cannot fill in "${written}"`);
}
