// Material's blog plugin. Its posts are ssg's articles, at the addresses that the plugin gives them.
import path from "node:path";
import { type Diagnostic, startOf, warning } from "../../base/diagnostics.js";
import { cached } from "../../base/lazy.js";
import { withoutExtension } from "../../base/paths.js";
import { encodePath } from "../../base/urls.js";
import { asLabel, ownValue } from "../../base/values.js";
import { defaultOutput } from "../../page/content/addresses.js";
import type { Metadata } from "../../page/content/metadata.js";
import type { PageFile } from "../../page/content/page.js";
import type { Blog } from "../../project/dialects/dialect.js";
import type { Redirect } from "../../project/dialects/file-choices.js";
import { ID_RULES } from "../../project/dialects/heading-ids.js";
import { slugOf as slugOfTag } from "../model/lists.js";
import type { SiteSources } from "../model/sources.js";

/** Each translation has a blog of its own, in its folder. */
export function withBlogPosts(sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { blog, translations } = sources.dialect;
  if (!blog) return sources;
  const tops = ["", ...(translations?.published.map((locale) => `${locale}/`) ?? [])];
  return tops.reduce((all, top) => withBlogBelow(top, blog, all, diagnostics), sources);
}

function withBlogBelow(top: string, options: Blog, sources: SiteSources, diagnostics: Diagnostic[]): SiteSources {
  const { dialect, settings } = sources;
  const blog = { ...options, folder: top + options.folder, postFolder: top + options.postFolder };
  const isIndex = (page: PageFile): boolean => page.path === `${blog.folder}index.md`;
  const isPost = (page: PageFile): boolean => page.path.startsWith(blog.postFolder) && !isIndex(page);
  const pathOf = (address: string): string => path.posix.join("/", blog.folder, address).replace(/^\/|\/$/g, "");
  const outputOf = (address: string): string => defaultOutput(`${pathOf(address)}.md`, settings.prettyUrls, false);

  const owners = new Map(sources.pages.map((page) => [defaultOutput(page.path, settings.prettyUrls, false), page]));
  /** A post whose address is taken keeps that of its file. */
  const freeAddressOf = (post: PageFile): string | undefined => {
    const address = addressOf(post, blog, settings.languages[0] ?? "en");
    if (!address) return undefined;
    const output = outputOf(address);
    const owner = cached(owners, output, () => post);
    if (owner === post) return address;
    const message = `this post and ${owner.source} both become ${output}, so this one keeps the address of its file`;
    diagnostics.push(warning("same-address", startOf(post.source), message, 'give it a "slug"'));
    return undefined;
  };
  const asPost = (page: PageFile): Metadata => {
    const { metadata } = page;
    const address = freeAddressOf(page);
    const authors = namesIn(metadata.authors).map((key) => ownValue(blog.authors, key) || key);
    const tags = [...new Set([...namesIn(metadata.categories), ...(metadata.tags ?? [])])];
    return { ...(address ? { path: `/${encodePath(outputOf(address))}` } : {}), ...metadata, authors, tags };
  };
  const pages = sources.pages.map((page) => {
    if (isIndex(page)) return { ...page, metadata: { articles: true, ...page.metadata } };
    return isPost(page) ? { ...page, metadata: asPost(page) } : page;
  });
  const redirects = sources.pages.filter(isPost).flatMap((post) => redirectsOfLists(post, blog, top, outputOf));
  return { ...sources, pages, dialect: { ...dialect, redirects: [...dialect.redirects, ...redirects] } };
}

/** From the blog's folder. A post that lacks the date for it keeps the address of its file. */
function addressOf({ metadata, heading, path: own }: PageFile, blog: Blog, language: string): string | undefined {
  if (!metadata.date && blog.urlFormat.includes("{date}")) return undefined;
  const file = withoutExtension(path.posix.basename(own));
  const title = namesIn(metadata.titleForAddress)[0] ?? heading?.text ?? file;
  const categories = namesIn(metadata.categories).slice(0, blog.categoriesInUrl);
  const parts: Record<string, string> = {
    date: formatDate(metadata.date ?? "", blog.dateFormat, language),
    slug: namesIn(metadata.slug)[0] ?? slugOf(title, blog.separator),
    categories: categories.map((name) => slugOf(name, "-")).join("/"),
    file,
  };
  const address = blog.urlFormat.replace(/\{(date|slug|categories|file)\}/g, (_, name: string) => parts[name] ?? "");
  const isPlain = !/[\p{Cc}\p{Cs}\\]|(?:^|\/)\./u.test(address);
  return isPlain ? address : undefined;
}

/** The plugin's pages for a category and for a year lead to ssg's for a tag and for all years. */
function redirectsOfLists(post: PageFile, blog: Blog, top: string, outputOf: (address: string) => string): Redirect[] {
  const { metadata, source } = post;
  const ofCategories = namesIn(metadata.categories).map((name) => ({
    from: outputOf(blog.categoryUrlFormat.replace("{slug}", () => slugOf(name, "-"))),
    to: `/${top}tags/${slugOfTag(name.toLowerCase())}/`,
    source,
  }));
  if (!metadata.date) return ofCategories;
  return [...ofCategories, { from: outputOf(`archive/${metadata.date.slice(0, 4)}`), to: `/${top}archive/`, source }];
}

/** Fills in a pattern such as "yyyy/MM/dd". MMM and MMMM are the month's name. */
function formatDate(date: string, format: string, language: string): string {
  const [year = "", month = "", day = ""] = date.slice(0, 10).split("-");
  return format.replace(/[yY]+|M+|d+/g, (letters) => {
    if (/y/i.test(letters)) return letters.length === 2 ? year.slice(2) : year;
    if (letters.startsWith("MMM") && month) {
      const style = { month: letters === "MMM" ? "short" : "long", day: "numeric", timeZone: "UTC" } as const;
      const parts = new Intl.DateTimeFormat(language, style).formatToParts(Date.UTC(2000, Number(month) - 1));
      return parts.find(({ type }) => type === "month")?.value ?? month;
    }
    const number = letters.startsWith("M") ? month : day;
    return letters.length === 1 ? String(Number(number)) : number;
  });
}

/** PyMdown's, in lower case: each space becomes a separator. */
function slugOf(text: string, separator: string): string {
  const shown = text.replace(/<[^<>]*>/g, "");
  return ID_RULES["keeps-spaces"].slug({ shown, written: shown }, separator);
}

function namesIn(value: unknown): string[] {
  return [value].flat().flatMap((name) => asLabel(name) ?? []);
}
