// The step between reading a site's files and making its model: which pages are published, and where.
import { type Diagnostic, startOf, warning } from "../../base/diagnostics.js";
import { UNDERSCORE_NAME } from "../../page/content/addresses.js";
import type { PageFile } from "../../page/content/page.js";
import { pathsIn } from "../../page/content/summary.js";
import { translatedPath } from "../../project/dialects/translations.js";
import { sourcesNamedBy } from "../model/destinations.js";
import type { SiteSources } from "../model/sources.js";
import { withoutBanners } from "./banners.js";
import { withBlogPosts } from "./blog.js";
import { withLiterateNav } from "./literate-nav.js";
import { withoutRivals } from "./rivals.js";
import { withoutMissingPictures } from "./site-assets.js";

/** Each gives the sources back as they are, unless the dialect or the config asks for its work. */
const STEPS = [
  withoutUnlistedPages,
  withoutEncryptedPages,
  withoutAddressesOfFallbacks,
  withoutBanners,
  withBlogPosts,
  withoutRivals,
  withLiterateNav,
  withoutMissingPictures,
];

const ERROR_PAGE = "404.md";

export function select(found: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  return STEPS.reduce((sources, step) => step(sources, diagnostics), found);
}

/** The encryptcontent plugin puts pages behind a password. ssg cannot, so it must not publish them. */
function withoutEncryptedPages(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { encryptedPages } = sources.dialect;
  if (encryptedPages === "none") return sources;
  // An empty password makes an exception of its page.
  const isEncrypted = ({ metadata: { password, level } }: PageFile): boolean =>
    password !== "" && (encryptedPages === "all" || password !== undefined || level !== undefined);
  const held = sources.pages.filter(isEncrypted);
  const message = "ssg cannot put this page behind a password, so it is not published";
  for (const { source } of held) diagnostics.push(warning("foreign-syntax", startOf(source), message));
  const pages = sources.pages.filter((page) => !isEncrypted(page));
  return { ...sources, pages, withheld: [...sources.withheld, ...held.map(({ path }) => path)] };
}

/** In a book, SUMMARY.md says what the pages are. The other Markdown files are parts for chapters to include. */
function withoutUnlistedPages(sources: SiteSources): SiteSources {
  const { dialect, settings, summaries, pages } = sources;
  if (dialect.underscoreNames !== "listed") return sources;
  const named = [...summaries.values()].flatMap(pathsIn);
  const listed = new Set(named.flatMap((name) => (name.endsWith(".md") ? name : sourcesNamedBy(name))));
  // Where something else gives the order, only a name that starts with "_" marks a part.
  const listsAll = dialect.isBook && summaries.has("") && !settings.nav;
  const isPage = (path: string): boolean =>
    listed.has(path) || (listsAll ? path === ERROR_PAGE : !UNDERSCORE_NAME.test(path));
  return { ...sources, pages: pages.filter(({ path, isMade }) => isMade || isPage(path)) };
}

/** A page that stands in for its missing translation is published twice. An address of its own is the original's alone. */
function withoutAddressesOfFallbacks(sources: SiteSources): SiteSources {
  const { translations } = sources.dialect;
  if (!translations) return sources;
  const pages = sources.pages.map((page) => {
    const { path: _path, aliases: _aliases, ...metadata } = page.metadata;
    const isFallback = page.movedFrom !== undefined && translatedPath(page.movedFrom, translations) !== page.path;
    return isFallback ? { ...page, metadata } : page;
  });
  return { ...sources, pages };
}
