// Reads the options of Material's blog plugin. site/selection/blog.ts acts on them.
import path from "node:path";
import { isWithin, realPath } from "../../../base/paths.js";
import { tableOf } from "../../../base/values.js";
import { kindAt } from "../../input/files.js";
import { parseTaggedYaml } from "../../input/structured.js";
import type { Blog } from "../dialect.js";
import { readConfigFile, scalarText } from "../reading.js";
import type { MkDocsProject } from "./project.js";

/** One that has only years, months and days. */
export const KNOWN_DATE_FORMAT: RegExp = /^(?:[yYd]|M{1,4}(?!M)|[^A-Za-z'])*$/;

export function blogOf(project: MkDocsProject): Blog | undefined {
  const options = project.plugins.get("blog");
  if (!options) return undefined;
  const blog = scalarText(options.blog_dir) ?? "blog";
  const inBlog = (written: unknown, otherwise: string): string =>
    (scalarText(written) ?? otherwise).replace("{blog}", () => blog);
  return {
    folder: asFolder(blog),
    postFolder: asFolder(inBlog(options.post_dir, "{blog}/posts")),
    urlFormat: scalarText(options.post_url_format) ?? "{date}/{slug}",
    dateFormat: scalarText(options.post_url_date_format) ?? "yyyy/MM/dd",
    separator: scalarText(options.post_slugify_separator) ?? "-",
    excerptMark: scalarText(options.post_excerpt_separator),
    categoriesInUrl: Number(options.post_url_max_categories ?? 1),
    categoryUrlFormat: scalarText(options.categories_url_format) ?? "category/{slug}",
    authors: authorsIn(project, inBlog(options.authors_file, "{blog}/.authors.yml")),
  };
}

function asFolder(written: string): string {
  return path.posix.join("/", written, "/").slice(1);
}

function authorsIn({ place, docs }: MkDocsProject, name: string): Record<string, string> {
  const file = realPath(path.join(docs, name));
  place.dependOn(file);
  if (kindAt(file) !== "file" || !isWithin(realPath(docs), file)) return {};
  const table = tableOf(parseTaggedYaml(readConfigFile(place, file), () => null));
  const authors = Object.entries(tableOf(table.authors ?? table));
  return Object.fromEntries(authors.map(([key, author]) => [key, scalarText(tableOf(author).name) ?? key]));
}
