// Redirects: those that another generator's config asks for, and the page that makes one.
import { faultsOf } from "../../base/diagnostics.js";
import { escapeHtml } from "../../base/text.js";
import { absoluteUrl, isExternal, relativeUrl, splitLink, urlOf } from "../../base/urls.js";
import { defaultOutput, MARKDOWN_EXTENSION, outputForPath } from "../../page/content/addresses.js";
import { readLink } from "../../page/content/loose-links.js";
import type { Outputs } from "./outputs.js";
import type { UrlOfLink } from "./page-links.js";
import type { SiteSources } from "./sources.js";

/** Whether a redirect's target lies outside the site: on another host or, as "/../a.html" does, beside it. */
export function isElsewhere(to: string): boolean {
  return /^(?:https?:\/\/|\/\/|\/\.\.\/)/i.test(to);
}

/** A page keeps its address against a redirect. One that leads nowhere is made all the same, for `ssg check` to find. */
export function addConfiguredRedirects(
  { dialect, settings }: SiteSources,
  urlOfPage: UrlOfLink,
  outputs: Outputs,
): void {
  const urlOfTarget = (to: string): string => {
    if (isElsewhere(to)) return to;
    const [name, suffix] = readLink(to, "");
    const address = MARKDOWN_EXTENSION.test(name) ? defaultOutput(name, settings.prettyUrls, false) : name;
    return (urlOfPage(name) ?? urlOf(address)) + suffix;
  };
  for (const { from, to, source } of dialect.redirects) {
    const offer = (): boolean =>
      outputs.offer({ kind: "redirect", output: outputForPath(from), source, to: urlOfTarget(to) });
    outputs.diagnostics.push(...faultsOf(offer, { file: source }));
  }
}

/** A page that sends its reader on. The script keeps the #fragment, which a refresh would lose. */
export function redirectHtml(output: string, to: string, baseUrl: string): string {
  const [toPath, suffix] = splitLink(to);
  const link = escapeHtml(isExternal(to) ? to : relativeUrl(urlOf(output), toPath) + suffix);
  const canonical = baseUrl && !isExternal(to) ? escapeHtml(new URL(absoluteUrl(baseUrl, to)).href) : link;
  const shown = to.startsWith("/../") ? link : escapeHtml(to);
  const readersOwn = suffix ? "" : " + location.search + location.hash";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>${shown}</title>
<link rel="canonical" href="${canonical}">
<noscript><meta http-equiv="refresh" content="0; url=${link}"></noscript>
</head>
<body>
<p><a href="${link}">${shown}</a></p>
<script>location.replace(document.links[0].href${readersOwn})</script>
</body>
</html>
`;
}
