// The files that the config has every page name. One that is missing is reported once, where the config names it.
import { type Diagnostic, type Location, warning } from "../../base/diagnostics.js";
import { locate, type Source } from "../../base/source.js";
import { didYouMean } from "../../base/text.js";
import { decodeUrl, isExternal } from "../../base/urls.js";
import { readLink } from "../../page/content/loose-links.js";
import type { Config } from "../../project/config/types.js";
import type { SiteModel } from "../model/model.js";
import type { SiteSources } from "../model/sources.js";

/** A warning, with the path from the site's root that leads nowhere. */
export type MissingAsset = Diagnostic & { subjects: string[] };

/** A page does better with no logo than with a broken one. */
export function withoutMissingPictures(sources: SiteSources): SiteSources {
  const { settings, attachments, statics } = sources;
  const isThere = (name: string): boolean =>
    [attachments, statics].some((files) => files.some(({ path }) => path === name));
  const isMissing = settings.logo && !isExternal(settings.logo) && !isThere(readLink(settings.logo, "")[0]);
  if (!isMissing || !sources.dialect.hasForeignMetadata) return sources;
  return { ...sources, settings: { ...settings, logo: "" } };
}

export function missingAssets(config: Config, model: SiteModel): MissingAsset[] {
  const { logo, favicon, image, stylesheets, scripts } = config.settings;
  const assets = { logo: [logo], favicon: [favicon], image: [image], stylesheet: stylesheets, script: scripts };
  const missing = (what: string, link: string): MissingAsset[] => {
    const [name] = readLink(link, "");
    if (!link || isExternal(link) || model.hasOutput(name)) return [];
    const at = placeInConfig(config, name) ?? { file: configSourcesOf(config)[0]?.name ?? "." };
    const hint =
      didYouMean(name, model.targets.keys()) ?? "its path starts at the content folder, or at the static one";
    return [{ ...warning("broken-link", at, `the site has no ${what} "${name}"`, hint), subjects: [`/${name}`, link] }];
  };
  return Object.entries(assets).flatMap(([what, links]) => links.flatMap((link) => missing(what, link)));
}

function configSourcesOf({ source, dialect }: Config): Source[] {
  return [...(source ? [source] : []), ...dialect.configSources];
}

/** Where a config has a value that is this path from the site's root, with "/" or "./" before it or without. */
export function placeInConfig(config: Config, name: string): Location | undefined {
  const bare = decodeUrl(name).replace(/^\/+/, "");
  for (const source of bare ? configSourcesOf(config) : []) {
    const { text } = source;
    for (let offset = text.indexOf(bare); offset >= 0; offset = text.indexOf(bare, offset + 1)) {
      const lead = /(?<=[\s"'`[(,=])[./]*$/.exec(text.slice(Math.max(0, offset - 12), offset))?.[0];
      const isWhole = lead !== undefined && /[\s"'`\]),}?#\\]/.test(text[offset + bare.length] ?? " ");
      if (isWhole) return locate({ source, offset: offset - lead.length });
    }
  }
  return undefined;
}
