import { escapeHtml } from "../base/text.js";
import { absoluteUrl, relativeUrl, urlOf } from "../base/urls.js";

/** A page that sends its reader on. The script keeps the #fragment, which a refresh would lose. */
export function redirectHtml(output: string, to: string, baseUrl: string): string {
  const link = escapeHtml(relativeUrl(urlOf(output), to));
  const shown = escapeHtml(to);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>${shown}</title>
<link rel="canonical" href="${baseUrl ? escapeHtml(absoluteUrl(baseUrl, to)) : link}">
<noscript><meta http-equiv="refresh" content="0; url=${link}"></noscript>
</head>
<body>
<p><a href="${link}">${shown}</a></p>
<script>location.replace(document.links[0].href + location.search + location.hash)</script>
</body>
</html>
`;
}
