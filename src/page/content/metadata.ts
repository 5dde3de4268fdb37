// Reads a header's keys as their author meant them, or says why it cannot.
import { type Diagnostic, diagnose, type Location, SiteError, warning } from "../../base/diagnostics.js";
import { locate, locateKey } from "../../base/source.js";
import { asLabel, isRecord, valueIn } from "../../base/values.js";
import { asWritten, parseFragment } from "../../project/input/structured.js";
import { outputForPath } from "./addresses.js";
import { DATE_HINT, parseDate, readDate } from "./dates.js";
import type { Header } from "./header.js";
import { isHeldBack, NO, YES } from "./visibility.js";

interface KnownKeys {
  title?: string;
  subtitle?: string;
  description?: string;
  template?: boolean;
  path?: string;
  aliases?: string[];
  layout?: string | false;
  date?: string;
  tags?: string[];
  draft?: boolean;
  unlisted?: boolean;
  order?: number;
}

/** What the site's model adds to a page's metadata. */
interface DerivedKeys {
  /** The title as HTML, if some of it is code. */
  titleHtml?: string;
  isArticle?: boolean;
}

export type Metadata = KnownKeys & DerivedKeys & Record<string, unknown>;

/** A key's parsed value, and a way to its text in the file. */
interface Field {
  key: string;
  value: unknown;
  written(): string | string[] | undefined;
}

const READERS: { [Key in keyof KnownKeys]-?: (field: Field) => KnownKeys[Key] } = {
  title: text,
  subtitle: text,
  description: text,
  template: flag,
  draft: flag,
  unlisted: flag,
  path: (field) => address(text(field)),
  aliases: (field) => list(field).map(address),
  tags: list,
  date: (field) => parseDate(text(field)),
  layout: (field) => (/^(false|no|off)$/i.test(text(field)) ? false : field.value === true ? undefined : text(field)),
  order: (field) => (Number.isFinite(Number(text(field))) ? Number(text(field)) : wrong(field, "a number")),
};

// "drafts", "is_draft", a slip of the fingers, or "draft:true" without its space.
const NEARLY_DRAFT = /^(drafts|is[_-]?draft|darft|drfat|daft)$|^draft[:=]/;
export const MEANT_DRAFT = 'did you mean "draft"?';

export interface ParsedMetadata {
  metadata: Metadata;
  /** Where `path` and `aliases` stand, for errors that only the whole site reveals. */
  places: { path?: Location; aliases?: Location; layout?: Location };
  diagnostics: Diagnostic[];
  /** Whether a `draft` is misspelt or unreadable. The page is held back, but unlike a draft has its warnings shown. */
  mayBeDraft?: boolean;
}

export interface Author {
  name: string;
  email?: string | undefined;
  url?: string | undefined;
}

export function parseMetadata(header: Header): ParsedMetadata {
  const { source, start } = header;
  const values = parseFragment(header) ?? {};
  if (!isRecord(values)) {
    throw new SiteError("metadata", "the metadata header must hold keys and values", {
      at: locate({ source, offset: start }),
      hint: 'write "title: Hello", with a space after the colon. For a rule at the top of a page, write ***',
    });
  }
  const parsed: ParsedMetadata = { metadata: {}, places: {}, diagnostics: cutShortByComments(header) };
  const spellings = new Map<string, string>();
  for (const [key, value] of Object.entries(values)) {
    const name = key.trim().toLowerCase().replace("altpaths", "aliases");
    if (!Object.hasOwn(READERS, name)) {
      if (key !== "__proto__") parsed.metadata[key] = value;
      if (name === "updated" && value !== "" && value !== null) noteUpdated(parsed, header, key, value);
      if (NEARLY_DRAFT.test(name)) {
        const isDenied = NO.test(String(value ?? name.replace(/.*[:=]/, "")).trim());
        parsed.mayBeDraft ||= !isDenied;
        const message = `ssg does not know the key "${key}"${isDenied ? "" : ", and holds this page back to be safe"}`;
        parsed.diagnostics.push(warning("metadata", locateKey(source, key), message, MEANT_DRAFT));
      }
      continue;
    }
    try {
      if (spellings.has(name)) throw new SiteError("metadata", `"${key}" repeats "${spellings.get(name)}"`);
      spellings.set(name, key);
      if ((value === "" || value === null) && name !== "draft") continue;
      const field = { key, value, written: () => asWritten(header, key) };
      parsed.metadata[name] = READERS[name as keyof KnownKeys](field);
      if (name === "path" || name === "aliases" || name === "layout") parsed.places[name] = locateKey(source, key);
    } catch (thrown) {
      parsed.diagnostics.push(diagnose(thrown, locateKey(source, key)));
    }
  }
  if (isHeldBack(parsed.metadata)) parsed.metadata.draft = true;
  return parsed;
}

