// Dates as people type them. A date is kept as ISO text, so no time zone can move it.
import { SiteError, unlessRefused } from "../../base/diagnostics.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const YEAR = String.raw`(?<year>\d{4})`;
const MONTH = String.raw`(?<month>\d\d?)`;
const MONTH_NAME = "(?<month>[a-z]{3,})";
const DAY = String.raw`(?<day>\d\d?)`;
const ORDINAL = "st|nd|rd|th";
const DAYS = [
  String.raw`${YEAR}(?<mark>[-/.])${MONTH}\k<mark>${DAY}`, // 2024-1-5
  `${YEAR}年${MONTH}月${DAY}日`,
  String.raw`${DAY}(?:${ORDINAL}|\.)?[ -]${MONTH_NAME}\.?,?[ -]${YEAR}`, // 5th January 2024
  String.raw`${MONTH_NAME}\.? ${DAY}(?:${ORDINAL})?,? ${YEAR}`, // Jan 5, 2024
].map((form) => new RegExp(String.raw`^${form}(?!\d)`, "i"));

const BEFORE_TIME = "(?:T|,? (?:at )?)";
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?`;
const OFFSET = String.raw`(?<sign>[+-])(?<zoneHour>\d\d?)(?::?(?<zoneMinute>\d\d))?`;
// "T14:30:00Z", or ", at 2:30 pm GMT+0100"
const TIME = new RegExp(`^${BEFORE_TIME}${CLOCK} ?(?<half>[ap]m)? ?(?:Z|UTC|GMT)?(?:${OFFSET})?$`, "i");

export const DATE_HINT = "write it year first, as in 2024-01-05";

const pad = (value: number | string = 0): string => String(value).padStart(2, "0");

/** Returns "2024-01-05", or "2024-01-05T10:30:00+02:00" where there is a time. A time without an offset is UTC. */
export function parseDate(written: string): string {
  const text = written.trim().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const fail = (cause: string): never => {
    throw new SiteError("metadata", `the date "${written}" ${cause}`, { hint: DATE_HINT });
  };
  const match = DAYS.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!match?.groups) {
    const isAmbiguous = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}/.test(text);
    return fail(isAmbiguous ? "is ambiguous: the day or the month may come first" : "is not in a form that ssg knows");
  }
  const { year = "", month = "", day = "" } = match.groups;
  const monthNumber = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const date = `${year}-${pad(monthNumber)}-${pad(day)}`;
  if (new Date(date).getUTCDate() !== Number(day)) fail("is not a day of the calendar");
  const rest = text.slice(match[0].length);
  return rest ? date + (parseTime(rest) ?? fail("has a time or a time zone that ssg cannot read")) : date;
}

/** As `parseDate`, for a value that need not be a date. */
export function readDate(value: unknown): string | undefined {
  return unlessRefused(() => (typeof value === "string" ? parseDate(value) : undefined));
}

/** When a page last changed: its `updated`, or else its `date`. */
export function dateOfChange(page: { date?: string | undefined; updated?: unknown }): string | undefined {
  return readDate(page.updated) ?? page.date;
}

function parseTime(text: string): string | undefined {
  const time = TIME.exec(text)?.groups;
  if (!time) return undefined;
  const written = Number(time.hour);
  const hour = time.half ? (written % 12) + (/p/i.test(time.half) ? 12 : 0) : written;
  const zone = time.sign ? `${time.sign}${pad(time.zoneHour)}:${pad(time.zoneMinute)}` : "Z";
  const iso = `T${pad(hour)}:${time.minute}:${pad(time.second)}${zone}`;
  return written > (time.half ? 12 : 23) || Number.isNaN(Date.parse(`2000-01-01${iso}`)) ? undefined : iso;
}

/** For sorting. What has no date is older than anything. */
export function timeOfDate(date: string | undefined): number {
  return date ? Date.parse(date) : -Number.MAX_SAFE_INTEGER;
}

/** Dated items first, the newest leading. Ties and undated items keep their order. */
export function newestFirst<T extends { date?: string | undefined }>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, time: timeOfDate(item.date) }))
    .sort((a, b) => b.time - a.time)
    .map(({ item }) => item);
}

/** A day without a time has come once it has begun in UTC or on this machine, so today's article is never held back. */
export function isInTheFuture(date: string): boolean {
  const fixed = process.env.SOURCE_DATE_EPOCH?.trim();
  if (fixed && !/^\d+$/.test(fixed)) {
    throw new SiteError("config", `SOURCE_DATE_EPOCH must be a number of seconds since 1970, not "${fixed}"`, {
      at: { file: "SOURCE_DATE_EPOCH" },
    });
  }
  if (fixed) return Date.parse(date) > Number(fixed) * 1000;
  const minutesAhead = date.includes("T") ? 0 : Math.max(0, -new Date().getTimezoneOffset());
  return Date.parse(date) > Date.now() + minutesAhead * 60_000;
}
