// The `sidebarTree` filter. A page may have hundreds of rows, and a template's loop over them would slow a build by half.
import { escapeHtml } from "../../base/text.js";
import type { SidebarEntry } from "../content/site-view.js";
import { linkFrom } from "../html/links.js";
import { directionOf } from "../locale/formats.js";
import { translate } from "../locale/strings.js";
import type { Run } from "../reader/run.js";
import { withLatinIsolated } from "./bidi.js";

export function sidebarTree({ reader, page }: Run, top: readonly SidebarEntry[]): string {
  const asHtml = directionOf(page.language) === "rtl" ? withLatinIsolated : escapeHtml;
  const labelOf = ({ title, titleHtml, number }: SidebarEntry): string =>
    (number ? `<b class="ssg-number">${number}</b> ` : "") + (titleHtml ?? asHtml(title));

  const linkHtml = (entry: SidebarEntry, url: string): string => {
    const { isGap, isCurrent, isElided } = entry;
    const start = `<a href="${escapeHtml(linkFrom(page.url, url))}"`;
    if (isGap) return `${start} class="ssg-gap">${escapeHtml(translate(reader, page.language, "theme.showAll"))}</a>`;
    if (isCurrent) return `${start} aria-current="page">${labelOf(entry)}</a>`;
    return `${start}${isElided ? ' class="ssg-elided"' : ""}>${labelOf(entry)}</a>`;
  };

  const rowHtml = (entry: SidebarEntry): string => {
    const { title, url, isPart, isOpen, children } = entry;
    const link = url ? linkHtml(entry, url) : "";
    if (!children.length) return link || `<span${isPart ? ' class="ssg-part"' : ""}>${labelOf(entry)}</span>`;
    // A link must not stand in a <summary>, so a group that has a page gets its fold beside that link.
    const summary = link ? `<summary aria-label="${escapeHtml(title)}">` : `<summary>${labelOf(entry)}`;
    return `${link}<details${isOpen ? " open" : ""}>${summary}</summary>${listHtml(children)}</details>`;
  };

  const listHtml = (entries: readonly SidebarEntry[]): string => {
    let items = "";
    for (const entry of entries) items += `<li>${rowHtml(entry)}</li>\n`;
    return `<ul>\n${items}</ul>`;
  };

  return listHtml(top);
}
