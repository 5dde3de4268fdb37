// [output.html.redirect]: old addresses of pages, and of the headings in them.
import path from "node:path";
import { isExternal, splitLink } from "../../../base/urls.js";
import type { Redirect } from "../file-choices.js";
import { scalarText, type Table } from "../reading.js";

/** Only a browser sees a #fragment, so a script on every page does this work. It lies at the top of the site. */
export const HEADING_SCRIPT = "ssg-redirects.js";
/** Hosts serve a page with this ending or without. */
const PAGE_ENDING = /(?:(?<=^|\/)index)?\.html$/;

export function redirectsOf(table: Table, source: string): Redirect[] {
  return Object.entries(table)
    .filter(([from]) => !from.includes("#"))
    .map(([from, to]) => ({ from, to: fromRoot(from, scalarText(to) ?? ""), source }));
}

/** A target that is no URL is written as a link from the old address. It may climb out of the book. */
function fromRoot(from: string, to: string): string {
  if (isExternal(to) || to.startsWith("/")) return to;
  const [fromPage] = splitLink(from.replace(/^\/+/, ""));
  const [toPage, suffix] = splitLink(to);
  const joined = toPage ? path.posix.join(fromPage.replace(/[^/]*$/, ""), toPage) : fromPage;
  return `/${joined.replace(/^\.(?:\/|$)/, "")}${suffix}`;
}

/** The text of the script, if the table has a redirect of a heading. */
export function headingScriptOf(table: Table): string | undefined {
  const movedPages = new Map(redirectsOf(table, "").map(({ from, to }) => [keyOf(from), to]));
  const moves = Object.entries(table)
    .filter(([from]) => from.includes("#"))
    .map(([from, written]) => {
      const [page, fragment] = splitLink(from);
      // The reader of a page that has moved as a whole arrives at its new address, with the old fragment.
      const reached = movedPages.get(keyOf(page)) ?? page;
      const to = fromRoot(from, scalarText(written) ?? "");
      return [keyOf(reached) + fragment, isExternal(to) ? to : `.${to}`];
    })
    .filter(([, to = ""]) => /^(?:\.|\/\/|https?:)/i.test(to));
  if (!moves.length) return undefined;
  return `{
  const moves = new Map(${JSON.stringify(moves)});
  const root = new URL(".", document.currentScript.src);
  const follow = () => {
    const page = decodeURI(location.pathname.slice(root.pathname.length)).replace(${PAGE_ENDING}, "");
    const fragment = decodeURI(location.hash);
    const to = moves.get(page + fragment);
    if (to && !document.getElementById(fragment.slice(1))) location.replace(new URL(to, root));
  };
  follow();
  addEventListener("hashchange", follow);
}
`;
}

function keyOf(address: string): string {
  return address.replace(/^\/+/, "").replace(PAGE_ENDING, "");
}
