// One file in the content folder, read as a page.
import { type Diagnostic, isRefusal } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import { unescapeHtml } from "../../base/text.js";
import { withFields } from "../../base/values.js";
import type { Config } from "../../project/config/types.js";
import type { SourceFiles } from "../../project/input/files.js";
import { readBytes } from "../../project/input/read.js";
import { MARKDOWN_EXTENSION } from "./addresses.js";
import { type Article, readAsArticle } from "./articles.js";
import { readForeignMetadata } from "./foreign-metadata.js";
import { findHeader, type Header } from "./header.js";
import { type Metadata, type ParsedMetadata, parseMetadata } from "./metadata.js";
import type { FoundFile } from "./scan.js";

export type Syntax = "none" | "go" | "nunjucks";

export interface Heading {
  text: string;
  level: number;
  /** Whether it is an h1 with nothing before it. */
  leads: boolean;
  /** The text with its <code> elements, if it has any. */
  html?: string;
}

/** How an article starts, for the lists that it is in. */
export interface Excerpt {
  text: string;
  /** Paragraphs and lists, with no link in them. */
  html: string;
}

/** All that the rest of the site may know of a page. Editing its prose changes none of it but an excerpt. */
export interface PageFile extends FoundFile {
  /** A "document" is a complete HTML file, which is copied. */
  format: "markdown" | "html" | "document";
  syntax: Syntax;
  metadata: Metadata;
  places: ParsedMetadata["places"];
  mayBeDraft?: ParsedMetadata["mayBeDraft"];
  /** The first heading of a page that has no `title`. */
  heading?: Heading | undefined;
  /** The heading right below the h1, where that may be a banner. */
  subtitle?: string | undefined;
  /** Set for a page that the config's `articles` names. */
  article?: Article;
  excerpt?: Excerpt | undefined;
}

export interface Body {
  source: Source;
  start: number;
}

export interface ReadPage {
  page: PageFile;
  body: Body;
  diagnostics: Diagnostic[];
}

export function startsWithDoctype(html: string): boolean {
  const prologue = /\s*(?:<!--[\s\S]*?-->|<\?xml[^>]*>|(<!doctype\s))/iy;
  for (let part = prologue.exec(html); part; part = prologue.exec(html)) if (part[1]) return true;
  return false;
}

export function readPage(found: FoundFile, files: SourceFiles, { settings, dialect }: Config): ReadPage {
  const isHtml = /\.html$/i.test(found.path);
  const source = isHtml ? readHtml(found, files) : files.read(found.file);
  const read = dialect.hasForeignMetadata ? readForeignMetadata : readOwnMetadata;
  const { header, parsed } = read(source, dialect);
  const { metadata, places, diagnostics } = parsed;
  const syntax = syntaxOf(found.path, header, metadata.template, settings.template);
  const page: PageFile = withFields(found, { format: "html" as const, syntax, metadata, places });
  if (parsed.mayBeDraft) page.mayBeDraft = true;
  if (MARKDOWN_EXTENSION.test(found.path)) page.format = "markdown";
  if (isHtml && !header && startsWithDoctype(source.text)) {
    const title = /<title[^>]*>([^<]+)/i.exec(source.text)?.[1];
    page.format = "document";
    page.heading = title ? { text: unescapeHtml(title).trim(), level: 1, leads: true } : undefined;
  }
  if (settings.articles.length && page.format !== "document") {
    const article = readAsArticle(found.path, parsed, source, settings);
    if (article) page.article = article;
  }
  return { page, body: { source, start: header?.bodyStart ?? 0 }, diagnostics };
}

function readOwnMetadata(source: Source): { header: Header | undefined; parsed: ParsedMetadata } {
  const header = findHeader(source);
  return { header, parsed: header ? parseMetadata(header) : { metadata: {}, places: {}, diagnostics: [] } };
}

/** A complete document is copied byte for byte, so its encoding is its own affair. */
function readHtml({ file, source: name }: FoundFile, files: SourceFiles): Source {
  try {
    return files.read(file);
  } catch (thrown) {
    if (isRefusal(thrown, "encoding") && startsWithDoctype(readBytes(file, name).toString("latin1")))
      return { name, path: file, text: "<!doctype html>" };
    throw thrown;
  }
}

function syntaxOf(path: string, header: Header | undefined, asked: boolean | undefined, byDefault: boolean): Syntax {
  if (/\.tmpl$/i.test(path)) return asked === false ? "none" : "go";
  if (header?.isGodocs) return asked ? "go" : "none";
  if (!header && /\.html$/i.test(path)) return "none";
  return (asked ?? byDefault) ? "nunjucks" : "none";
}
