// Reads the options of the i18n plugin, mkdocs-static-i18n. page/content/moved-pages.ts acts on them.
import type { NavItem } from "../../../base/navigation.js";
import { isExternal } from "../../../base/urls.js";
import { tableOf } from "../../../base/values.js";
import type { LanguageSettings, PartOfReading } from "../dialect.js";
import { refuseGrowth } from "../growth.js";
import { languagesOf, scalarText, siteWordsOf, type Table } from "../reading.js";
import { splitLocale, type Translations } from "../translations.js";
import { navOf } from "./nav.js";
import { locateSetting, type MkDocsProject } from "./project.js";

interface Language {
  locale: string;
  /** "pt-BR" for the locale "pt_BR". */
  tag: string;
  options: Table;
}

const UNREAD_OPTIONS = ["admonition_translations", "extra", "fixed_link", "site_author", "site_url", "theme"];

export function i18nOf(project: MkDocsProject): PartOfReading | undefined {
  const options = project.plugins.get("i18n");
  const all = options ? languagesIn(options) : [];
  const only = all.find(({ locale }) => locale === options?.build_only_locale);
  const original = only ?? all.find((language) => language.options.default === true);
  if (!options || !original) return undefined;
  const isBuilt = ({ options: { build = true } }: Language): boolean => !only && build === true;
  const others = all.filter((language) => language !== original);
  const built = [original, ...others.filter(isBuilt)];
  const translations: Translations = {
    markedBy: options.docs_structure === "folder" ? "folder" : "suffix",
    original: original.locale,
    published: others.filter(isBuilt).map(({ locale }) => locale),
    withheld: others.filter((language) => !isBuilt(language)).map(({ locale }) => locale),
    fallsBack: options.fallback_to_default !== false,
  };

  const navs = built.map((language) => language.options.nav ?? project.config.nav);
  refuseGrowth(navs, "the nav of all languages", locateSetting(project, "nav"));
  const sidebars = built.flatMap(({ locale, options: own }, index): [string, NavItem[]][] => {
    const rows = translated(navOf(project, navs[index] ?? []), tableOf(own.nav_translations), translations);
    return rows.length ? [[index ? `/${locale}/` : "/", rows]] : [];
  });
  const passedOver = built.flatMap(({ options: own }, index) =>
    [...UNREAD_OPTIONS, ...(navs[index] ? [] : ["nav_translations"])].filter((key) => own[key]),
  );
  return {
    choices: { translations, byLanguage: Object.fromEntries(built.map((one) => [one.tag, settingsOf(one, project)])) },
    settings: { languages: built.map(({ tag }) => tag), ...(sidebars.length && { nav: Object.fromEntries(sidebars) }) },
    passedOver,
  };
}

function languagesIn({ languages }: Table): Language[] {
  return (Array.isArray(languages) ? languages.map(tableOf) : []).flatMap((options) => {
    const tag = languagesOf(options.locale)?.[0];
    return tag ? [{ locale: String(options.locale).trim(), tag, options }] : [];
  });
}

function settingsOf({ options }: Language, { place }: MkDocsProject): LanguageSettings {
  const site = { title: options.site_name, description: options.site_description, footer: options.copyright };
  return { name: scalarText(options.name), site: siteWordsOf(place, site) };
}

/** A link loses the mark of its locale, since each sidebar looks for its pages in its own language first. */
function translated(items: readonly NavItem[], labels: Table, translations: Translations): NavItem[] {
  const bare = (link: string): string => (isExternal(link) ? link : splitLocale(link, translations).bare);
  return items.map((item) => {
    if (typeof item === "string") return bare(item);
    const { text, link, items: below } = item;
    return {
      text: (text && scalarText(labels[text])) ?? text,
      link: link && bare(link),
      items: below && translated(below, labels, translations),
    };
  });
}
