// Makes the search index with Pagefind, in memory. The caller writes its files as it writes all others.
import { once } from "node:events";
import { messageOf, SiteError } from "../base/diagnostics.js";
import { compareText, escapeHtml, sortedBy } from "../base/text.js";
import type { PageInfo } from "../content/site-view.js";

export const SEARCH_FOLDER = "pagefind/";

export interface SearchDocument {
  url: string;
  html: string;
}

// The theme has its own search box.
const UNUSED = /^pagefind-(?:[\w-]*ui|highlight)\./;
const CODE = /<(pre|code)[ >][\s\S]*?(?:<\/\1>|$)/g;
let running = 0;

export function searchDocument({ url, title, language }: PageInfo, content: string): SearchDocument {
  // Highlighting would only slow the indexer, and captions would repeat in every excerpt.
  const text = content
    .replace(/<\/?span\b[^<>]*>|<figcaption>(?:<a [^<>]*>)?[^<]*(?:<\/a>)?<\/figcaption>/g, "")
    .replace(CODE, withIdentifiersApart);
  return { url, html: `<html lang="${escapeHtml(language)}"><body><h1>${escapeHtml(title)}</h1>${text}</body></html>` };
}

/** Pagefind would index `http.ListenAndServe(` as one word and as four, but never as `ListenAndServe`. */
function withIdentifiersApart(code: string): string {
  return code.replace(/\w+/g, (word, start: number) => {
    if (!/[a-z][A-Z]|[A-Z]{2}[a-z]|[a-zA-Z]\d|\w_\w/.test(word) || code[start - 1] === "#") return word;
    const gap = (neighbour = ""): string => (/[\s<>]/.test(neighbour) ? "" : " ");
    return code[start - 1] === "<" ? word : gap(code[start - 1]) + word + gap(code[start + word.length]);
  });
}

export async function makeSearchIndex(documents: readonly SearchDocument[]): Promise<Map<string, Uint8Array>> {
  if (!documents.length) return new Map();
  const pagefind = await import("pagefind");
  // If Pagefind's process dies, its promises never settle, and Node would leave as if all were well.
  const watchdog = new AbortController();
  const death = once(process, "beforeExit", watchdog).then(() => Promise.reject(new Error("its process has died")));
  running++;
  try {
    return await Promise.race([indexWith(pagefind, documents), death]);
  } catch (thrown) {
    throw new SiteError("search", `Pagefind cannot make the search index: ${messageOf(thrown)}`, {
      hint: 'to build without search, set "search": false',
    });
  } finally {
    watchdog.abort();
    // One Pagefind process serves every build in this one.
    if (--running === 0) await pagefind.close();
  }
}

async function indexWith(
  pagefind: typeof import("pagefind"),
  documents: readonly SearchDocument[],
): Promise<Map<string, Uint8Array>> {
  const { index } = checked(await pagefind.createIndex({}));
  if (!index) throw new Error("it made no index");
  for (const { url, html } of sortedBy(documents, (document) => document.url)) {
    checked(await index.addHTMLFile({ url, content: html }));
  }
  const files = checked(await index.getFiles()).files.filter(({ path }) => !UNUSED.test(path));
  const named = files.map(({ path, content }): [string, Uint8Array] => [
    SEARCH_FOLDER + path.replaceAll("\\", "/"),
    path === "pagefind-entry.json" ? inFixedOrder(content) : content,
  ]);
  return new Map(sortedBy(named, ([output]) => output));
}

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length) throw new Error(response.errors.join("; "));
  return response;
}

/** Pagefind lists the languages in a different order each time. */
function inFixedOrder(json: Uint8Array): Uint8Array {
  const entry = JSON.parse(Buffer.from(json).toString()) as { languages: object };
  const languages = Object.fromEntries(Object.entries(entry.languages).sort(([a], [b]) => compareText(a, b)));
  return Buffer.from(JSON.stringify({ ...entry, languages }));
}