/** Sites have used this key for their own ends, so it stays as it is written, and what is no date is only a warning. */
function noteUpdated(parsed: ParsedMetadata, { source }: Header, key: string, value: unknown): void {
  const message = `"${key}" is not a date that ssg can read, so the feed and the sitemap pass over it`;
  if (readDate(value)) parsed.metadata.updated = value;
  else parsed.diagnostics.push(warning("metadata", locateKey(source, key), message, DATE_HINT));
}

/** In `title: Lesson #5`, YAML takes "#5" for a comment. */
function cutShortByComments({ format, source, start, end }: Header): Diagnostic[] {
  const block = source.text.slice(start, end);
  if (format !== "yaml" || !block.includes(" #")) return [];
  return [...block.matchAll(/^(?:title|subtitle|description|tags):(?: [^"'#\n]*)? (?=#\S)/gim)].map((match) => {
    const at = locate({ source, offset: start + match.index + match[0].length });
    const hint = "put the value in quotes to keep it";
    return warning("metadata", at, "YAML reads the rest of this line as a comment", hint);
  });
}

/** A page's `image`: an address, or `{ src }`, `{ url }` or `{ path }`. Sites have used the key for their own ends. */
export function writtenImageOf(metadata: Metadata): string | undefined {
  const image = valueIn(metadata, "image");
  const address = isRecord(image) ? (image.src ?? image.url ?? image.path) : image;
  return typeof address === "string" && /[./]/.test(address) ? address.trim() : undefined;
}

function wrong({ key, value }: Field, rule: string): never {
  const hint = typeof value === "object" && rule === "text" ? "put the value in quotes" : undefined;
  throw new SiteError("metadata", `"${key}" must be ${rule}, not ${JSON.stringify(value)}`, { hint });
}

function text(field: Field): string {
  if (typeof field.value === "string") return field.value.trim();
  return typeof field.value === "object" ? wrong(field, "text") : String(field.written() ?? field.value);
}

function flag(field: Field): boolean {
  const word = typeof field.value === "object" ? "" : String(field.value).trim();
  if (YES.test(word)) return true;
  return NO.test(word) ? false : wrong(field, "true or false");
}

function list(field: Field): string[] {
  const { value } = field;
  if (isRecord(value)) return wrong(field, "a list");
  const items = Array.isArray(value)
    ? value.map((item, index) => {
        if (typeof item === "object" && item !== null) wrong(field, "a list of words");
        return typeof item === "string" || item === null ? (item ?? "") : String(field.written()?.[index] ?? item);
      })
    : text(field).split(/[,，]/);
  return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
}

function address(written: string): string {
  outputForPath(written);
  return written;
}

/** Each key may hold one author or a list. An author is a name, or `{ name, email, url }`. */
export function authorsOf(page: Metadata): Author[] {
  const written = [valueIn(page, "author"), valueIn(page, "authors")];
  if (written.every((value) => value === undefined)) return [];
  const authors = written.flat().flatMap((author) => readAuthor(isRecord(author) ? author : { name: author }));
  return [...new Map(authors.map((author) => [JSON.stringify(author), author])).values()];
}

function readAuthor(values: Record<string, unknown>): Author[] {
  const textAt = (key: string): string | undefined => asLabel(valueIn(values, key));
  const name = textAt("name");
  return name ? [{ name, email: textAt("email"), url: textAt("url") ?? textAt("uri") }] : [];
}
