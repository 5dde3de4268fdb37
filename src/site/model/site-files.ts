// The files that are published as they are, beside the pages.
import path from "node:path";
import { THEME_FOLDER } from "../../base/paths.js";
import { MEDIA_EXTENSION } from "../../page/content/addresses.js";
import { readLink } from "../../page/content/loose-links.js";
import type { FoundFile } from "../../page/content/scan.js";
import type { PageInfo } from "../../page/content/site-view.js";
import { TABLE_EXTENSION } from "../../project/input/csv.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";
import { sitemapFiles } from "./xml.js";

/** What a site has one of, and the inputs that are verified even if no page uses them. */
export function addSiteFiles(outputs: Outputs, sources: SiteSources, pages: readonly PageInfo[]): void {
  const { baseUrl, search, languages } = sources.settings;
  if (baseUrl) {
    const generated = [...outputs.targets.values()].flatMap((one) => (one.kind === "generated" ? one.page.info : []));
    for (const [output, text] of sitemapFiles(baseUrl, [...pages, ...generated])) outputs.offerText(output, text);
    outputs.offerText("robots.txt", `User-agent: *\nAllow: /\n\nSitemap: ${baseUrl}sitemap.xml\n`);
  }
  const info = { title: "", url: "/404.html", source: "", language: languages[0] ?? "en" };
  const page = { info, template: "404.njk", titleKey: "theme.notFound" };
  outputs.offer({ kind: "generated", output: "404.html", source: info.url, page });
  if (search) outputs.offerCopy("assets/ssg-search.js", path.join(THEME_FOLDER, "assets", "ssg-search.js"), false);

  const addInput = (format: "data" | "locale", { source, file }: FoundFile): void => {
    const output = `/${format}/${source}`;
    outputs.targets.set(output, { kind: "input", output, source, format, file });
  };
  // A table may be there for a plugin, which reads it by rules of its own.
  for (const found of sources.data) if (!TABLE_EXTENSION.test(found.path)) addInput("data", found);
  for (const found of sources.locales) addInput("locale", found);
}

/** The files that are copied into the output folder as they are. */
export function addCopies({ statics, attachments, dialect, settings }: SiteSources, outputs: Outputs): void {
  const onEveryPage = [...settings.stylesheets, ...settings.scripts].map((link) => readLink(link, "")[0]);
  for (const { path: output, source, file } of statics) outputs.claim({ kind: "copy", output, source, file });
  for (const { path: output, source, file } of attachments) {
    // Metadata and stylesheets name media too, where no link shows that they are used.
    const isOnDemand = dialect.copiesOnlyWhatIsUsed && !MEDIA_EXTENSION.test(output) && !onEveryPage.includes(output);
    // An application's own index.html must not take the place of the site's.
    if (!isOnDemand) outputs.claim({ kind: "copy", output, source, file });
    else if (!output.endsWith(".html")) outputs.offer({ kind: "copy", output, source, file, isOnDemand });
  }
  for (const [output, text] of Object.entries(dialect.addedTexts)) outputs.offerText(output, text);
}
