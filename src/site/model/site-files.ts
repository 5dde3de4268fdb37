import path from "node:path";
import { THEME_FOLDER } from "../../base/paths.js";
import type { PageInfo } from "../../page/content/site-view.js";
import { TABLE_EXTENSION } from "../../project/input/csv.js";
import type { Outputs } from "./outputs.js";
import type { SiteSources } from "./sources.js";
import { sitemapFiles } from "./xml.js";

/** What a site has one of, and the inputs that are verified even if no page uses them. */
export function addSiteFiles(
  outputs: Outputs,
  { settings, data, locales }: SiteSources,
  pages: readonly PageInfo[],
): void {
  const { baseUrl, search, languages } = settings;
  if (baseUrl) {
    const generated = [...outputs.targets.values()].flatMap((target) =>
      target.kind === "generated" ? [target.page.info] : [],
    );
    const robots = `User-agent: *\nAllow: /\n\nSitemap: ${baseUrl}sitemap.xml\n`;
    for (const [output, text] of [
      ...sitemapFiles(baseUrl, [...pages, ...generated]),
      ["robots.txt", robots] as const,
    ]) {
      outputs.offer({ kind: "text", output, source: `/${output}`, text });
    }
  }
  const info = { title: "", url: "/404.html", source: "", language: languages[0] ?? "en" };
  outputs.offer({
    kind: "generated",
    output: "404.html",
    source: info.url,
    page: { info, template: "404.njk", titleKey: "theme.notFound" },
  });
  for (const name of search ? ["ssg-search.js"] : []) {
    outputs.offer({
      kind: "copy",
      output: `assets/${name}`,
      source: `/assets/${name}`,
      file: path.join(THEME_FOLDER, "assets", name),
    });
  }
  for (const [format, files] of [
    // A table may be there for a plugin, which reads it by rules of its own.
    ["data", data.filter((found) => !TABLE_EXTENSION.test(found.path))],
    ["locale", locales],
  ] as const) {
    for (const { source, file } of files)
      outputs.targets.set(`/${format}/${source}`, {
        kind: "input",
        output: `/${format}/${source}`,
        source,
        format,
        file,
      });
  }
}
