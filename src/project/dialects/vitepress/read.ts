// VitePress. Its config is code, which is read as far as it can be without running any of it.
import { existsSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, SiteError, startOf } from "../../../base/diagnostics.js";
import { lazy } from "../../../base/lazy.js";
import { isWithin, realPath, siteName } from "../../../base/paths.js";
import { locateKey } from "../../../base/source.js";
import { ownValue } from "../../../base/values.js";
import { type Dialect, FOREIGN, type Place, type Reading } from "../dialect.js";
import type { MarkdownChoices } from "../markdown-choices.js";
import { guessTitle, passedOver, scalarText, textsOf, topOf } from "../reading.js";
import type { SiteConfig } from "./config.js";
import { exclusionsOf } from "./held-back.js";
import { pageMovesOf } from "./rewrites.js";
import { looksOf } from "./settings.js";

const configs = lazy<typeof import("./config.js")>("./config.js", import.meta.url);

const CHOICES: Dialect = {
  ...FOREIGN,
  extensions: [
    "attribute-lists",
    "attributes-after-text",
    "table-of-contents",
    "badges",
    "plain-tildes",
    "wrappers",
    "colon-tabs",
  ],
  hasMarkdownTitles: true,
  closesOpenCallouts: true,
  hasComponents: true,
  headingIds: { rule: "dashes", separator: "-" },
  includes: ["vitepress-includes", "vitepress-snippets", "vitepress-vue"],
  nestsIncludes: true,
  hidesRustLines: false,
  underscoreNames: "published",
  hasDynamicRoutes: true,
  copiesOnlyWhatIsUsed: true,
  isReadmeAnIndex: false,
  linksMayOmitExtension: true,
  titleHeading: "never",
};

/** The keys whose code changes pages or adds files. */
const HOOKS = [
  "markdown.config",
  "markdown.preConfig",
  "markdown.codeTransformers",
  "transformPageData",
  "transformHead",
  "transformHtml",
  "buildEnd",
];

/** For a key of VitePress's, the key of ssg's own config that stands in for it. */
const OWN_KEYS: Record<string, string> = {
  title: "title",
  description: "description",
  nav: "links",
  socialLinks: "links",
  logo: "logo",
  pattern: "editUrl",
  message: "footer",
  copyright: "footer",
  base: "baseUrl",
  hostname: "baseUrl",
  locales: "languages",
  srcDir: "content",
};

export function readVitePress(place: Place, marker: string | undefined): Reading {
  const { root, givenKeys } = place;
  const docs = path.join(root, "docs");
  const project = marker ? path.dirname(marker) : existsSync(docs) ? docs : root;
  const config = new (configs().SiteConfig)(place, path.join(project, ".vitepress"));
  // What is held back is another matter than what pages show: there the real environment counts.
  const asRun = config.in("real");
  const content = contentFolderOf(asRun, place, project);
  const exclusions = exclusionsOf(asRun, place);
  const { settings, choices, passedOver: scripts } = looksOf(config, place, content);
  const refused: string[] = [];
  const dialect: Dialect = {
    ...CHOICES,
    ...choices,
    attributeMarks: attributeMarksOf(config),
    skipped: ["dist/", ...outputAmongPages(config, project, content)].join("\n"),
    excludedGlobs: exclusions.globs,
    ...pageMovesOf(config, place, content, refused),
    configSources: config.sources,
  };
  const statics = config.has("vite", "publicDir") ? folderIn(config, place, content, "vite", "publicDir") : undefined;
  // An author who has given ssg the sidebar has looked at what it reads.
  const hasLooked = givenKeys.includes("nav");
  const isSettled = (name: string): boolean =>
    givenKeys.includes(ownValue(OWN_KEYS, name.slice(name.lastIndexOf(".") + 1)) ?? "") || hasLooked;
  return {
    dialect,
    settings: {
      ...settings,
      title: settings.title ?? guessTitle(place, content),
      content: siteName(root, content),
      static: siteName(root, statics && statics !== content ? statics : path.join(content, "public")),
    },
    description: marker ? `the VitePress site of ${siteName(root, marker)}/` : "a VitePress site",
    navSource: sidebarSource(config, JSON.stringify(settings.nav ?? "")),
    warnings: [
      ...exclusions.warnings,
      ...config.warnings(isSettled),
      ...(hasLooked ? [] : warningsOf(config, project, scripts, refused)),
    ],
  };
}

/** To take the project's folder for one that cannot be read would publish all that lies beside the pages. */
function contentFolderOf(config: SiteConfig, place: Place, project: string): string {
  const [source] = config.sources;
  if (source && config.has("srcDir") && !config.get("srcDir") && !place.givenKeys.includes("content")) {
    const hint = 'write the folder out, or name it as "content" in ssg.config.json, beside "dialect"';
    const at = locateKey(source, "srcDir");
    throw new SiteError("config", "ssg cannot tell which folder srcDir names", { at, hint });
  }
  return folderIn(config, place, project, "srcDir");
}

/** What lies in the folder is published, so it must be the project's own. */
function folderIn(config: SiteConfig, place: Place, base: string, ...keys: string[]): string {
  const written = config.get(...keys);
  const folder = path.resolve(base, scalarText(written) ?? ".");
  const [source] = config.sources;
  const isInside = [topOf(place), base].some((top) => isWithin(top, realPath(folder)));
  if (!source || !scalarText(written) || isInside) return folder;
  throw new SiteError("outside-site", `${keys.join(".")} leads outside the site`, { at: locateKey(source, ...keys) });
}

/** What VitePress has written is no content, wherever it lies. */
function outputAmongPages(config: SiteConfig, project: string, content: string): string[] {
  return ["outDir", "cacheDir"]
    .flatMap((key) => (config.has(key) ? textsOf(config.get(key)) : []))
    .map((written) => path.resolve(project, written))
    .filter((folder) => folder !== content && isWithin(content, folder))
    .map((folder) => `/${siteName(content, folder)}/`);
}

/** The file in which most of the sidebar's links are written. */
function sidebarSource({ sources }: SiteConfig, nav: string): Reading["navSource"] {
  const links = Array.from(nav.matchAll(/"link":"([^"]+)"/g), ([, link = ""]) => link).slice(0, 50);
  const scores = sources.map(({ text }) => links.filter((link) => text.includes(link)).length);
  return sources[scores.indexOf(Math.max(...scores))];
}

function warningsOf(config: SiteConfig, project: string, scripts: string[], refused: string[]): Diagnostic[] {
  const [source] = config.sources;
  if (!source) return [];
  return passedOver(startOf(source.name), [
    ["hooks", HOOKS.filter((name) => config.has(...name.split(".")))],
    ["wrappers", config.wrappers()],
    ["scripts", scripts],
    ["rewrites", refused],
    ["the theme", existsSync(path.join(project, ".vitepress/theme")) ? [".vitepress/theme"] : []],
  ]);
}

function attributeMarksOf(config: SiteConfig): MarkdownChoices["attributeMarks"] {
  const markOf = (key: string): string | undefined =>
    config.has("markdown", "attrs", key) ? scalarText(config.get("markdown", "attrs", key)) : undefined;
  return [markOf("leftDelimiter") ?? "{", markOf("rightDelimiter") ?? "}"];
}
