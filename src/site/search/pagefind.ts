// Makes the search index with Pagefind, in memory. The caller writes its files as it writes all others.
import { messageOf, SiteError, systemCode } from "../../base/diagnostics.js";
import { settled } from "../../base/settled.js";
import { compareText, escapeHtml, sortedBy } from "../../base/text.js";
import { ENGINE_OUTPUT, PAGEFIND_FOLDER, type SearchDocument, type SearchFiles } from "./document.js";
import { pagefindEngineScript } from "./scripts.js";

// The theme has its own search box.
const UNUSED = /^pagefind-(?:[\w-]*ui|highlight)\./;
const CODE = /<(pre|code)[ >][\s\S]*?(?:<\/\1>|$)/g;
/** It would only slow the indexer. */
const HIGHLIGHTING = /<\/?span\b[^<>]*>/g;
/** They would repeat in every excerpt. */
const CAPTION = /<figcaption>(?:<a [^<>]*>)?[^<]*(?:<\/a>)?<\/figcaption>/g;
/** The TeX of a formula whose characters are there already. */
const TEX_ANNOTATION = /<annotation [^<>]*>[^<]*<\/annotation>/g;
/** What ruby shows above a word, which would break that word up. */
const READING = /<r[tp]\b[^<>]*>[^<]*(?:<\/r[tp]>)?/g;
/** A complete document's own. Its `lang="en-US"` would put it in an index that no search box asks. */
const ROOT_TAG = /<\/?html\b[^<>]*>/gi;
const MARKED_BODY = /<[a-z][^<>]*\sdata-pagefind-body\b/i;
let running = 0;

function pageHtml({ title, language, html }: SearchDocument): string {
  const text = [HIGHLIGHTING, CAPTION, TEX_ANNOTATION, READING, ROOT_TAG]
    .reduce((rest, unwanted) => rest.replace(unwanted, ""), html)
    .replace(CODE, withIdentifiersApart);
  // Once one page marks its body, Pagefind leaves out every page that does not.
  const heading = escapeHtml(title);
  const body = MARKED_BODY.test(text)
    ? `<body><h1 data-pagefind-body>${heading}</h1>`
    : `<body data-pagefind-body><h1>${heading}</h1>`;
  return `<html lang="${escapeHtml(language)}">${body}${text}</body></html>`;
}

/** Pagefind would index `http.ListenAndServe(` as one word and as four, but never as `ListenAndServe`. */
function withIdentifiersApart(code: string): string {
  return code.replace(/\w+/g, (word, start: number) => {
    if (!/[a-z][A-Z]|[A-Z]{2}[a-z]|[a-zA-Z]\d|\w_\w/.test(word) || code[start - 1] === "#") return word;
    const gap = (neighbour = ""): string => (/[\s<>]/.test(neighbour) ? "" : " ");
    return code[start - 1] === "<" ? word : gap(code[start - 1]) + word + gap(code[start + word.length]);
  });
}

export async function makePagefindIndex(all: readonly SearchDocument[]): Promise<SearchFiles> {
  const documents = all.filter(({ isGenerated }) => !isGenerated);
  if (!documents.length) return new Map();
  const pagefind = await import("pagefind").catch(explainAbsence);
  running++;
  try {
    // If Pagefind's process dies, its promises never settle.
    return await settled(indexWith(pagefind, documents));
  } catch (thrown) {
    throw new SiteError("search", `Pagefind cannot make the search index: ${messageOf(thrown)}`, {
      hint: 'to build without search, set "search": false',
    });
  } finally {
    // One Pagefind process serves every build in this one.
    if (--running === 0) await pagefind.close();
  }
}

/** Pagefind is an optional peer dependency, so that only those who use it download it. */
function explainAbsence(thrown: unknown): never {
  if (!systemCode(thrown)?.endsWith("MODULE_NOT_FOUND")) throw thrown;
  throw new SiteError("search", '"search" is "pagefind", but Pagefind is not installed', {
    hint: 'run "npm install pagefind" where ssg is installed, or set "search": true for the search that comes with ssg',
  });
}

async function indexWith(pagefind: typeof import("pagefind"), documents: SearchDocument[]): Promise<SearchFiles> {
  const { index } = checked(await pagefind.createIndex({}));
  if (!index) throw new Error("it made no index");
  for (const document of sortedBy(documents, ({ url }) => url)) {
    checked(await index.addHTMLFile({ url: document.url, content: pageHtml(document) }));
  }
  const files = checked(await index.getFiles()).files.filter(({ path }) => !UNUSED.test(path));
  const named = files.map(({ path, content }): [string, Uint8Array] => [
    PAGEFIND_FOLDER + path.replaceAll("\\", "/"),
    path === "pagefind-entry.json" ? inFixedOrder(content) : content,
  ]);
  return new Map(sortedBy(named, ([output]) => output)).set(ENGINE_OUTPUT, Buffer.from(pagefindEngineScript()));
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
