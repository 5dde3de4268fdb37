// The options of code() and its relatives, checked before any file is read.
import { SiteError } from "../../base/diagnostics.js";
import { suggest } from "../../base/text.js";

/** What r/…/ stands for. Unlike a RegExp it keeps Go's syntax. */
export class Pattern {
  readonly source: string;
  readonly flags: string;

  constructor(source: string, flags: string) {
    this.source = source;
    this.flags = flags;
  }
}

export interface ListingOptions {
  lines?: string;
  from?: string | Pattern;
  to?: string | Pattern;
  region?: string;
  symbol?: string | string[];
  rev?: string;
  /** How many lines a diff shows around each change. */
  context?: number;
  highlight?: string | Pattern;
  numbers?: boolean;
  dedent?: boolean;
  doc?: boolean;
  lang?: string;
  title?: string;
}

type Kind = "name" | "names" | "amount" | "label" | "flag" | "match" | "emphasis";

const KINDS: Record<keyof ListingOptions, Kind> = {
  lines: "name",
  from: "match",
  to: "match",
  region: "name",
  symbol: "names",
  rev: "name",
  context: "amount",
  highlight: "emphasis",
  numbers: "flag",
  dedent: "flag",
  doc: "flag",
  lang: "label",
  title: "label",
};

const RULES: Record<Kind, string> = {
  name: "text that is not empty",
  names: 'a name, or a list such as ["load", "save"]',
  amount: 'a number of lines, or "all"',
  label: "text",
  flag: "true or false",
  match: "text that is not empty, or a pattern such as r/^func/",
  emphasis: 'lines such as "2-3", or a pattern such as r/^func/',
};

export type OptionName = keyof ListingOptions;

/** `taken` are the options that the function named `callee` has a use for. */
export function parseOptions(
  given: readonly [key: string, value: unknown][],
  callee: string,
  taken: readonly OptionName[],
): ListingOptions {
  if (!given.length) return {};
  const options: Record<string, unknown> = {};
  for (const [key, value] of given) {
    if (!taken.includes(key as OptionName)) {
      const message = Object.hasOwn(KINDS, key)
        ? `${callee} does not take the option "${key}"`
        : `unknown option "${key}"`;
      throw new SiteError("arguments", message, { hint: suggest(key, taken, "options") });
    }
    const kind = KINDS[key as keyof ListingOptions];
    options[key] = read(kind, value);
    if (options[key] !== undefined) continue;
    throw new SiteError("arguments", `the option "${key}" must be ${RULES[kind]}, not ${JSON.stringify(value)}`);
  }
  refuseClashes(options);
  return options;
}

function refuseClashes(options: ListingOptions): void {
  // Beside a symbol, `from` and `to` choose lines inside it.
  const rivals = ["lines", "region", ["symbol", "from", "to"].find((key) => key in options) ?? ""];
  const [one, other] = rivals.filter((key) => key in options);
  if (other) throw new SiteError("arguments", `"${one}" and "${other}" both select lines; keep one`);
  if ("doc" in options && !options.symbol) throw new SiteError("arguments", '"doc" has no effect without "symbol"');
}

function read(kind: Kind, value: unknown): unknown {
  if (kind === "flag") return typeof value === "boolean" ? value : undefined;
  if (kind === "amount" && value === "all") return Number.POSITIVE_INFINITY;
  if (kind === "amount") return Number.isInteger(value) && Number(value) >= 0 ? value : undefined;
  if (kind === "names" && Array.isArray(value))
    return value.length && value.every((name) => name && typeof name === "string") ? value : undefined;
  if (kind === "label" && value === false) return "";
  if (value instanceof Pattern) return kind === "match" || kind === "emphasis" ? value : undefined;
  if (kind !== "match" && typeof value === "number") return String(value);
  return typeof value === "string" && (value !== "" || kind === "label") ? value : undefined;
}
