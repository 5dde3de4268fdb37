// What VitePress's config says about a site's name, address, languages and looks, as ssg's settings.
import { existsSync } from "node:fs";
import path from "node:path";
import type { HeaderItem } from "../../../base/navigation.js";
import { isExternal } from "../../../base/urls.js";
import { groupBy, tableOf } from "../../../base/values.js";
import type { LanguageSettings, PartOfReading, Place, ReadSettings } from "../dialect.js";
import {
  isScriptReplaced,
  languagesOf,
  repositorySettings,
  scalarText,
  siteWordsOf,
  type Table,
  webUrlOf,
} from "../reading.js";
import type { SiteConfig } from "./config.js";
import { headerItemsOf, navOf, socialItemsOf } from "./navigation.js";

const DEVELOPMENT_HOST = /^https?:\/\/(?:[^/]*\blocalhost|127\.0\.0\.1)\b/;

export function looksOf(config: SiteConfig, place: Place, content: string): PartOfReading {
  const locales = config.keysOf("locales");
  const own = locales.filter((key) => key !== "root" && !webUrlOf(config.get("locales", key, "link")));
  config.addConfigIn(content, "root");
  for (const key of own) if (existsSync(path.join(content, key))) config.addConfigIn(path.join(content, key), key);
  // What the first locale says stands for the whole site.
  const first = locales.includes("root") ? "root" : (own[0] ?? "root");
  const get = (...keys: string[]): unknown => config.get("locales", first, ...keys) ?? config.get(...keys);

  const basePath = `/${scalarText(config.get("base")) ?? ""}`.replace(/\/+/g, "/").replace(/^\/\.(?=\/|$)|\/$/g, "");
  const head = headOf([config.get("head"), config.get("locales", first, "head")].flat(), basePath);
  const logo = get("themeConfig", "logo");
  const lightLogo = tableOf(logo).light ?? logo;
  const editUrl = editUrlOf(config, ["locales", first]) ?? editUrlOf(config, []);
  const sidebarIn = (locale: string): unknown => config.get("locales", locale, "themeConfig", "sidebar");
  const sidebars = own.map((key): [string, unknown] => [`/${key}/`, sidebarIn(key)]);
  const rootSidebar = sidebarIn("root") ?? config.get("themeConfig", "sidebar");
  const linksIn = (locale: string): HeaderItem[] => {
    const ofTheme = (key: string): unknown =>
      config.get("locales", locale, "themeConfig", key) ?? get("themeConfig", key);
    const editions = editionsElsewhere(config, locales, own);
    return [...headerItemsOf(ofTheme("nav")), ...editions, ...socialItemsOf(ofTheme("socialLinks"))];
  };
  const footerOf = (read: (...keys: string[]) => unknown): string =>
    ["message", "copyright"].flatMap((key) => scalarText(read("themeConfig", "footer", key)) ?? []).join(" · ");
  const ownSettingsOf = (locale: string): LanguageSettings => {
    const read = (...keys: string[]): unknown => config.get("locales", locale, ...keys);
    const links = locale === first || place.givenKeys.includes("links") ? undefined : linksIn(locale);
    const site = siteWordsOf(place, { title: read("title"), description: read("description"), footer: footerOf(read) });
    return { name: scalarText(read("label")), links, site };
  };
  const languages = languagesIn(own, first === "root" ? get("lang") : undefined, first === "root");
  const byLanguage = Object.fromEntries(own.map((key) => [key, ownSettingsOf(key)]));
  if (first === "root" && languages?.[0]) byLanguage[languages[0]] ??= ownSettingsOf("root");
  const settings: Partial<ReadSettings> = {
    title: scalarText(get("title")),
    description: scalarText(get("description")),
    baseUrl: baseUrlOf(webUrlOf(config.get("sitemap", "hostname")), basePath),
    languages,
    math: config.has("markdown", "math") || undefined,
    nav: navOf([["/", rootSidebar], ...sidebars]),
    links: linksIn(first),
    logo: imageOf(lightLogo),
    footer: footerOf(get) || undefined,
    editUrl,
    sourceUrl: repositorySettings(place.root, editUrl).sourceUrl,
    ...head.settings,
  };
  const darkLogo = imageOf(tableOf(logo).dark) ?? "";
  return { settings, choices: { basePath, byLanguage, darkLogo }, passedOver: head.scripts };
}

function imageOf(value: unknown): string | undefined {
  return scalarText(tableOf(value).src ?? value);
}

/** With no environment, a config may choose the host that its authors develop on. */
function baseUrlOf(hostname: string | undefined, basePath: string): string | undefined {
  return hostname && !DEVELOPMENT_HOST.test(hostname) ? `${new URL(hostname).origin}${basePath}/` : undefined;
}

/** A locale's key is its folder, and that is what ssg knows a language by. */
function languagesIn(folders: string[], rootLanguage: unknown, hasRoot: boolean): string[] | undefined {
  const others = folders.filter((folder) => languagesOf(folder)?.[0] === folder);
  const tags = [...(languagesOf(rootLanguage) ?? (hasRoot && others.length ? ["en-US"] : [])), ...others];
  const spellings = groupBy(tags, (tag) => tag.toLowerCase());
  return tags.length ? Array.from(spellings.values(), ([first]) => first) : undefined;
}

/** The translations that are sites of their own make a menu. */
function editionsElsewhere(config: SiteConfig, locales: string[], own: string[]): HeaderItem[] {
  const rows = locales
    .filter((key) => key !== "root" && !own.includes(key))
    .map((key) => ({ text: config.get("locales", key, "label") ?? key, link: config.get("locales", key, "link") }));
  return headerItemsOf([{ text: own.length ? undefined : config.get("locales", "root", "label"), items: rows }]);
}

function editUrlOf(config: SiteConfig, locale: string[]): string | undefined {
  const keys = [...locale, "themeConfig", "editLink", "pattern"];
  const routine = config.routineAt(...keys);
  const anyPage = { filePath: ":path", relativePath: ":path", frontmatter: {} };
  return webUrlOf(routine ? routine(anyPage) : config.get(...keys))?.replace(":path", "{page}");
}

/** An address in `head` is as the browser gets it, so it has the base in front already. */
function headOf(entries: unknown[], basePath: string): { settings: Partial<ReadSettings>; scripts: string[] } {
  const tags = entries
    .filter(Array.isArray)
    .map(([name, attributes]): Table => ({ ...tableOf(attributes), tag: name }));
  const addresses = (fits: (tag: Table) => boolean): string[] =>
    tags
      .filter(fits)
      .flatMap(({ href, content }) => scalarText(href ?? content) ?? [])
      .map((address) => (basePath && address.startsWith(`${basePath}/`) ? address.slice(basePath.length) : address))
      .map((address) => (isExternal(address) ? address : path.posix.join("/", address)));
  const icons = addresses(({ tag, rel }) => tag === "link" && /^(?:shortcut )?icon$/.test(scalarText(rel) ?? ""));
  const settings = {
    favicon: icons.find((icon) => icon.endsWith(".svg")) ?? icons[0],
    image: addresses(({ property, name }) => ["og:image", "twitter:image"].includes(String(property ?? name)))[0],
    stylesheets: addresses(({ tag, rel }) => tag === "link" && rel === "stylesheet"),
  };
  const scripts = tags.filter(({ tag }) => tag === "script").map(({ src }) => scalarText(src) ?? "one written out");
  return { settings, scripts: scripts.filter((script) => !isScriptReplaced(script)) };
}
