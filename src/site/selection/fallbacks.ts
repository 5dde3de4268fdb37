// A page that stands in for its missing translation is published twice. An address of its own is the original's alone.
import { translatedPath } from "../../project/dialects/translations.js";
import type { SiteSources } from "../model/sources.js";

export function withoutAddressesOfFallbacks(sources: SiteSources): SiteSources {
  const { translations } = sources.dialect;
  if (!translations) return sources;
  const pages = sources.pages.map((page) => {
    const { path: _path, aliases: _aliases, ...metadata } = page.metadata;
    const isFallback = page.movedFrom !== undefined && translatedPath(page.movedFrom, translations) !== page.path;
    return isFallback ? { ...page, metadata } : page;
  });
  return { ...sources, pages };
}
