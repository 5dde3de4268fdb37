// Finds the files that an include names by a glob, and puts them in order.
import path from "node:path";
import { findFiles } from "../../base/find-files.js";
import { realPath } from "../../base/paths.js";
import { naturalKey, sortedBy } from "../../base/text.js";
import { isReadable } from "../../project/input/files.js";
import type { Reader } from "../reader/reader.js";

/** "-natural-name": backwards, with numbers by their value, and by which part of the path. */
const ORDER = /^(-?)(alpha|natural)?-?(path|name|extension)?$/;

/** Real paths. A glob that starts outside the site's sources finds nothing. */
export function findByGlob(reader: Reader, folder: string, glob: string): string[] {
  const parts = path.posix.normalize(glob).split("/");
  const fixed = parts.findIndex((part, index) => /[*?[{(]/.test(part) || index === parts.length - 1);
  const base = realPath(path.join(folder, ...parts.slice(0, fixed)));
  const rest = parts.slice(fixed).join("/");
  if (rest.includes("..") || !isReadable(reader.context.config, base)) return [];
  // A new file changes the answer, and it may turn up in any folder that holds one now.
  const searched = rest.includes("/") || rest.includes("**") ? findFiles(base, ["**"]) : [];
  for (const name of [".", ...searched.map((file) => path.dirname(file))])
    reader.dependOn(path.join(base, name) + path.sep);
  return findFiles(base, [rest])
    .filter((name) => isReadable(reader.context.config, path.join(base, name)))
    .flatMap((name) => reader.find([base], name) ?? []);
}

/** `order` is include-markdown's argument. */
export function inOrder(reader: Reader, files: string[], order: string): string[] {
  const [isKnown, backwards, kind, part] = ORDER.exec(order) ?? [];
  if (isKnown === undefined) {
    const hint = 'so that every build gives the same page, write "alpha-path", "natural-name" or the like';
    reader.warn("foreign-syntax", `ssg does not sort by "${order}", so the files come by their paths`, hint);
  }
  const sorted = sortedBy(files, (file) => {
    const key = part === "name" ? path.basename(file) : part === "extension" ? path.extname(file) : file;
    return kind === "natural" ? naturalKey(key) : key;
  });
  return backwards ? sorted.reverse() : sorted;
}
