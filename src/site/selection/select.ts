// The step between reading a site's files and making its model: which pages are published, and where.
import type { Diagnostic } from "../../base/diagnostics.js";
import type { SiteSources } from "../model/sources.js";
import { withoutBanners } from "./banners.js";
import { withBlogPosts } from "./blog.js";
import { withoutUnlistedPages } from "./book.js";
import { withoutEncryptedPages } from "./encrypted.js";
import { withoutAddressesOfFallbacks } from "./fallbacks.js";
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

export function select(found: SiteSources): { sources: SiteSources; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  let sources = found;
  for (const step of STEPS) sources = step(sources, diagnostics);
  return { sources, diagnostics };
}
