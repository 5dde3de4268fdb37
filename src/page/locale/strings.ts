// Looks up a string in the site's locale files, and the theme's own strings in its files.
import path from "node:path";
import { SiteError } from "../../base/diagnostics.js";
import { cached, cachedFor } from "../../base/lazy.js";
import { THEME_FOLDER } from "../../base/paths.js";
import { locateKey } from "../../base/source.js";
import { didYouMean } from "../../base/text.js";
import { isRecord, ownValue } from "../../base/values.js";
import { parseFile } from "../../project/input/structured.js";
import type { Reader } from "../reader/reader.js";
import type { Run } from "../reader/run.js";
import { intl } from "./intl.js";

type Strings = ReadonlyMap<string, string>;

const THEME_LOCALES = path.join(THEME_FOLDER, "locales");
const NONE: Strings = new Map();
const lineages = new Map<string, readonly string[]>();

/** `values` fills in {name}s. Its `count`, or a number alone, also picks the plural form. */
export function translate(reader: Reader, language: string, key: string, values?: unknown): string {
  const plain = values === undefined && key.startsWith("theme.") ? plainThemeString(reader, language, key) : undefined;
  if (plain !== undefined) return plain;
  const given: Record<string, unknown> = isRecord(values) ? values : { count: values };
  const amount = given.count ?? given.n;
  const textIn = (strings: Strings, tag: string): string | undefined => {
    const form = amount === undefined ? "other" : intl(Intl.PluralRules, tag, {}).select(Number(amount));
    return strings.get(key) ?? strings.get(`${key}.${form}`) ?? strings.get(`${key}.other`);
  };
  const text = key.startsWith("theme.")
    ? themeString(reader, language, textIn)
    : siteString(reader, language, key, textIn);
  if (text === undefined) {
    const known = [...siteStrings(reader, firstLanguage(reader)).keys(), ...themeStrings(reader, "en").keys()];
    const hint = didYouMean(key, known) ?? `add it to ${localeName(reader, language)}`;
    throw new SiteError("missing-string", `no locale file has the string "${key}"`, { hint });
  }
  return text.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = ownValue(given, name);
    if (name === "count" && typeof value === "number") return intl(Intl.NumberFormat, language, {}).format(value);
    if (value !== undefined) return String(value);
    const hint = `write T(${name}=…)`;
    throw new SiteError("arguments", `the string "${key}" needs a value for {${name}}`, { hint });
  });
}

export function themeWord({ reader, page }: Pick<Run, "reader" | "page">, key: string, values?: unknown): string {
  return translate(reader, page.language, `theme.${key}`, values);
}

type TextIn = (strings: Strings, language: string) => string | undefined;

function siteString(reader: Reader, language: string, key: string, textIn: TextIn): string | undefined {
  for (const tag of [...lineage(language), ...lineage(firstLanguage(reader))]) {
    const text = textIn(siteStrings(reader, tag), tag);
    if (text === undefined) continue;
    if (tag !== language.toLowerCase()) {
      const message = `the string "${key}" has no ${language} translation, so the ${tag} one is used`;
      reader.warn("missing-string", message, `add it to ${localeName(reader, language)}`);
    }
    return text;
  }
  return undefined;
}

/** An author never asked for these strings, so falling back is no cause for a warning. */
function themeString(reader: Reader, language: string, textIn: TextIn): string | undefined {
  for (const tag of [...themeLineage(language), ...lineage(firstLanguage(reader)), "en"]) {
    const text = textIn(siteStrings(reader, tag), tag) ?? textIn(themeStrings(reader, tag), tag);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** The quick way to the words that every page has many of: the theme's, in the page's language, with nothing to fill in. */
function plainThemeString(reader: Reader, language: string, key: string): string | undefined {
  const tables = reader.remember(`theme's tables for ${language}`, () =>
    themeLineage(language)
      .flatMap((tag) => [siteStrings(reader, tag), themeStrings(reader, tag)])
      .filter(({ size }) => size > 0),
  );
  for (const strings of tables) {
    const text = strings.get(key) ?? strings.get(`${key}.other`);
    if (text !== undefined) return text.includes("{") ? undefined : text;
  }
  return undefined;
}

function themeLineage(language: string): readonly string[] {
  return /^zh-(?:hant|hk|mo)/i.test(language) ? [language.toLowerCase(), "zh-tw"] : lineage(language);
}

/** "pt-br", then "pt". */
export function lineage(language: string): readonly string[] {
  return cached(lineages, language, () => {
    const parts = language.toLowerCase().split("-");
    return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("-"));
  });
}

function firstLanguage(reader: Reader): string {
  return reader.context.config.settings.languages[0] ?? "en";
}

function localeName({ context }: Reader, language: string): string {
  return context.files.nameOf(path.join(context.config.folders.locales, `${language}.json`));
}

export function siteStrings(reader: Reader, language: string): Strings {
  return consult(reader, language, () => reader.ask("localeFile", language));
}

function themeStrings(reader: Reader, language: string): Strings {
  return consult(reader, `theme ${language}`, () => reader.findShared(THEME_LOCALES, `${language}.json`));
}

function consult(reader: Reader, label: string, find: () => string | undefined): Strings {
  return reader.remember(`strings of ${label}`, () => {
    const file = find();
    return file ? readStrings(reader, file) : NONE;
  });
}

/** Flat, nested and wrapped files all become one map from dotted keys. */
export function readStrings(reader: Reader, file: string): Strings {
  const source = reader.read(file);
  return cachedFor(source, "strings", () => {
    const value = parseFile(source) ?? {};
    if (!isRecord(value))
      throw new SiteError("locale", "a locale file must hold an object of strings", { at: locateKey(source) });
    const plain = (tag: string): string => tag.toLowerCase().replaceAll("_", "-");
    const tags = lineage(plain(path.basename(file).slice(0, -5)));
    const strings = new Map<string, string>();
    const flatten = (item: unknown, key: string): void => {
      if (typeof item !== "object") strings.set(key, String(item));
      else for (const [name, member] of Object.entries(item ?? {})) flatten(member, key ? `${key}.${name}` : name);
    };
    for (const [key, member] of Object.entries(value))
      flatten(member, isRecord(member) && tags.includes(plain(key)) ? "" : key);
    return strings;
  });
}
