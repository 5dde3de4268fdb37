// A page's h1 may be a banner that many pages have. Then the heading right below it names the page.

const TITLE = /^\s*(?:# +(.*)|<h1\b[^<>]*>([^<>\n]*)<\/h1>)[ \t]*\n/;
/** One that is plain words, perhaps with code spans. */
const SUBTITLE = /^\s*#{1,3} +([^\n\\*[<&{#]+)(?:\n|$)/;

export function subtitleOf(text: string): string | undefined {
  const title = TITLE.exec(text)?.[0];
  return title && SUBTITLE.exec(text.slice(title.length))?.[1]?.replaceAll("`", "").trim();
}

/** The length of the h1 that opens a text, if it only repeats the site's name. The header shows that already. */
export function lengthOfBanner(text: string, siteTitle: string): number {
  const [written = "", inMarkdown, inHtml] = TITLE.exec(text) ?? [];
  return (inMarkdown ?? inHtml)?.trim().toLowerCase() === siteTitle.toLowerCase() ? written.length : 0;
}
