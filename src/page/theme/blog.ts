// The `readingTime` and `byYear` filters.
import { cached } from "../../base/lazy.js";
import type { PageInfo } from "../content/site-view.js";

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 400;
const UNREAD = /<!--[\s\S]*?(?:-->|$)|<(script|style|svg|template|annotation)\b[\s\S]*?(?:<\/\1>|$)/g;
/** The scripts that put no space between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

/** Listings count as words too. */
export function minutesToRead(html: string): number {
  const text = html.replace(UNREAD, " ").replace(/<[^<>]*>/g, "");
  const characters = text.match(UNSPACED)?.length ?? 0;
  const spaced = characters ? text.replace(UNSPACED, " ") : text;
  const words = spaced.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE));
}

/** Groups in the order of their first pages. The year of those without a date is "". */
export function byYear(pages: readonly PageInfo[]): { year: string; items: PageInfo[] }[] {
  const years = new Map<string, PageInfo[]>();
  for (const page of pages) cached(years, page.date?.slice(0, 4) ?? "", () => []).push(page);
  return Array.from(years, ([year, items]) => ({ year, items }));
}
