// Fills in a tag such as {{ site.title }} in the texts of a page's metadata. Other braces there are the author's text.
import { hasErrors } from "../../base/diagnostics.js";
import type { Source } from "../../base/source.js";
import { unescapeHtml } from "../../base/text.js";
import type { PageFile } from "../content/page.js";
import type { PageInfo } from "../content/site-view.js";
import type { Reader } from "../reader/reader.js";
import { evaluateText } from "../template/engine.js";

const TEXT_KEYS = ["title", "subtitle", "description", "summary", "series"];
const CODE_OR_TAG = /`[^`]*`|\{\{-?\s*(?:site|page|data)[.[][^{}]*\}\}/g;

/** The texts that have tags, by their keys. A tag that fails stays as it is, and the reader is told why. */
export function filledTexts(reader: Reader, file: PageFile, source: Source, page: PageInfo): Record<string, string> {
  const filled: Record<string, string> = {};
  const fill = (tag: string): string => {
    const at = { source, offset: Math.max(0, source.text.indexOf(tag)) };
    // The page's address is not known yet, so here `page` is only its metadata.
    const run = { reader, page, file, themeFilters: {}, variables: { page: file.metadata } };
    const reported = reader.diagnostics.length;
    const { output } = evaluateText(run, { text: tag, positionAt: () => at }, "nunjucks");
    return hasErrors(reader.diagnostics.slice(reported)) ? tag : unescapeHtml(output.text);
  };
  for (const key of file.syntax === "nunjucks" ? TEXT_KEYS : []) {
    const text = file.metadata[key];
    if (typeof text === "string" && text.includes("{{"))
      filled[key] = text.replace(CODE_OR_TAG, (found) => (found.startsWith("`") ? found : fill(found)));
  }
  return filled;
}
