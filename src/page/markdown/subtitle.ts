// The heading that stands right below a page's h1. It names the page, where the h1 is a banner that many pages have.

const TITLE = String.raw`# .*|<h1\b.*</h1>`;
/** One that is plain words, perhaps with code spans. */
const SUBTITLE = new RegExp(String.raw`^\s*(?:${TITLE})\s*\n#{1,3} +([^\n\\*[<&{#]+)$`, "my");

export function subtitleOf(text: string): string | undefined {
  SUBTITLE.lastIndex = 0;
  return SUBTITLE.exec(text)?.[1]?.replaceAll("`", "").trim();
}
