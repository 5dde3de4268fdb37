// The `homePage` filter: a page's `hero` and `features`, in each of the forms that VitePress allows, as one plain form.
import { folderOf } from "../../base/paths.js";
import { positionOfKey } from "../../base/source.js";
import { escapeHtml } from "../../base/text.js";
import { isRecord, tableOf } from "../../base/values.js";
import { resolveLink } from "../content/loose-links.js";
import type { Run } from "../reader/run.js";
import type { SafeString } from "../template/nunjucks.js";
import { safe } from "../template/printing.js";

interface Image {
  url: string;
  alt: string;
  /** For one of a pair: the colour scheme in which it shows. */
  scheme: "light" | "dark" | undefined;
}

interface Action {
  text: SafeString | undefined;
  url: string;
  isPrimary: boolean;
}

interface Feature {
  /** An emoji, or markup such as an <svg>. */
  icon: SafeString | undefined;
  images: Image[];
  title: SafeString | undefined;
  details: SafeString | undefined;
  url: string | undefined;
  linkText: SafeString | undefined;
}

interface HomePage {
  name: SafeString | undefined;
  text: SafeString | undefined;
  tagline: SafeString | undefined;
  images: Image[];
  actions: Action[];
  features: Feature[];
}

// Texts may hold these elements, as they may in VitePress. A text with any other "<", such as Vec<T>, is all text.
const INLINE_TAG = /<\/?(?:a|br|code|em|kbd|small|span|strong|sub|sup)(?:\s[^<>]*)?\/?>/g;
const ENTITY = /&#?\w+;/;

export function asHomePage(run: Run): HomePage {
  const { page } = run;
  const hero = tableOf(page.hero);
  if (page.hero && !isRecord(page.hero)) warnOfShape(run, "hero", 'keys such as "name", "text" and "tagline"');
  return {
    name: inlineHtml(hero.name),
    text: inlineHtml(hero.text),
    tagline: inlineHtml(hero.tagline),
    images: imagesOf(run, hero.image),
    actions: recordsOf(run, "actions", hero.actions, ["text", "link"]).map(({ text, link, theme }) => ({
      text: inlineHtml(text),
      url: urlOf(run, String(link)),
      isPrimary: (theme ?? "brand") === "brand",
    })),
    features: recordsOf(run, "features", page.features, ["title"]).map((feature) => featureOf(run, feature)),
  };
}

function featureOf(run: Run, { icon, title, details, link, linkText }: Record<string, unknown>): Feature {
  const isMarkup = typeof icon === "string" && /^\s*<[a-z]/i.test(icon);
  return {
    icon: isMarkup ? safe(icon) : inlineHtml(icon),
    images: isRecord(icon) ? imagesOf(run, icon) : [],
    title: inlineHtml(title),
    details: inlineHtml(details),
    url: typeof link === "string" ? urlOf(run, link) : undefined,
    linkText: inlineHtml(linkText),
  };
}

/** An image is an address, `{ src, alt }`, or `{ light, dark, alt }`. */
function imagesOf(run: Run, image: unknown): Image[] {
  const { src, light, dark, alt = "" } = isRecord(image) ? image : { src: image };
  const one = (address: unknown, scheme?: Image["scheme"]): Image[] =>
    typeof address === "string" ? [{ url: urlOf(run, address), alt: String(alt ?? ""), scheme }] : [];
  return light && dark ? [...one(light, "light"), ...one(dark, "dark")] : one(src ?? light ?? dark);
}

function urlOf({ reader, file }: Run, link: string): string {
  return resolveLink(link, folderOf(file?.path ?? ""), (name) => reader.ask("urlOfLink", name));
}

function inlineHtml(value: unknown): SafeString | undefined {
  if (value === undefined || value === "" || typeof value === "object") return undefined;
  const text = String(value);
  const withoutTags = text.replace(INLINE_TAG, "");
  const isHtml = !withoutTags.includes("<") && (withoutTags !== text || ENTITY.test(text));
  return safe(isHtml ? text : escapeHtml(text));
}

/** The items of a list that have all the `needed` keys. Any other gets a warning. */
function recordsOf(run: Run, key: string, list: unknown, needed: string[]): Record<string, unknown>[] {
  if (list === undefined || list === null) return [];
  const items: unknown[] = Array.isArray(list) ? list : [list];
  const whole = items.filter(isRecord).filter((item) => needed.every((name) => inlineHtml(item[name])));
  if (whole.length < items.length)
    warnOfShape(run, key, `a list in which each item has ${needed.map((name) => `"${name}"`).join(" and ")}`);
  return whole;
}

function warnOfShape({ reader, file }: Run, key: string, shape: string): void {
  const source = file && reader.read(file.file);
  const { at } = reader;
  // The mistake is in the page, although it is the layout that runs.
  if (source) reader.at = positionOfKey(source, key);
  reader.warn("metadata", `"${key}" must hold ${shape}, so the home page leaves some of it out`);
  reader.at = at;
}
