// The options of code(), diff() and output(), checked before any file is read.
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
  symbol?: string;
  highlight?: string | Pattern;
  numbers?: boolean;
  dedent?: boolean;
  doc?: boolean;
  lang?: string;
  title?: string;
}

type Kind = "name" | "label" | "flag" | "match" | "emphasis";

const KINDS: Record<keyof ListingOptions, Kind> = {
  lines: "name",
  from: "match",
  to: "match",
  region: "name",
  symbol: "name",
  highlight: "emphasis",
  numbers: "flag",
  dedent: "flag",
  doc: "flag",
  lang: "label",
  title: "label",
};

const RULES: Record<Kind, string> = {
  name: "text that is not empty",
  label: "text",
  flag: "true or false",
  match: "text that is not empty, or a pattern such as r/^func/",
  emphasis: 'lines such as "2-3", or a pattern such as r/^func/',
};

export function parseOptions(given: readonly [key: string, value: unknown][]): ListingOptions {
  if (!given.length) return {};
  const options: Record<string, unknown> = {};
  for (const [key, value] of given) {
    if (!Object.hasOwn(KINDS, key)) {
      throw new SiteError("arguments", `unknown option "${key}"`, {
        hint: suggest(key, Object.keys(KINDS), "options"),
      });
    }
    const kind = KINDS[key as keyof ListingOptions];
    options[key] = read(kind, value);
    if (options[key] !== undefined) continue;
    throw new SiteError("arguments", `the option "${key}" must be ${RULES[kind]}, not ${JSON.stringify(value)}`);
  }
  const selectors = ["lines", "region", "symbol", "from" in options ? "from" : "to"].filter((key) => key in options);
  if (selectors.length > 1) {
    throw new SiteError("arguments", `"${selectors[0]}" and "${selectors[1]}" both select lines; keep one`);
  }
  return options;
}

function read(kind: Kind, value: unknown): unknown {
  if (kind === "flag") return typeof value === "boolean" ? value : undefined;
  if (kind === "label" && value === false) return "";
  if (value instanceof Pattern) return kind === "match" || kind === "emphasis" ? value : undefined;
  if (kind !== "match" && typeof value === "number") return String(value);
  return typeof value === "string" && (value !== "" || kind === "label") ? value : undefined;
}
