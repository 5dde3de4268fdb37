// Between files in the output folder and the URLs that reach them.
import { unlessThrown } from "./diagnostics.js";

/** The URL of an output file from the site's root: "/a%20b/" for "a b/index.html". */
export function urlOf(output: string): string {
  return `/${encodePath(output.replace(/(^|\/)index\.html$/, "$1"))}`;
}

export function encodePath(file: string): string {
  if (/^[\w./-]*$/.test(file)) return file;
  return encodeURIComponent(file)
    .replaceAll("%2F", "/")
    .replace(/['()]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Decodes percent escapes. Text that is not validly escaped, such as "100%", stays as it is. */
export function decodeUrl(url: string): string {
  return url.replace(/(?:%[\da-f]{2})+/gi, (escapes) => unlessThrown(() => decodeURIComponent(escapes)) ?? escapes);
}

export function isExternal(href: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(href);
}

/** Splits a link into its path and the query and fragment after it. */
export function splitLink(href: string): [path: string, suffix: string] {
  const end = href.search(/[?#]/);
  return end < 0 ? [href, ""] : [href.slice(0, end), href.slice(end)];
}

/** The link from the page at one URL to another. Both start at the site's root. */
export function relativeUrl(from: string, to: string): string {
  let shared = 0;
  for (let index = 0; index < from.length && from[index] === to[index]; index++) {
    if (from[index] === "/") shared = index + 1;
  }
  let up = "";
  for (let slash = from.indexOf("/", shared); slash >= 0; slash = from.indexOf("/", slash + 1)) up += "../";
  return up + to.slice(shared) || "./";
}

/** The path of a base URL without its last slash: "/blog" for "https://example.org/blog/". */
export function basePathOf(baseUrl: string): string {
  return baseUrl ? new URL(baseUrl).pathname.slice(0, -1) : "";
}

export function absoluteUrl(baseUrl: string, url: string): string {
  return baseUrl.slice(0, -1) + url;
}

/** The output files that a static host tries for a decoded path from the site's root. */
export function filesAt(urlPath: string): string[] {
  const file = urlPath.replace(/^\/+/, "");
  return file === "" || file.endsWith("/") ? [`${file}index.html`] : [file, `${file}/index.html`];
}

export const BASE_URL_RULE = 'a full URL such as "https://example.org/blog/"';

export function isBaseUrl(text: string): boolean {
  return text === "" || (/^https?:\/\/[^?#]+$/i.test(text) && URL.canParse(text));
}
