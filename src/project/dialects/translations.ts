// Translations that are marked by a suffix, "a.de.md", or by a folder, "de/a.md". Either is published as "de/a.md",
// and the original language at the top of the site.

/** A locale is spelt as the names of files and folders have it: "de", "pt_BR". */
export interface Translations {
  markedBy: "suffix" | "folder";
  original: string;
  /** The other locales that are published, and those that are not. */
  published: string[];
  withheld: string[];
  /** Whether a page that has no translation stands in for one. */
  fallsBack: boolean;
}

const LOCALE_MARKS = { suffix: /\.([\w-]+)(?=\.[^./]+$)/, folder: /^([\w-]+)\// };
/** A page of such a locale is not published until the config lists it. */
const ANY_LOCALE = /^[a-z]{2}(?:(?:-[A-Za-z]{4})?(?:-[A-Z]{2})?|_[A-Z]{2})$/;

/** The locale of a path in the content folder, and the path without its mark. */
export function splitLocale(path: string, translations: Translations): { locale: string; bare: string } {
  const { markedBy, original, published, withheld } = translations;
  const locale = LOCALE_MARKS[markedBy].exec(path)?.[1] ?? "";
  const isListed = locale === original || published.includes(locale) || withheld.includes(locale);
  return isListed || (path.endsWith(".md") && ANY_LOCALE.test(locale))
    ? { locale, bare: path.replace(LOCALE_MARKS[markedBy], "") }
    : { locale: original, bare: path };
}

/** Undefined for a file that is not published. */
export function translatedPath(path: string, translations: Translations): string | undefined {
  const { locale, bare } = splitLocale(path, translations);
  if (locale === translations.original) return bare;
  return translations.published.includes(locale) ? `${locale}/${bare}` : undefined;
}

/**
 * The paths that a link to `name` may mean, the likeliest first. It may name a file as that lies on disk, and a
 * translation may use a picture that only the original has.
 */
export function pathsMeantBy(name: string, translations: Translations | undefined): string[] {
  if (!translations) return [name];
  const folder = translations.published.find((locale) => name.startsWith(`${locale}/`));
  const onDisk = folder ? name.slice(folder.length + 1) : name;
  return [name, translatedPath(onDisk, translations) ?? name];
}
