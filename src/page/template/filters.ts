// The filters that templates can use: the config's, then ours and the theme's, then Nunjucks's.
import { SiteError } from "../../base/diagnostics.js";
import { compareText, count, naturalKey } from "../../base/text.js";
import { absoluteUrl, decodeUrl, isExternal, splitLink } from "../../base/urls.js";
import type { TemplateFunction } from "../../project/config/types.js";
import { newestFirst } from "../content/dates.js";
import { linkFrom } from "../html/links.js";
import { directionOf, formatDate, formatMoney, formatNumber, nameOfLanguage } from "../locale/formats.js";
import { translate } from "../locale/strings.js";
import type { Filter, Run } from "../reader/run.js";
import { functionNamed } from "./functions.js";
import { standardFilters } from "./nunjucks.js";
import { callOwn } from "./own-code.js";
import { toPlain } from "./printing.js";

/** `default("a", boolean=true)` works, since any second argument turns that on. */
const TAKES_ANY_FLAG = ["default", "d"];

const T: Filter = ({ reader, page }, key, values) => translate(reader, page.language, String(key), values);
const TD: Filter = ({ page }, date, style) => formatDate(page.language, date, style);
const M: Filter = ({ reader, page }, amount, currency) => formatMoney(reader, page.language, amount, currency);

const OURS: Record<string, Filter> = {
  T,
  t: T,
  TD,
  date: TD,
  M,
  money: M,
  number: ({ page }, value, options) => formatNumber(page.language, value, options),
  direction: (_, language) => directionOf(String(language)),
  languageName: ({ reader }, language) =>
    reader.context.config.dialect.byLanguage[String(language)]?.name ?? nameOfLanguage(String(language)),
  url: ({ page, servedLinks }, url) => {
    const link = linkFrom(page.url, String(url));
    servedLinks?.add(decodeUrl(splitLink(link)[0]));
    return link;
  },
  absoluteUrl: ({ reader }, url) =>
    isExternal(String(url))
      ? url
      : absoluteUrl(reader.context.config.settings.baseUrl || "/", String(url).replace(/^\/?/, "/")),
  published: ({ reader }, output) => reader.ask("hasOutput", String(output).replace(/^\//, "")),
  where: (_, items, key, ...wanted) =>
    listOf(items).filter((item) => {
      const value = valueAt(item, key);
      return wanted.length ? [value].flat().includes(wanted[0]) : Boolean(value);
    }),
  under: (_, items, prefix) => listOf(items).filter((item) => String(valueAt(item, "url")).startsWith(String(prefix))),
  sortBy: (_, items, key) => listOf(items).toSorted((a, b) => compareValues(valueAt(a, key), valueAt(b, key))),
  newest: (_, items) => newestFirst(listOf(items) as { date?: string }[]),
  limit: (_, items, most) => listOf(items).slice(0, Number(most)),
};

export function filterNamed(run: Run, name: string): TemplateFunction | undefined {
  const { filters } = run.reader.context.config;
  if (Object.hasOwn(filters, name)) return (...args) => callOwn(run, filters[name], args);
  const ours = [OURS, run.themeFilters].find((table) => Object.hasOwn(table, name))?.[name];
  if (ours) {
    // Its parameters are the run, the value and the arguments. `where` gathers its last one, to tell it from none.
    const most = ours.length - 2 + Number(name === "where");
    return (value, ...args) => ours(run, toPlain(value), ...atMost(most, name, args).map(toPlain));
  }
  if (name === "html" || name === "raw") return functionNamed(run, name);
  // The same sources must give the same bytes.
  return name !== "random" && Object.hasOwn(standardFilters(), name) ? standardFilter(name) : undefined;
}

/** Nunjucks's own pass over what they do not use. Those that declare no parameter take arguments by name. */
function standardFilter(name: string): TemplateFunction {
  const filter = standardFilters()[name] as TemplateFunction;
  if (!filter.length) return filter;
  return function (this: unknown, value, ...args) {
    if (args.at(-1)?.__keywords && !TAKES_ANY_FLAG.includes(name))
      throw new SiteError("arguments", `the filter "${name}" takes its arguments in order, and none by name`);
    return filter.call(this, value, ...atMost(filter.length - 1, name, args));
  };
}

function atMost(most: number, name: string, args: unknown[]): unknown[] {
  if (args.length <= Math.max(most, 0)) return args;
  const taken = most > 0 ? `at most ${count(most, "argument")}` : "no argument";
  throw new SiteError("arguments", `the filter "${name}" takes ${taken}`);
}

export function filterNames(run: Run): string[] {
  const all = [run.reader.context.config.filters, OURS, run.themeFilters, standardFilters()].flatMap(Object.keys);
  return all.filter((name) => name !== "random");
}

/** Other filters pass an undefined value on, so that a misspelt name is not printed as nothing. */
export function toleratesUndefined(run: Run, name: string): boolean {
  return ["default", "d", "length"].includes(name) || Object.hasOwn(run.reader.context.config.filters, name);
}

export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new SiteError("template", "this filter needs a list, such as pages");
}

function valueAt(item: unknown, path: unknown): unknown {
  return String(path)
    .split(".")
    .reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], item);
}

/** Missing values sort last. */
function compareValues(a: unknown, b: unknown): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (typeof a === "number" && typeof b === "number") return a - b;
  return compareText(naturalKey(String(a)), naturalKey(String(b)));
}
