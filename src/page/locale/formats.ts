// Dates, money and numbers in a page's language.
import { SiteError } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { suggest, withCapital } from "../../base/text.js";
import { isRecord } from "../../base/values.js";
import { parseDate } from "../content/dates.js";
import type { Reader } from "../reader/reader.js";
import { intl } from "./intl.js";
import { lineage, siteStrings } from "./strings.js";

const DATE_STYLES = ["short", "medium", "long", "full", "iso"];
const RIGHT_TO_LEFT_SCRIPTS = ["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"];
/** Common languages, perhaps with a region. Asking Intl would cost a build the time that it takes to start. */
const SURELY_LEFT_TO_RIGHT = /^(?:en|de|es|fr|it|ja|ko|pt|ru|zh)(?:-[a-z]{2})?$/i;
const EURO_REGIONS = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK".split(" ");
// A currency's code starts with its region's.
const CURRENCIES = (
  "AED ARS AUD BDT BRL CAD CHF CLP CNY COP CZK DKK EGP GBP HKD HUF IDR ILS INR IRR ISK JPY KRW MXN MYR NGN NOK NZD " +
  "PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR"
).split(" ");

const likely = new Map<string, Intl.Locale>();

/** A language with the script and region that it most likely means. */
function likelyLocale(language: string): Intl.Locale {
  return cached(likely, language, () => new Intl.Locale(language).maximize());
}

export function directionOf(language: string): "ltr" | "rtl" {
  if (SURELY_LEFT_TO_RIGHT.test(language)) return "ltr";
  return RIGHT_TO_LEFT_SCRIPTS.includes(likelyLocale(language).script ?? "") ? "rtl" : "ltr";
}

/** A language's name in that language. */
export function nameOfLanguage(language: string): string {
  return withCapital(intl(Intl.DisplayNames, language, { type: "language" }).of(language) ?? language);
}

/** Shows the day that the author wrote, whatever its offset and whatever this machine's time zone. */
export function formatDate(language: string, value: unknown, style: unknown = "long"): string {
  if (!DATE_STYLES.includes(String(style))) {
    const hint = suggest(String(style), DATE_STYLES, "styles");
    throw new SiteError("arguments", `unknown date style "${style}"`, { hint });
  }
  const day = (value instanceof Date ? value.toISOString() : parseDate(String(value))).slice(0, 10);
  if (style === "iso") return day;
  return intl(Intl.DateTimeFormat, language, { dateStyle: style as "long", timeZone: "UTC" }).format(new Date(day));
}

/** "Jan 5", for a list that shows the year elsewhere. */
export function formatDayAndMonth(language: string, date: string): string {
  const day = new Date(parseDate(date).slice(0, 10));
  return intl(Intl.DateTimeFormat, language, { day: "numeric", month: "short", timeZone: "UTC" }).format(day);
}

export function formatMoney(reader: Reader, language: string, amount: unknown, currency: unknown): string {
  const code = String(currency ?? defaultCurrency(reader, language));
  if (!/^[a-z]{3}$/i.test(code)) throw new SiteError("arguments", `"${code}" is not a currency code such as "EUR"`);
  return intl(Intl.NumberFormat, language, { style: "currency", currency: code }).format(toNumber(amount));
}

function defaultCurrency(reader: Reader, language: string): string {
  const region = likelyLocale(language).region ?? "none";
  const own = lineage(language).map((tag) => siteStrings(reader, tag).get("theme.currency"));
  const code =
    own.find(Boolean) ?? (EURO_REGIONS.includes(region) ? "EUR" : CURRENCIES.find((other) => other.startsWith(region)));
  if (code) return code;
  throw new SiteError("arguments", `the language ${language} has no default currency`, {
    hint: 'name one, as in M("EUR"), or set "theme.currency" in its locale file',
  });
}

/** `options` is a number of decimals, or the options of Intl.NumberFormat. */
export function formatNumber(language: string, value: unknown, options: unknown): string {
  const isSmallCount = typeof value === "number" && Number.isInteger(value) && value > 0 && value < 1000;
  // The first use of Intl takes a twentieth of a small build, and most sites only count the pages of a tag with it.
  if (language === "en" && options === undefined && isSmallCount) return String(value);
  const decimals =
    typeof options === "number" ? { minimumFractionDigits: options, maximumFractionDigits: options } : {};
  return intl(Intl.NumberFormat, language, isRecord(options) ? options : decimals).format(toNumber(value));
}

function toNumber(value: unknown): number {
  const number = typeof value === "string" && value.trim() ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw new SiteError("arguments", `${JSON.stringify(value)} is not a number`);
}
