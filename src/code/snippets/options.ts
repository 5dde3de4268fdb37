// The options of code() and its relatives, checked before any file is read.
import { SiteError } from "../../base/diagnostics.js";
import { suggest } from "../../base/text.js";
import { asLabel } from "../../base/values.js";

/** What r/…/ stands for. Unlike a RegExp it keeps Go's syntax. */
export class Pattern {
  constructor(
    readonly source: string,
    readonly flags: string,
  ) {}
}

/** `read` gives undefined for a value that breaks the rule. */
interface Kind<Value> {
  rule: string;
  read(value: unknown): Value | undefined;
}

const LONGEST_SECONDS = 86_400;

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isMatch = (value: unknown): value is string | Pattern => isText(value) || value instanceof Pattern;
const asName = (value: unknown): string | undefined => asLabel(value) || undefined;

const NAME: Kind<string> = { rule: "text that is not empty", read: asName };
const FLAG: Kind<boolean> = {
  rule: "true or false",
  read: (value) => (typeof value === "boolean" ? value : undefined),
};
const LABEL: Kind<string> = { rule: "text", read: (value) => (value === false ? "" : asLabel(value)) };
const MATCH: Kind<string | Pattern> = {
  rule: "text that is not empty, or a pattern such as r/^func/",
  read: (value) => (isMatch(value) ? value : undefined),
};

const KINDS = {
  lines: NAME,
  from: MATCH,
  to: MATCH,
  region: NAME,
  symbol: {
    rule: 'a name, or a list such as ["load", "save"]',
    read: (value) => (Array.isArray(value) && value.length && value.every(isText) ? value : asName(value)),
  },
  rev: NAME,
  /** How many lines a diff shows around each change. */
  context: {
    rule: 'a number of lines, or "all"',
    read: (value) =>
      value === "all" ? Number.POSITIVE_INFINITY : /^\d+$/.test(String(value)) ? Number(value) : undefined,
  },
  highlight: {
    rule: 'lines such as "2-3", or a pattern such as r/^func/',
    read: (value) => (value instanceof Pattern ? value : asName(value)),
  },
  numbers: FLAG,
  dedent: FLAG,
  doc: FLAG,
  lang: LABEL,
  title: LABEL,
  // Only run() has the rest.
  dir: NAME,
  fails: FLAG,
  show: FLAG,
  timeout: {
    rule: `seconds, at most ${LONGEST_SECONDS}`,
    read: (value) => (typeof value === "number" && value > 0 && value <= LONGEST_SECONDS ? value : undefined),
  },
  volatile: {
    rule: String.raw`a pattern such as r/\d+ ms/, or a list of them`,
    read(value) {
      const list = [value].flat();
      return list.every(isMatch) ? list : undefined;
    },
  },
} satisfies Record<string, Kind<unknown>>;

export type OptionName = keyof typeof KINDS;

/** Each option holds what its kind reads. */
export type ListingOptions = { [Name in OptionName]?: ReturnType<(typeof KINDS)[Name]["read"]> };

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
      const cause = Object.hasOwn(KINDS, key) ? `${callee} does not take the option` : "unknown option";
      throw new SiteError("arguments", `${cause} "${key}"`, { hint: suggest(key, taken, "options") });
    }
    const { rule, read } = KINDS[key as OptionName];
    options[key] = read(value);
    if (options[key] !== undefined) continue;
    throw new SiteError("arguments", `the option "${key}" must be ${rule}, not ${JSON.stringify(value)}`);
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

/** With its flag inside it, as RE2 takes it. */
export function sourceOf({ source, flags }: Pattern): string {
  return (flags.includes("i") ? "(?i)" : "") + source;
}
