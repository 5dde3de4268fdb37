// The articles of one language, newest first: how they lead to one another, their archive, and the pages that list them.
import { type Diagnostic, startOf, warning } from "../../base/diagnostics.js";
import { folderOf } from "../../base/paths.js";
import { compareText } from "../../base/text.js";
import { urlOf } from "../../base/urls.js";
import { isNamedAsArticle } from "../../page/content/articles.js";
import type { Link, ListPart } from "../../page/content/navigation.js";
import type { PageInfo } from "../../page/content/site-view.js";
import type { Entry } from "./entries.js";
import { type Folder, listsArticlesOfFolder, newestEntriesFirst } from "./folders.js";
import { ARTICLES_TEMPLATE, addListFrom, addListPages } from "./lists.js";
import type { Outputs } from "./outputs.js";
import { linkTo } from "./series.js";
import type { SiteSources } from "./sources.js";

export class Blog {
  readonly articles: readonly PageInfo[];
  archive: string | undefined;
  /** By URL: what a written page lists below its text. */
  readonly lists: Map<string, ListPart> = new Map();
  private readonly entries: readonly Entry[];
  private readonly turnOf: Map<string, number>;

  /** `pages` are all those of the language. */
  constructor(readonly pages: readonly Entry[]) {
    this.entries = newestEntriesFirst(pages.filter(({ isArticle }) => isArticle));
    this.articles = this.entries.map(({ info }) => info);
    this.turnOf = new Map(this.articles.map(({ url }, turn) => [url, turn]));
  }

  /** The previous one is the newer, as in every list. */
  neighbours(url: string): { previous: Link | undefined; next: Link | undefined } {
    const turn = this.turnOf.get(url) ?? Number.NaN;
    const [newer, older] = [this.articles[turn - 1], this.articles[turn + 1]];
    return { previous: newer && linkTo(newer), next: older && linkTo(older) };
  }

  /** `root` is the folder of the language's home page. */
  addLists(outputs: Outputs, folders: ReadonlyMap<string, Folder>, root: string, language: string): void {
    if (!this.articles.length) return;
    const folder = `${root}archive/`;
    const archive = { folder, title: "", titleKey: "theme.archive", language, template: "archive.njk" };
    // The archive shows days as they are written, and time zones can put those in another order than their moments.
    const dayOf = ({ date = "" }: PageInfo): string => date.slice(0, "2024-01-05".length);
    const items = this.articles.toSorted((a, b) => compareText(dayOf(b), dayOf(a)));
    addListPages(outputs, { ...archive, items }, items.length);
    if (outputs.targets.has(`${folder}index.html`)) this.archive = urlOf(folder);

    const ofSections = new Map<Entry, readonly Entry[]>();
    for (const { path, index, articles } of folders.values()) {
      if (path !== root && index && articles && listsArticlesOfFolder(index)) ofSections.set(index, articles);
    }
    for (const page of this.pages) {
      const listed = ofSections.get(page) ?? (page.info.articles === true ? this.below(page) : undefined);
      if (listed) this.addListOn(outputs, page, listed);
    }
  }

  /** The articles in a page's folder or, if that has none, all. */
  private below({ file }: Entry): readonly Entry[] {
    const near = this.entries.filter((entry) => entry.file.path.startsWith(folderOf(file.path)));
    return near.length ? near : this.entries;
  }

  private addListOn(outputs: Outputs, { info, output }: Entry, listed: readonly Entry[]): void {
    const folder = output.replace(/(^|\/)index\.html$/, "$1").replace(/\.html$/, "/");
    const items = listed.map((entry) => entry.info);
    const list = { folder, title: info.title, language: info.language, template: ARTICLES_TEMPLATE, items };
    this.lists.set(info.url, addListFrom(outputs, list, output));
  }
}

export function articleWarnings({ settings, dialect, withheld }: SiteSources, pages: readonly Entry[]): Diagnostic[] {
  if (!settings.articles.length) return [];
  const paths = [...pages.map(({ file }) => file.path), ...withheld];
  if (!dialect.hasForeignMetadata && paths.length && !paths.some((path) => isNamedAsArticle(path, settings))) {
    const hint = 'its globs start at the content folder, as in "posts/**"';
    return [warning("no-pages", { file: settings.content }, '"articles" in the config matches no page', hint)];
  }
  const message = "this article has no date, so it is listed last and is not in the feed";
  const hint = 'give it a "date", or start its name with one, as in 2024-01-05-name.md';
  return pages
    .filter(({ isArticle, info, file }) => isArticle && file.article?.lacksDate && !info.date && !info.draft)
    .map(({ file }) => warning("metadata", startOf(file.source), message, hint));
}
