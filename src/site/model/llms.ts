// llms.txt, a list of the site's pages for programs to read, and each page's Markdown beside the page.
import { onOneLine } from "../../base/text.js";
import { absoluteUrl, encodePath } from "../../base/urls.js";
import type { Settings } from "../../project/config/types.js";
import type { LanguageEdition } from "./editions.js";
import type { Entry } from "./entries.js";
import { newestEntriesFirst } from "./folders.js";
import type { Outputs } from "./outputs.js";

export function addLlmsFiles(outputs: Outputs, settings: Settings, editions: readonly LanguageEdition[]): void {
  const { title, description, baseUrl } = settings;
  const rowOf = (entry: Entry): string => {
    const path = encodePath(addMarkdown(outputs, entry) ?? entry.output);
    const about = entry.info.description ?? (entry.isArticle ? entry.file.excerpt?.text : entry.info.subtitle);
    const label = onOneLine(entry.info.title).replace(/[\\[\]<]/g, "\\$&");
    return `- [${label}](${baseUrl ? absoluteUrl(baseUrl, `/${path}`) : path})${about ? `: ${onOneLine(about)}` : ""}`;
  };
  const sections = editions.flatMap(({ language, pages }) => {
    const wanted = pages.filter(({ info }) => info.llms !== false);
    const section = (name: string, entries: readonly Entry[]): string[] =>
      entries.length ? [`## ${name}${editions.length > 1 ? ` (${language})` : ""}`, entries.map(rowOf).join("\n")] : [];
    const others = wanted.filter(({ isArticle }) => !isArticle);
    const articles = newestEntriesFirst(wanted.filter(({ isArticle }) => isArticle));
    return [...section("Pages", others), ...section("Articles", articles)];
  });
  const parts = [`# ${onOneLine(title)}`, ...(description ? [`> ${onOneLine(description)}`] : []), ...sections];
  outputs.offerText("llms.txt", `${parts.join("\n\n")}\n`);
}

/** Returns its output. A page that is not written in Markdown has none. */
function addMarkdown(outputs: Outputs, { file, output: html }: Entry): string | undefined {
  const output = html.replace(/\.html$/, ".md");
  const isAdded =
    file.format === "markdown" && outputs.offer({ kind: "markdown", output, source: file.source, page: file });
  return isAdded ? output : undefined;
}
