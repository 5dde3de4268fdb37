// The pages of one language that name the same `series`.
import { cached } from "../../base/lazy.js";
import { asLabel, valueIn } from "../../base/values.js";
import { timeOfDate } from "../../page/content/dates.js";
import type { Link, PageInfo, Series } from "../../page/content/site-view.js";

const LAST = Number.MAX_SAFE_INTEGER;

/** Takes the pages in reading order, which decides between parts that have the same `order` and date. */
export function seriesAmong(pages: readonly PageInfo[]): (page: PageInfo) => Series | undefined {
  const timeOf = ({ date }: PageInfo): number => (date ? timeOfDate(date) : LAST);
  const parts = pages
    .filter(nameOfSeries)
    .sort((a, b) => (a.order ?? LAST) - (b.order ?? LAST) || timeOf(a) - timeOf(b));
  const byName = new Map<string, { title: string; parts: Link[] }>();
  for (const part of parts) {
    const title = nameOfSeries(part);
    cached(byName, title.toLowerCase(), () => ({ title, parts: [] })).parts.push(linkTo(part));
  }
  return (page) => {
    const series = byName.size ? byName.get(nameOfSeries(page).toLowerCase()) : undefined;
    return series && { ...series, number: series.parts.findIndex(({ url }) => url === page.url) + 1 };
  };
}

export function linkTo({ title, titleHtml, url }: PageInfo): Link {
  return { title, titleHtml, url };
}

/** Hugo writes the name as a list of one. */
function nameOfSeries(page: PageInfo): string {
  const [name] = [valueIn(page, "series")].flat();
  return asLabel(name)?.trim() ?? "";
}
